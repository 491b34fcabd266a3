"""The Pruning page: what becomes of the words, and what a cap costs in accuracy and time."""

import dataclasses
from collections.abc import Sequence

import streamlit as st

from gatesynth import limits
from gatesynth.engine.requests import LandscapeRequest
from gatesynth.engine.results import Landscape
from gatesynth.methods.maxplus.basis import StepCount
from gatesynth.methods.maxplus.method import MaxPlus
from gatesynth.plots.gate import Picture
from gatesynth.reading import values
from gatesynth.ui.common import charts, fields, sharing, sidebar, solving, systems
from gatesynth.ui.common.link import Link, Parameter, check_landscape, landscape_request
from gatesynth.ui.common.page import open_page
from gatesynth.ui.pruning import figures, study
from gatesynth.ui.pruning.trials import Trial, trials

_RULES = {"focused": "focused", "lp": "lp (the paper's)"}
_BEATEN = {
    "focused": "win at none of the sample states on the way to this slice, though they might "
    "elsewhere. The counts are those of one sweep; the rule makes many, and keeps the best of all",
    "lp": "are proven to win nowhere on the whole group",
}
_VIEW = {
    "rule": Parameter.choice(*_RULES),
    "cap": Parameter("100", values.whole(1, limits.MAX_CAP)),
}
_LEFT_OUT = ("method", "pruning", "cap", *systems.BEYOND_CONTROLS)
_OPTIONS = [name for name in LandscapeRequest.option_names() if name not in _LEFT_OUT]


def show() -> None:
    with open_page("Pruning", options=_OPTIONS, view=_VIEW, check=check_landscape) as link:
        if systems.is_device(link.system):
            link.edit(method=MaxPlus.name)
            st.info("Max-plus takes no drift and no limits, so the device has been set aside.")
        sidebar.settings(link, [MaxPlus.name])
        st.title("Which words are worth keeping?", anchor=False)
        _show_choice(link)
        if not (results := _results(link)):
            return
        rule, cap = link.value("rule"), link.value("cap")
        runs = trials(results)
        if chosen := next((run for run in runs if (run.rule, run.cap) == (rule, cap)), None):
            _show_run(chosen)
        _show_comparison(runs)
        if chosen:
            sharing.show_sharing([chosen.result], "pruning")


def _show_choice(link: Link) -> None:
    with st.container(horizontal=True, vertical_alignment="bottom"):
        rule = fields.segments(
            link,
            "rule",
            "Rule",
            _RULES,
            "focused keeps the words that win on the way to the slice. lp ranks each word by the "
            "most that it gains anywhere on the group, with linear programs.",
        )
        caps = {cap: cap for cap in [*map(str, study.CAPS[rule]), link["cap"]]}
        help = "The most words kept after each step. Type a number to solve for another."
        fields.select(link, "cap", "Cap", caps, help, accept_new_options=True, width=130)
        st.caption(
            "Each step extends every kept word by every letter, so most words have to go. "
            "Dropping one can only raise V.",
            width=420,
        )


def _results(link: Link) -> list[Landscape] | None:
    """The runs for the visitor's settings, or the shipped ones until those are solved."""
    base = landscape_request(link)
    usual = study.requests(base)
    chosen = base.replace(pruning=link.value("rule"), cap=link.value("cap"))
    wanted = usual if chosen in usual else [*usual, chosen]
    if results := solving.results_for(wanted, "pruning"):
        return results
    if all(results := [solving.available(request) for request in usual]):
        return results
    st.warning("Until your settings are solved, all that follows is for the **default settings**.")
    return list(filter(None, map(solving.available, study.requests())))


def _show_run(run: Trial) -> None:
    with st.container(horizontal=True):
        st.metric("Mean excess", f"{run.excess.mean():.3f}", help="Of V over the best run.")
        st.metric("Worst excess", f"{run.excess.max():.3f}", help="At any point of the slice.")
        share = run.result.layers["penalty_share"].mean()
        help = "Its mean over the slice. Near 100%, no kept word comes near the gates."
        st.metric("Penalty's share of V", f"{share:.0%}", help=help)
        st.metric("Solve", f"{run.result.seconds:.1f} s", help="On the machine that ran it.")
    fates = (
        "A merged word has the same product as one that costs no more. "
        f"Beaten words {_BEATEN[run.rule]}."
    )
    excess = (
        "The excess is this run's V minus the least V of all the runs below. The unpruned V may "
        "be lower still, so the true error is at least this."
    )
    _show_pair(
        [run],
        Picture("words", figures.word_counts(run), "Words at each step", fates),
        Picture("excess", figures.excess_map(run), "Where the cap raises V", excess),
    )


def _show_pair(runs: Sequence[Trial], *pictures: Picture) -> None:
    for column, (name, figure, title, caption) in zip(st.columns([6, 5]), pictures, strict=True):
        with column:
            st.subheader(title, anchor=False)
            charts.show_chart(figure, name, title, [run.result.request for run in runs])
            st.caption(caption)


def _show_comparison(runs: Sequence[Trial]) -> None:
    floor = f"An excess below {figures.LEAST_EXCESS:g} is drawn at that height."
    timed = "Each time was taken when that run was solved, on the machine that solved it."
    _show_pair(
        runs,
        Picture("error", figures.error_against_cap(runs), "Error against the cap", floor),
        Picture("time", figures.time_against_cap(runs), "Time against the cap", timed),
    )
    cap = max(set.intersection(*map(set, study.CAPS.values())))
    facts = [
        f"**{run.rule}** has a mean excess of {run.excess.mean():.3f} in {run.result.seconds:.1f} s"
        for run in runs
        if run.cap == cap
    ]
    st.markdown(
        f"At a cap of {cap}, {', and '.join(facts)}. The two rules do different jobs. lp spreads "
        f"its cap over all {runs[0].result.request.system.dimension ** 2 - 1} dimensions of the "
        "group, while focused spends it on the one slice that is measured here, and promises "
        "nothing off it."
    )
    st.download_button(
        "↓ Runs as CSV",
        _runs_csv(runs),
        "gatesynth-runs.csv",
        "text/csv",
        help="The errors, the time and the counts of words at each step, for every run.",
        on_click="ignore",
    )


def _runs_csv(runs: Sequence[Trial]) -> str:
    counted = [field.name for field in dataclasses.fields(StepCount)]
    rows: list[Sequence[object]] = [
        ["rule", "cap", "mean_excess", "worst_excess", "seconds", "step", *counted]
    ]
    for run in runs:
        lead = [run.rule, run.cap, run.excess.mean(), run.excess.max(), run.result.seconds]
        rows += [[*lead, k, *dataclasses.astuple(count)] for k, count in enumerate(run.counts, 1)]
    return "".join(",".join(map(str, row)) + "\n" for row in rows)
