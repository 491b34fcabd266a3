"""The commands. flags.py has the flags of those that solve something."""

import argparse
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any, NoReturn

from gatesynth import __version__
from gatesynth.errors import InputError

_SOLVING = {
    "landscape": "The cost over a slice.",
    "synthesize": "The cheapest or fastest pulse, or the least circuit, for a gate, and a bound.",
    "reach": "Whether a gate can be made within a time: yes, no or unknown.",
    "sweep": "A landscape for each value in lists of r, tau, epsilon, cap, tolerance and strength.",
    "sample": "The cost of random gates: their mean with its standard error, and the hardest.",
    "closure": "The Lie algebra that the controls generate.",
}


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

    solving = {name: command(name, f"solve.{name}", about) for name, about in _SOLVING.items()}

    cache = command("cache", "", "Look after cached results.")
    actions = cache.add_subparsers(title="actions", required=True, metavar="ACTION")
    listing = command("list", "cache.show", "List your entries and the shipped ones.", actions)
    listing.add_argument("--json", action="store_true", help="Print JSON.")
    command("clear", "cache.clear", "Remove your entries. The shipped ones stay.", actions)
    build = command("build", "cache.build", "Solve the shipped results afresh.", actions)
    build.add_argument("--missing", action="store_true", help="Keep the sound entries.")
    build.add_argument("--to", type=Path, metavar="FOLDER", help="Default: cached_results/.")
    _add_teaching(command)
    if not arguments or arguments[0] not in solving:
        return parser.parse_args(arguments)

    # Their flags follow from every method's options, which the other commands need not load.
    from gatesynth.cli import flags

    getattr(flags, arguments[0])(solving[arguments[0]])
    return parser.parse_args(arguments)


def _add_teaching(command: Callable[..., Any]) -> None:
    site = command("site", "site.write", "Write the course and the shipped maps as a website.")
    site.add_argument(
        "-o",
        "--output",
        type=Path,
        required=True,
        metavar="FOLDER",
        help="The site opens at index.html in this folder. With --scorm, a .zip file.",
    )
    site.add_argument(
        "--add",
        type=Path,
        action="extend",
        nargs="+",
        default=[],
        metavar="FILE",
        help="Add a saved landscape or sweep (.npz or .json). Its file name is its title.",
    )
    site.add_argument(
        "--scorm",
        action="store_true",
        help="Write a package for a learning management system, which records the score.",
    )

    homework = command("homework", "", "Give the answers to the exercises, or mark them.")
    actions = homework.add_subparsers(title="actions", required=True, metavar="ACTION")
    key = command("key", "homework.key", "Write the answers for each student in a class.", actions)
    key.add_argument("class_list", type=Path, metavar="CLASS_LIST", help="A .csv or .xlsx file.")
    mark = command("mark", "homework.mark", "Mark the answer files of students.", actions)
    about = "Answer files, or folders or .zip files of them."
    mark.add_argument("files", nargs="+", type=Path, metavar="FILES", help=about)
    about = "Adds names, and the students who handed in nothing."
    mark.add_argument("--class-list", type=Path, metavar="FILE", help=about)
    for action in (key, mark):
        about = "A .csv or .xlsx file. Default: print CSV."
        action.add_argument("-o", "--output", type=Path, metavar="FILE", help=about)
        about = "The heading or number of the column of IDs in the class list."
        action.add_argument("--id-column", metavar="COLUMN", help=about)
    for each in (site, key, mark):
        about = "The lessons that are set, such as steer,paths or core. Default: all."
        each.add_argument("--lessons", action="extend", nargs="+", metavar="NAME", help=about)
