"""Lesson 3: what r does, down to the limit of free one-qubit gates."""

from collections.abc import Sequence

import streamlit as st

from gatesynth.engine.requests import Request
from gatesynth.plots.style import pi_text
from gatesynth.ui.common import charts, fields, sharing, solving
from gatesynth.ui.common.link import Link
from gatesynth.ui.common.pulse_view import show_pulse
from gatesynth.ui.learn import frame
from gatesynth.ui.learn.ratio import numbers
from gatesynth.ui.learn.ratio.figure import approaches

LABEL = "The ratio r"
VIEW = {"gate": frame.one_of("cnot", numbers.GATES), "r": frame.one_of("1/3", numbers.RATIOS)}


def shipped() -> Sequence[Request]:
    return [ask for gate in numbers.GATES for ask in numbers.requests(gate)]


def show(link: Link) -> None:
    text, figure = frame.open_lesson("What r does: the price of coupling two qubits")
    with figure:
        with st.container(horizontal=True, gap="large"):
            help = "One-body controls weigh 1, and the coupling 1/r."
            r = fields.slider(link, "r", "Cost ratio r", frame.as_written(numbers.RATIOS), help)
            help = "The gate whose pulse is drawn below."
            name = fields.segments(
                link, "gate", "Gate", frame.as_written(numbers.GATES), help
            ).upper()
        if not (results := solving.results_for(shipped(), "lesson")):
            return
        rows = {
            g: [each for each in results if each.request.target.label == g] for g in numbers.GATES
        }
        found = {gate: numbers.approach(row) for gate, row in rows.items()}
        chosen = rows[name][numbers.RATIOS.index(r)]
        scaled = chosen.request.r * chosen.cost
        chart = approaches(list(found.values()), (chosen.request.r, scaled))
        charts.show_chart(
            chart,
            "limit",
            "r times the cost of three gates, against r",
            requests=[each.request for row in rows.values() for each in row],
        )
        show_pulse(chosen.pulse, "ratio", [chosen.request])
        sharing.show_sharing(rows[name], "lesson-3")
    cnot, swap = found["CNOT"], found["SWAP"]
    swap_over_cnot = swap.scaled_costs / cnot.scaled_costs
    frame.teach(
        link,
        text,
        f"""
        Coupling two qubits is harder than turning one. So X and Z on each qubit weigh 1, and the
        coupling XX weighs 1/r. Multiply the cost by r, and it reads the other way: the coupling
        weighs 1, and one-qubit controls weigh r. As r → 0 they become free.

        Then only the time under the coupling counts. Its least value is
        $t = c_1 + c_2 + |c_3|$, from the gate's place in the Weyl chamber (Khaneja, Brockett and
        Glaser). The dashed lines mark it.

        For **{name}**, $t$ = {pi_text(found[name].limit)} = {found[name].limit:.3f}. At r = {r},
        the best pulse found costs {chosen.cost:.3f}, so r\u00a0×\u00a0cost is **{scaled:.3f}**,
        and it runs the coupling for {numbers.coupling_time(chosen.pulse):.3f}.
        """,
        "A circuit needs three CNOTs to make a SWAP. Does SWAP cost three times as much as CNOT?",
        f"""
        Only in the limit, where the ratio is {pi_text(swap.limit)} to {pi_text(cnot.limit)}, or
        {swap.limit / cnot.limit:.0f}. By the best pulses found it is {swap_over_cnot[0]:.2f} at
        r = {numbers.RATIOS[0]}, and {swap_over_cnot[-1]:.2f} at r = {numbers.RATIOS[-1]}. Counting
        CNOTs takes one-qubit gates to be free.
        """,
    )
