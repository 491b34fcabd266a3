"""A click on a method. It opens a map on which that method shows something."""

import streamlit as st

from gatesynth.engine.presets import PRESETS
from gatesynth.methods.options import CONTROLS, SLICE
from gatesynth.methods.table import METHODS
from gatesynth.ui.common import systems
from gatesynth.ui.common.link import Link
from gatesynth.ui.maps import points

_ONE_QUBIT = "one-qubit"
_LEFT = "before-counting"


def choose(link: Link, method: str) -> None:
    """Nearly all two-qubit gates of a slice have the same count, so counting starts on one qubit.

    A visitor who has pinned a gate, or chosen a slice or a gate set, stays with that. Leaving the
    count brings back the system that it replaced.
    """
    left = st.session_state.pop(_LEFT, None)
    preset = _untouched_preset(link)
    if left and preset == _ONE_QUBIT:
        link.edit(**left)
    if CONTROLS in METHODS[method].ignores and preset and link.qubits > 1:
        names = (*systems.OF_A_PRESET, "method")
        st.session_state[_LEFT] = {name: link.system.get(name) for name in names}
        link.edit(**dict.fromkeys(names) | dict(PRESETS[_ONE_QUBIT].options) | {"method": method})
    else:
        link.edit(method=method)


def _untouched_preset(link: Link) -> str | None:
    name = systems.preset_of(link.system)
    if name is None or points.chosen(link) or (link.qubits > 1 and "gates" in link.options()):
        return None
    own = PRESETS[name].options
    same = all(link[each.name] == own.get(each.name, link.default(each.name)) for each in SLICE)
    return name if same else None
