"""The data behind a view, and the Python and the command that reproduce it."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from typing import Any

import streamlit as st

from gatesynth.engine.requests import Request
from gatesynth.engine.results import Landscape, Sample
from gatesynth.plots.summary import summary_of
from gatesynth.ui.common import recipes

_FILES = {
    ".csv": ("CSV", "text/csv", "A table, for a spreadsheet."),
    ".json": ("JSON", "application/json", "The whole result. It opens again in gatesynth."),
    ".npz": ("NPZ", "application/zip", "The whole result, for NumPy. It opens again in gatesynth."),
    ".qasm": ("OpenQASM", "text/plain", "A circuit, for Qiskit and others."),
}


def show_sharing(results: Sequence[Any], name: str = "result") -> None:
    """A fold that holds the data and the code for some results."""
    with fold(name) as opened:
        if opened:
            show_contents(results, name)


@contextmanager
def fold(name: str) -> Iterator[bool]:
    """The fold alone, and whether it is open."""
    with (expander := st.expander("Data and code", key=f"sharing-{name}", on_change="rerun")):
        yield bool(expander.open)


def show_contents(results: Sequence[Any], name: str) -> None:
    show_data(results, name)
    show_recipes([result.request for result in results])
    st.caption("The address of this page is a link to this view.")


def show_data(results: Sequence[Any], name: str = "result") -> None:
    """Buttons that download one result, or several as one file. `name` is as for a chart."""
    single = results[0] if len(results) == 1 else None
    if single is None:
        alike = all(isinstance(r, Landscape) for r in results) and (
            len({tuple(r.layers) for r in results}) == 1
        )
        suffixes = [".csv", ".json"] if alike else [".json"]
    elif isinstance(single, Landscape | Sample):
        suffixes = [".csv", ".json", ".npz"]
    else:
        suffixes = [".json", ".npz"] if summary_of(single).made is None else list(_FILES)
    with st.container(horizontal=True):
        for suffix in suffixes:
            label, mime, help = _FILES[suffix]
            st.download_button(
                f"↓ {label}",
                partial(_export, single or results, suffix),
                f"gatesynth-{name}{suffix}",
                mime,
                key=f"data-{name}{suffix}",
                help=help,
                on_click="ignore",
            )


def show_recipes(requests: Sequence[Request]) -> None:
    st.code(recipes.python_for(requests), "python", wrap_lines=True)
    shell = recipes.shell_of(st.context.headers.get("User-Agent", ""))
    st.code(recipes.command_for(requests, shell), shell, wrap_lines=True)


def _export(result: Any, suffix: str) -> bytes:
    from gatesynth.export.files import export

    return export(result, suffix)
