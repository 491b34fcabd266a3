"""The settings in the sidebar: a field for each option that the page uses."""

import contextlib
from collections.abc import Callable, Sequence

import streamlit as st

from gatesynth.engine.presets import PRESETS
from gatesynth.engine.requests import OPTIONS
from gatesynth.errors import InputError
from gatesynth.methods.options import CONTROLS, DRIFT, LIMITS, PHASE, SLICE, SYSTEM, UP_TO, Option
from gatesynth.methods.table import METHOD, METHODS
from gatesynth.reading.hamiltonians import show_controls
from gatesynth.reading.operators import read_operators
from gatesynth.ui.common import fields, inputs, systems
from gatesynth.ui.common.link import Link, landscape_request
from gatesynth.ui.common.text import plain, term

_CUSTOM = "custom"
# Their text is long, so each has a row to itself.
_WIDE = (*SYSTEM, DRIFT, LIMITS, OPTIONS["gates"])
_FREE_GATES = {"none": "none", "z": "Z rotations", "local": "one-qubit"}
PHASES = {"exact": "Counted", "free": "Ignored"}
_PHASE_HELP = (
    f"No measurement can detect the {term('global phase')} of a gate. **Ignored:** U and "
    "exp(iφ)·U are the same gate. **Counted:** the pulse has to make U itself, as in the paper, "
    "and that can cost more."
)


def settings(link: Link, methods: Sequence[str] = (), skip: Sequence[str] = ()) -> None:
    """Draw the page's options, except `skip` and the method, which `method_switch` draws.

    Of the methods' own options, only those of `methods` are drawn; by default the chosen one's.
    """
    others = {option for method in METHODS.values() for option in (*method.options, *SYSTEM)}
    for method in (METHODS[name] for name in methods or [link.value("method")]):
        others -= {*method.options, *SYSTEM} - set(method.ignores)
    hidden = {*skip, *(option.name for option in others), METHOD.name}
    shown = [OPTIONS[name] for name in link.option_names if name not in hidden]
    has_system = CONTROLS in shown
    if has_system and LIMITS in shown and systems.controls_in(link.system):
        shown.remove(CONTROLS)
    # These two change what is asked, so they are never out of sight.
    in_view = [option for option in shown if not option.folded or option in (UP_TO, PHASE)]
    folds = {
        "Slice": [option for option in shown if option in SLICE],
        "More settings": [option for option in shown if option not in (*in_view, *SLICE)],
    }
    with st.sidebar:
        if has_system or folds["Slice"]:
            _preset_box(link)
        if CONTROLS not in shown:  # A preset that was refused has no field to stay in.
            fields.show_error(link, CONTROLS.name, "System")
            link.drafts.pop(CONTROLS.name, None)
        # Beside the Hamiltonians, the limits are little more than a number.
        wide = SYSTEM if CONTROLS in shown else _WIDE
        _rows(link, [option for option in in_view if option in wide and option is not PHASE], 1)
        narrow = [option for option in in_view if option not in wide]
        _rows(link, sorted(narrow, key=lambda option: option is UP_TO), 2)
        if PHASE in shown:
            fields.segments(link, PHASE.name, PHASE.label, PHASES, _PHASE_HELP, width="stretch")
        for title, options in folds.items():
            if options:
                with st.expander(title):
                    _rows(link, options, 2)
        st.button("Reset", help="Go back to the default settings.", on_click=link.reset)


def method_switch(link: Link, on_edit: Callable[[str], object] | None = None) -> None:
    """The choice between the methods, drawn where it is called."""
    more = {"label_visibility": "collapsed", "on_edit": on_edit}
    fields.segments(link, "method", METHOD.label, METHOD.choices or {}, "", **more)


def _rows(link: Link, options: Sequence[Option], across: int) -> None:
    for first in range(0, len(options), across):
        # One holder for both, so that a caption does not shift what follows.
        with st.container(gap=None):
            with fields.row(link):
                for option in options[first : first + across]:
                    _field(link, option.name)
            if options[first] is (CONTROLS if CONTROLS in options else LIMITS):
                _show_reading(link)


def _show_reading(link: Link) -> None:
    """The controls as they were read, with any notes, unless that is just as they were typed."""
    named = [name for name in ("controls", "drift", "limits") if name in link.option_names]
    read, notes = read_operators({name: link[name] for name in named}, "big")
    controls = read["controls"]
    if "x" in link.option_names:  # The slice may name sites too, and has notes of its own.
        with contextlib.suppress(InputError):
            request = landscape_request(link)
            controls, notes = request.controls, request.notes
    names = show_controls(controls).replace(",", ", ")
    if notes or names.replace(" ", "") != link["controls"].replace(" ", ""):
        told = (note.removeprefix("controls: ") for note in notes)
        st.caption(plain(" ".join([f"Read as {names}.", *told])))


def _field(link: Link, name: str) -> None:
    option = OPTIONS[name]
    if option is UP_TO:
        typed = {} if link[name].strip().lower() in _FREE_GATES else {link[name]: link[name]}
        help = f"{option.help} Choose one, or type Hamiltonians."
        fields.select(link, name, option.label, _FREE_GATES | typed, help, accept_new_options=True)
    elif option.choices:
        fields.select(link, name, option.label, option.choices, option.help)
    else:
        fields.text(link, name, option.label, option.help)


def _preset_box(link: Link) -> None:
    offered = {
        name: preset
        for name, preset in PRESETS.items()
        if set(preset.options) & set(systems.BEYOND_CONTROLS) <= set(link.option_names)
    }
    titles = {name: preset.title for name, preset in offered.items()}
    current = name if (name := systems.preset_of(link.system)) in titles else _CUSTOM
    titles |= {_CUSTOM: "Your own"} if current == _CUSTOM else {}

    def choose(name: str) -> None:
        if preset := PRESETS.get(name):
            link.edit(**{**dict.fromkeys(systems.OF_A_PRESET), **preset.options})

    st.selectbox(
        "System",
        list(titles),
        list(titles).index(current),
        format_func=titles.__getitem__,
        help="\n".join(f"- **{preset.title}.** {preset.about}" for preset in offered.values()),
        **inputs.bound("preset", current, choose),
    )
