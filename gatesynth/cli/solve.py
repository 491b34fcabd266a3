"""The commands that solve something."""

import argparse
import json
import sys
from collections.abc import Callable
from functools import partial
from typing import Any

from gatesynth import engine, limits
from gatesynth.cli import reports, samples
from gatesynth.cli.console import ProgressLine, say
from gatesynth.engine.requests import (
    GateRequest,
    LandscapeRequest,
    ReachRequest,
    Request,
    SampleRequest,
)
from gatesynth.errors import InputError
from gatesynth.export import files
from gatesynth.model.lie import lie_closure


def landscape(flags: argparse.Namespace) -> None:
    request = LandscapeRequest.from_caller(**_options(flags, LandscapeRequest))
    if flags.anchors and flags.no_cache:
        raise InputError("--anchors keeps its solves in the cache; leave out --no-cache.")
    _solve(request, flags, reports.landscape)
    is_page = flags.output and flags.output.suffix.lower() == ".html"
    if is_page and not flags.anchors and (missing := files.missing_anchors(request)):
        say(f"hint: --anchors solves {len(missing)} more maps, for the page's whole slider.")


def synthesize(flags: argparse.Namespace) -> None:
    _solve(_gate_request(GateRequest, flags), flags, reports.synthesis)


def reach(flags: argparse.Namespace) -> None:
    _solve(_gate_request(ReachRequest, flags), flags, reports.reach)


def sweep(flags: argparse.Namespace) -> None:
    from gatesynth.engine import sweeps

    requests = sweeps.expand(_options(flags, LandscapeRequest))
    _check_output(flags, "sweep", len(requests))
    with ProgressLine() as line:
        found = sweeps.run(requests, flags.jobs, flags.scheduler, not flags.no_cache, line)
    _deliver(found, [note for result in found for note in result.notes], flags, reports.sweep)


def sample(flags: argparse.Namespace) -> None:
    options = _options(flags, SampleRequest)
    request = SampleRequest.from_caller(**options)
    rivals = {" ".join(words): samples.rival(request, options, words) for words in flags.versus}
    _check_output(flags, request.KIND)
    found = []
    for each in (request, *rivals.values()):
        with ProgressLine() as line:
            found.append(engine.sample(each, line, not flags.no_cache, flags.jobs, flags.scheduler))
    others = dict(zip(rivals, found[1:], strict=True))
    notes = [f"{name}: {note}" for name, other in others.items() for note in other.notes]
    report, as_json = (partial(show, others=others) for show in (samples.report, samples.as_json))
    _deliver(found[0], [*found[0].notes, *notes], flags, report, as_json)


def closure(flags: argparse.Namespace) -> None:
    given = {name: getattr(flags, name) for name in ("controls", "preset", "qubit_order")}
    request = LandscapeRequest.parse(**given)
    for note in request.notes:
        say(f"warning: {note}")
    found = lie_closure(tuple(dict.fromkeys(request.system.hamiltonians)))
    facts = {"dimension": found.dimension, "full": found.is_full, "depths": found.pauli_depths()}
    print(json.dumps(facts) if flags.json else reports.closure(found))


def _options(flags: argparse.Namespace, kind: type[Request]) -> dict[str, Any]:
    return {name: getattr(flags, name) for name in ("preset", "qubit_order", *kind.option_names())}


def _gate_request(kind: type[GateRequest], flags: argparse.Namespace) -> GateRequest:
    piped = flags.target == "-"
    target = sys.stdin.buffer.read(limits.MAX_INPUT_BYTES + 1) if piped else flags.target
    return kind.from_caller(target, **_options(flags, kind))


def _check_output(flags: argparse.Namespace, kind: str, panels: int = 1) -> None:
    if flags.output:
        files.check_destination(flags.output, kind, flags.size, flags.anchors, panels)
    elif flags.size or flags.anchors:
        raise InputError(
            f"--{'size' if flags.size else 'anchors'} is for a file; name one with -o."
        )


def _solve(request: Request, flags: argparse.Namespace, report: Callable[[Any], str]) -> None:
    _check_output(flags, request.KIND)
    with ProgressLine() as line:
        result = engine.solve(request, line, cache=not flags.no_cache)
    _deliver(result, list(result.notes), flags, report)


def _deliver(
    result: Any,
    notes: list[str],
    flags: argparse.Namespace,
    report: Callable[[Any], str],
    as_json: Callable[[Any], str] = lambda result: files.export(result, ".json").decode(),
) -> None:
    """Write, then print. Neither a failed file nor a closed pipe costs the other its answer."""
    try:
        if flags.output:
            with ProgressLine() as line:
                files.save(result, flags.output, flags.size, flags.anchors, line)
    finally:
        for note in dict.fromkeys(notes):
            say(f"warning: {note}")
        print(as_json(result) if flags.json else report(result), flush=True)
    if flags.output:
        say(f"wrote {flags.output}")
