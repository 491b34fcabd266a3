"""A sample at a terminal, and the settings that `--versus` compares it with."""

import json
import math
from collections.abc import Mapping, Sequence
from functools import partial
from itertools import pairwise
from typing import Any

import numpy as np

from gatesynth import engine
from gatesynth.cli import reports
from gatesynth.cli.console import say
from gatesynth.engine import archive, store
from gatesynth.engine.requests import SampleRequest
from gatesynth.engine.results import Difference, Sample
from gatesynth.errors import InputError, quoted
from gatesynth.model.weyl import weyl_coordinates
from gatesynth.plots import numbers

_BINS, _LONGEST_BAR = 10, 40
cost_text = partial(numbers.cost_text, places=4)


def rival(request: SampleRequest, options: dict[str, Any], words: Sequence[str]) -> SampleRequest:
    """The request for `options` with the changes in `words`, which must keep the same gates."""
    changes = {}
    for word in words:
        name, equals, value = word.partition("=")
        if not equals:
            raise InputError(f"--versus: Write {quoted(word)} as OPTION=VALUE, such as r=1/3.")
        changes[name.replace("-", "_")] = value
    other = SampleRequest.from_caller(**options | changes)
    if len({(each.samples, each.seed, each.system.qubits) for each in (request, other)}) > 1:
        raise InputError(
            "--versus: Settings are compared on the same gates; keep the samples, the seed and "
            "the number of qubits."
        )
    if store.key(other) == store.key(request):
        say(f"warning: --versus {' '.join(words)} changes nothing for the method {other.method}.")
    engine.check(other)
    return other


def as_json(sample: Sample, others: Mapping[str, Sample]) -> str:
    """Each of `versus` is a whole sample, with its `difference` from the first."""
    versus = [
        archive.to_plain(other) | {"difference": archive.plain(vars(other.difference(sample)))}
        for other in others.values()
    ]
    return json.dumps(archive.to_plain(sample) | ({"versus": versus} if versus else {}))


def report(sample: Sample, others: Mapping[str, Sample]) -> str:
    request = sample.request
    facts = [
        *reports.system_rows(request),
        ("random gates", f"{request.samples:,}, by the Haar measure, from seed {request.seed}"),
        *([("without a cost", _missing(sample))] if _missing(sample) else []),
        *_statistics(sample),
        *_searches(sample),
        reports.time_row(sample),
    ]
    parts = [f"{request.solver.heading}\n{reports.indented(facts)}"]
    parts += [_histogram(sample)] if sample.hardest is not None else []
    return "\n\n".join([*parts, _comparison(sample, others)] if others else parts)


def _missing(sample: Sample) -> str:
    counts = {"unreachable": sample.unreachable, "unsolved": sample.unsolved}
    return ", ".join(f"{count:,} {name}" for name, count in counts.items() if count)


def _statistics(sample: Sample) -> list[tuple[str, str]]:
    if (k := sample.hardest) is None:
        return [("mean", "none")]
    solved = np.isfinite(sample.costs).sum()
    among = f", of the {solved:,} gates that have a cost" if _missing(sample) else ""
    hardest = f"gate {k}, at {_cost(sample, sample.costs[k])}"
    if sample.request.system.qubits == 2:
        c1, c2, c3 = weyl_coordinates(sample.targets[k])
        hardest += f", with Weyl coordinates ({c1:.3f}, {c2:.3f}, {c3:.3f})"
    if (ties := np.count_nonzero(sample.costs == sample.costs[k])) > 1:
        hardest += f"; the first of {ties:,} at that cost"
    spread = f"from {_cost(sample, np.nanmin(sample.costs))} to {_cost(sample, sample.costs[k])}"
    if solved > 1:
        spread += f", standard deviation {cost_text(sample.standard_deviation)}"
    is_word = sample.at(k).penalty > 0
    return [
        ("mean", _estimate(sample) + " (standard error)" * int(solved > 1) + among),
        ("spread", spread),
        ("hardest", hardest),
        ("mean lower bound", cost_text(sample.mean_lower_bound) + ", for exact pulses" * is_word),
    ]


def _searches(sample: Sample) -> list[tuple[str, str]]:
    settled = [each.settled for each in sample.answers if each and each.settled is not None]
    return [("searches", f"{sum(settled):,} of {len(settled):,} have settled")] if settled else []


def _estimate(of: Sample | Difference) -> str:
    if np.isnan(of.standard_error):
        return "none" if np.isnan(of.mean) else cost_text(of.mean)
    scale = max(abs(of.mean), of.standard_error)
    return " ± ".join(cost_text(each, scale=scale) for each in (of.mean, of.standard_error))


def _cost(sample: Sample, value: float) -> str:
    return f"{value:.0f}" if sample.request.layers["cost"].whole else cost_text(value)


def _histogram(sample: Sample) -> str:
    known = sample.costs[np.isfinite(sample.costs)]
    values, counts = np.unique(known, return_counts=True)
    labels = [_cost(sample, value) for value in values]
    if len(values) > _BINS and not sample.request.layers["cost"].whole:
        counts, edges = np.histogram(known, _BINS)
        labels = [f"{cost_text(low)} to {cost_text(high)}" for low, high in pairwise(edges)]
    bars = ["#" * math.ceil(_LONGEST_BAR * count / counts.max()) for count in counts]
    rows = [(label, f"{n:5}", bar) for label, n, bar in zip(labels, counts, bars, strict=True)]
    return reports.indented([("cost", "gates", ""), *rows])


def _comparison(sample: Sample, others: Mapping[str, Sample]) -> str:
    rows = [("versus", "mean", "difference on the same gates", "")]
    for name, other in others.items():
        paired = other.difference(sample)
        left_out = f"without {paired.left_out:,} gates that lack a cost" if paired.left_out else ""
        rows.append((name, _estimate(other), _estimate(paired), left_out))
    return reports.indented(rows)
