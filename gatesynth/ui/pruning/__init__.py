"""The Pruning page: which sequences are dropped, and what a cap costs in accuracy and time."""

import dataclasses
from collections.abc import Sequence

import streamlit as st

from gatesynth import engine, limits
from gatesynth.engine.requests import LandscapeRequest
from gatesynth.engine.results import Landscape
from gatesynth.methods.maxplus.basis import StepCount
from gatesynth.methods.maxplus.method import MaxPlus
from gatesynth.plots.comparison import phase_sentence
from gatesynth.plots.gate import Picture
from gatesynth.plots.numbers import cost_text
from gatesynth.reading import values
from gatesynth.ui.common import charts, fields, sharing, sidebar, solving, systems
from gatesynth.ui.common.link import Link, Parameter, check_landscape, landscape_request
from gatesynth.ui.common.page import open_page
from gatesynth.ui.common.text import term
from gatesynth.ui.pruning import figures, study
from gatesynth.ui.pruning.trials import Trial, trials

_RULES = {"focused": "focused", "lp": "lp (the paper's)"}
_NEVER_BEST = {
    "focused": "is not the best one for any of the sample gates on the way to this map, though it "
    "may be the best elsewhere. The rule searches many times, and the chart shows one search",
    "lp": "is proven not to be the best one for any gate at all",
}
_VIEW = {
    "rule": Parameter.choice(*_RULES),
    "cap": Parameter("100", values.whole(1, limits.MAX_CAP)),
}
_LONGEST_LP_SECONDS = 180
_LEFT_OUT = ("method", "pruning", "cap", *systems.BEYOND_CONTROLS)
_OPTIONS = [name for name in LandscapeRequest.option_names() if name not in _LEFT_OUT]


def show() -> None:
    with open_page("Pruning", options=_OPTIONS, view=_VIEW, check=check_landscape) as link:
        if systems.is_device(link.system):
            link.edit(method=MaxPlus.name)
            st.info("Max-plus cannot use a drift or limits, so your device has been set aside.")
        sidebar.settings(link, [MaxPlus.name])
        st.title("Which sequences are worth keeping?", anchor=False)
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
            "focused keeps the sequences that lead to the gates of this map. lp uses linear "
            "programs to keep those that lower V the most, for any gate at all.",
        )
        caps = {cap: cap for cap in [*map(str, study.CAPS[rule]), link["cap"]]}
        help = "The largest number of sequences kept after each step. You can type any number."
        fields.select(link, "cap", "Cap", caps, help, accept_new_options=True, width=130)
        st.caption(
            f"{term('Max-plus', 'max-plus')} extends each sequence of steps in every possible way, "
            "so their number grows quickly. Pruning drops most of them. That saves time, but it "
            f"can raise the {term('relaxed cost')} V.",
            width=480,
        )


def _results(link: Link) -> list[Landscape] | None:
    """The runs for the visitor's settings, or the shipped ones until those are solved."""
    base = landscape_request(link)
    usual = study.requests(base)
    slow = sum(engine.estimate_seconds(each) for each in usual if each.pruning == "lp")
    if slow > _LONGEST_LP_SECONDS:
        st.info(
            f"With these settings, the lp runs would take about {solving.rough_time(slow)}, so "
            "they are left out. To solve one of them, choose the rule lp and a cap."
        )
        usual = [each for each in usual if each.pruning != "lp"]
    chosen = base.replace(pruning=link.value("rule"), cap=link.value("cap"))
    wanted = usual if chosen in usual else [*usual, chosen]
    if results := solving.results_for(wanted, "pruning"):
        return results
    if all(results := [solving.available(request) for request in usual]):
        return results
    st.warning(
        "Your settings are not solved yet. The results below are for the **default settings**."
    )
    return list(filter(None, map(solving.available, study.requests())))


def _show_run(run: Trial) -> None:
    share = run.result.layers["penalty_share"].mean()
    about = "The increase in V from pruning, compared with the best of all the runs on this page."
    with st.container(horizontal=True):
        st.metric("Mean error", cost_text(run.excess.mean()), help=about)
        st.metric("Largest error", cost_text(run.excess.max()), help="At any point of the map.")
        help = "The mean over the map. Near 100%, the kept sequences end far from the gates."
        st.metric("Penalty's share of V", f"{share:.0%}", help=help)
        help = "Measured on the computer that solved this run."
        st.metric("Time to solve", f"{run.result.seconds:.1f} s", help=help)
    fates = (
        "A duplicate makes the same gate as another sequence that costs no more. A sequence "
        f"marked “never the best” {_NEVER_BEST[run.rule]}."
    )
    excess = (
        "The error is this run's V minus the lowest V of all the runs below. Without pruning, V "
        "may be lower still, so the true error can be larger. "
        + phase_sentence([run.result.request])
    )
    _show_pair(
        [run],
        Picture("words", figures.word_counts(run), "Sequences at each step", fates),
        Picture("excess", figures.excess_map(run), "Where pruning raises V", excess),
    )


def _show_pair(runs: Sequence[Trial], *pictures: Picture) -> None:
    for column, (name, figure, title, caption) in zip(st.columns([6, 5]), pictures, strict=True):
        with column:
            st.header(title, anchor=False)
            charts.show_chart(figure, name, title, [run.result.request for run in runs])
            st.caption(caption)


def _show_comparison(runs: Sequence[Trial]) -> None:
    floor = f"An error below {figures.LEAST_EXCESS:g} is drawn at that height."
    timed = "Each time was measured on the computer that solved that run."
    _show_pair(
        runs,
        Picture("error", figures.error_against_cap(runs), "Error against the cap", floor),
        Picture("time", figures.time_against_cap(runs), "Time against the cap", timed),
    )
    cap = max(set.intersection(*map(set, study.CAPS.values())))
    facts = [
        f"**{run.rule}** has a mean error of {cost_text(run.excess.mean())} "
        f"after {run.result.seconds:.1f} s"
        for run in runs
        if run.cap == cap
    ]
    dimensions = runs[0].result.request.system.dimension ** 2 - 1
    st.markdown(
        f"With a cap of {cap}, {', and '.join(facts)}. The two rules have different aims. lp "
        f"keeps sequences for all gates, which fill {dimensions} dimensions. focused keeps them "
        "only for the two dimensions of this map, so its V can be far too high for other gates."
    )
    st.download_button(
        "↓ Runs as CSV",
        _runs_csv(runs),
        "gatesynth-runs.csv",
        "text/csv",
        help="The errors, the time and the numbers of sequences at each step, for every run.",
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
