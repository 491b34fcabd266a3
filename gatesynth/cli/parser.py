"""The commands and their flags. A solve's flags are its request's options."""

import argparse
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NoReturn

from gatesynth import __version__
from gatesynth.engine.presets import PRESETS
from gatesynth.engine.requests import OPTIONS, GateRequest, LandscapeRequest, ReachRequest, Request
from gatesynth.errors import InputError
from gatesynth.methods.options import TIME
from gatesynth.reading.through import opened
from gatesynth.reading.values import named

_TARGET_HELP = (
    "A gate's name (CNOT), an expression ('CNOT @ kron(H, T)'), a matrix, a file that holds one "
    "or an OpenQASM circuit, or - for standard input."
)
_ORDER_HELP = "big (the default) has the first qubit leftmost; little reads Qiskit's matrices."


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message}; see `{self.prog} --help`.")

    def _parse_optional(self, text: str) -> Any:
        # -I, -XX and -pi/4 are values here, not unknown flags.
        flag = text.startswith(("--", "-o")) or text == "-h"
        return super()._parse_optional(text) if flag else None


def parse(arguments: Sequence[str]) -> argparse.Namespace:
    """`handler` names the function that runs the command, as module.function."""
    parser = _Parser(prog="gatesynth", description="How hard is a quantum gate to make?")
    parser.add_argument("--version", action="version", version=f"gatesynth {__version__}")
    commands = parser.add_subparsers(title="commands", required=True, metavar="COMMAND")

    def command(name: str, handler: str, about: str, under: Any = commands) -> Any:
        added = under.add_parser(name, help=about, description=about, allow_abbrev=False)
        added.set_defaults(handler=handler)
        return added

    app = command("app", "app.serve", "Open the app in a browser.")
    app.add_argument("--port", help="Default: 8501, or the next one that is free.")
    app.add_argument("--host", default="localhost", help="Where to listen. Default: localhost.")
    app.add_argument("--no-browser", action="store_true", help="Only print the address.")

    landscape = command("landscape", "solve.landscape", "The cost over a slice.")
    _add_options(landscape, LandscapeRequest)
    landscape.add_argument(
        "--anchors", action="store_true", help="Solve all that an .html page's r slider needs."
    )
    for name, kind, about in (
        ("synthesize", GateRequest, "The cheapest pulse or circuit for a gate, and a lower bound."),
        ("reach", ReachRequest, "Whether a gate can be made within a time: yes, no or unknown."),
    ):
        gate = command(name, f"solve.{name}", about)
        gate.add_argument("target", metavar="TARGET", help=_TARGET_HELP)
        _add_options(gate, kind)

    sweep = command(
        "sweep",
        "solve.sweep",
        "A landscape for each value in lists of r, tau, epsilon, cap and tolerance.",
    )
    sweep.add_argument("--jobs", help="How many cores to use. Default: all.")
    sweep.add_argument("--scheduler", help="The address of a Dask scheduler to run on instead.")
    _add_options(sweep, LandscapeRequest)

    closure = command("closure", "solve.closure", "The Lie algebra that the controls generate.")
    closure.add_argument("--controls", help=OPTIONS["controls"].help)
    closure.add_argument("--preset", help=", ".join(PRESETS))
    closure.add_argument("--qubit-order", metavar="big|little", help=_ORDER_HELP)
    closure.add_argument("--json", action="store_true", help="Print JSON.")

    cache = command("cache", "", "Look after cached results.")
    actions = cache.add_subparsers(title="actions", required=True, metavar="ACTION")
    listing = command("list", "cache.show", "List your entries and the shipped ones.", actions)
    listing.add_argument("--json", action="store_true", help="Print JSON.")
    command("clear", "cache.clear", "Remove your entries. The shipped ones stay.", actions)
    build = command("build", "cache.build", "Solve the shipped results afresh.", actions)
    build.add_argument("--missing", action="store_true", help="Keep the sound entries.")
    build.add_argument("--to", type=Path, metavar="FOLDER", help="Default: cached_results/.")
    flags = parser.parse_args(arguments)
    if "through" in flags:  # A flag may name a file, which a link or a saved result may not.
        flags.through = named("through", opened, flags.through)
    return flags


def _add_options(parser: argparse.ArgumentParser, kind: type[Request]) -> None:
    parser.add_argument("--preset", help=f"A system and its slice: {', '.join(PRESETS)}.")
    for name, option in kind.OPTIONS.items():
        spellings = dict.fromkeys([option.flag, f"--{name}"])
        parser.add_argument(*spellings, help=option.full_help, required=option is TIME)
    parser.add_argument("--qubit-order", metavar="big|little", help=_ORDER_HELP)
    parser.add_argument("--no-cache", action="store_true", help="Neither read nor write the cache.")
    parser.add_argument("--json", action="store_true", help="Print the result as JSON.")
    parser.add_argument(
        "-o",
        "--output",
        type=Path,
        metavar="FILE",
        help="Write .csv, .npz, .json, .html, .png, .svg or .pdf, or .qasm for one gate.",
    )
    parser.add_argument("--size", help="Of an image: 8.6cm, 7x3in, or 1600x900 in pixels.")
    parser.set_defaults(anchors=False)
