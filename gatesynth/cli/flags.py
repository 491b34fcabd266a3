"""The flags of the commands that solve something. A solve's flags are its request's options."""

import argparse
from pathlib import Path

from gatesynth.engine.presets import PRESETS
from gatesynth.engine.requests import (
    OPTIONS,
    GateRequest,
    LandscapeRequest,
    ReachRequest,
    Request,
    SampleRequest,
)
from gatesynth.methods.options import TIME

_TARGET_HELP = (
    "A gate's name (CNOT), an expression ('CNOT @ kron(H, T)'), a matrix, a file that holds one "
    "or an OpenQASM circuit, or - for standard input."
)
_ORDER_HELP = "big (the default) has the first qubit leftmost; little reads Qiskit's matrices."


def landscape(parser: argparse.ArgumentParser) -> None:
    _add_options(parser, LandscapeRequest)
    parser.add_argument(
        "--anchors", action="store_true", help="Solve all that an .html page's slider needs."
    )


def synthesize(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("target", metavar="TARGET", help=_TARGET_HELP)
    _add_options(parser, GateRequest)


def reach(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("target", metavar="TARGET", help=_TARGET_HELP)
    _add_options(parser, ReachRequest)


def sweep(parser: argparse.ArgumentParser) -> None:
    _add_workers(parser, "How many cores to use. Default: all.")
    _add_options(parser, LandscapeRequest)


def sample(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--versus",
        action="append",
        nargs="+",
        default=[],
        metavar="OPTION=VALUE",
        help="Also solve the same gates with these options changed, such as r=1/3, and give the "
        "difference with its own standard error. Repeat the flag for more settings.",
    )
    _add_workers(parser, "How many processes share the work. Default: one, with several threads.")
    _add_options(parser, SampleRequest)


def closure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--controls", help=OPTIONS["controls"].help)
    parser.add_argument("--preset", help=", ".join(PRESETS))
    parser.add_argument("--qubit-order", metavar="big|little", help=_ORDER_HELP)
    parser.add_argument("--json", action="store_true", help="Print JSON.")


def _add_workers(parser: argparse.ArgumentParser, jobs: str) -> None:
    parser.add_argument("--jobs", help=jobs)
    parser.add_argument("--scheduler", help="The address of a Dask scheduler to run on instead.")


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
