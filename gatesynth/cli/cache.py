"""The `cache` command."""

import argparse
import json
from typing import Any

from gatesynth import engine
from gatesynth.cli.console import ProgressLine, say
from gatesynth.cli.reports import indented
from gatesynth.engine import store
from gatesynth.engine.requests import GateRequest, Request
from gatesynth.errors import InputError


def show(flags: argparse.Namespace) -> None:
    folders = {"yours": store.user_folder(), "shipped": store.shipped_folder()}
    found = [_facts(e, where) for where, folder in folders.items() for e in store.entries(folder)]
    if flags.json:
        print(json.dumps(found))
        return
    for where, folder in folders.items():
        here = sorted((f for f in found if f["where"] == where), key=lambda f: f["about"])
        megabytes = sum(facts["bytes"] for facts in here) / 1e6
        print(f"{where}: {len(here)} entries, {megabytes:.1f} MB, in {folder}")
        if here:
            print(indented([(f"{f['bytes'] / 1e3:,.0f} kB", f["about"]) for f in here]))


def clear(flags: argparse.Namespace) -> None:
    try:
        print(f"Removed {store.clear()} entries from {store.user_folder()}.")
    except OSError as error:
        raise InputError(f"Cannot clear {store.user_folder()}: {error.strerror}.") from None


def build(flags: argparse.Namespace) -> None:
    """Entries are replaced one by one, so an interruption leaves a working folder."""
    from gatesynth.catalog import shipped_requests

    folder = flags.to or store.shipped_folder()
    wanted = {store.entry_name(request): request for request in reversed(shipped_requests())}
    try:
        folder.mkdir(parents=True, exist_ok=True)
        for count, (key, request) in enumerate(reversed(wanted.items()), 1):
            if flags.missing and store.open_entry(folder / f"{key}.npz"):
                continue
            say(f"[{count}/{len(wanted)}] {_about(request)}")
            with ProgressLine() as line:
                store.write(engine.solve(request, line, cache=False), folder)
        # Another folder may be someone's cache, whose other entries are wanted.
        for entry in [] if flags.to else store.entries(folder):
            if entry.path.stem not in wanted:
                entry.path.unlink()
    except OSError as error:
        raise InputError(f"Cannot write {folder}: {error.strerror}; name one with --to.") from None
    print(f"{len(wanted)} entries in {folder}.")


def _facts(entry: store.Entry, where: str) -> dict[str, Any]:
    result = store.open_entry(entry.path)
    about = _about(result.request) if result else "damaged, or from another solver version"
    return {"key": entry.path.stem, "where": where, "bytes": entry.size, "about": about}


def _about(request: Request) -> str:
    target = [repr(request.target.label)] if isinstance(request, GateRequest) else []
    options = request.changed_options() | {"method": request.method}
    return " ".join([request.KIND, *target, *(f"{name}={text}" for name, text in options.items())])
