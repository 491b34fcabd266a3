"""Samples: the cost of Haar-random gates, solved in blocks so that no finished work is lost.

A gate's answer depends only on that gate and on the request's other options. So a sample is the
same however it was split into blocks, shared among workers, interrupted or grown.
"""

import math
import time
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from gatesynth import limits
from gatesynth.engine.requests import SampleRequest, sample_gate
from gatesynth.engine.results import Sample, Synthesis
from gatesynth.engine.results.gate import synthesis_of
from gatesynth.errors import GatesynthError, InputError, UnreachableError
from gatesynth.model.arrays import Array
from gatesynth.runtime.announcing import announcing_compilation
from gatesynth.runtime.memory import memory_budget
from gatesynth.runtime.progress import Progress, Update, silent
from gatesynth.runtime.threads import single_blas

# A block takes about this long, which is all that Ctrl-C can lose.
_BLOCK_SECONDS, _MOST_IN_A_BLOCK = 2.0, 32
# The cache entry is written again after so many seconds, or so many times what writing it took.
_SAVE_SECONDS, _SAVE_FACTOR = 2.0, 20
# While a result is written, it takes about so many times its stored size in memory.
_COPIES = 4
# A note on single gates is passed on if this share of them have one.
_NOTEWORTHY = 0.1


def estimate_seconds(request: SampleRequest) -> float:
    """Roughly, on two cores. Raises InputError if the sample would not fit in memory or a file."""
    room = min(memory_budget() // _COPIES, limits.MAX_RESULT_BYTES)
    each = request.solver.stored_bytes(request)
    if request.samples * each > room:
        raise InputError(
            f"samples: With these settings the pulse or the circuits of one gate take up to "
            f"{each / 1000:,.0f} kB, so {request.samples:,} gates would not fit in memory or in a "
            f"saved file; the limit is {room // each:,}."
        )
    return request.samples * _gate_seconds(request)


def first(sample: Sample, count: int) -> Sample | None:
    """The sample of the first so many gates, if it has that many."""
    if count > len(sample.answers):
        return None
    parts = sample.targets[:count], sample.lower_bounds[:count], sample.answers[:count]
    seconds = sample.seconds * (count / len(sample.answers))
    return Sample(sample.request.sized(count), *parts, seconds=seconds)


class Growth:
    """A sample on its way to the size of the request. `keep` is handed the gates solved so far."""

    def __init__(
        self, request: SampleRequest, stored: Sample | None, keep: Callable[[Sample], None]
    ) -> None:
        self._request, self._keep = request, keep
        # Each block is under the index of its first gate. Workers may leave gaps for a while.
        self._blocks = {} if stored is None else {0: stored}
        self._kept = self._solved = len(stored.answers) if stored else 0
        self._started = time.perf_counter() - (stored.seconds if stored else 0.0)
        self._next_save = time.perf_counter() + _SAVE_SECONDS

    def complete(self, progress: Progress, jobs: int | str | None, scheduler: str | None) -> Sample:
        request, workers = self._request, None
        if jobs is not None or scheduler is not None:
            from gatesynth.engine.workers import Workers

            workers = Workers.parse(jobs, scheduler)
        if self._blocks and (enough := first(self._blocks[0], request.samples)):
            return replace(enough, request=request, from_cache=True)
        each = max(_gate_seconds(request), _BLOCK_SECONDS / _MOST_IN_A_BLOCK)
        size = math.ceil(_BLOCK_SECONDS / each)
        targets = request.targets
        waiting = {k: targets[k : k + size] for k in range(self._solved, len(targets), size)}

        def receive(start: int, block: Sample) -> None:
            self._blocks[start] = block
            self._solved += len(block.answers)
            if time.perf_counter() >= self._next_save:
                self._save()
            progress(self._update(0))

        try:
            progress(self._update(0))
            if workers:
                options = request.options()
                tasks = {start: (options, start, gates) for start, gates in waiting.items()}
                workers.run(_solve_in_worker, tasks, receive)
            else:
                for start, gates in waiting.items():
                    with announcing_compilation(progress) as listener:
                        block = _solve(request, start, gates, self._relay(listener, len(gates)))
                    receive(start, block)
        finally:
            self._save()
        return self._joined()

    def _update(self, under_way: float) -> Update:
        count = self._request.samples
        return Update((self._solved + under_way) / count, f"{self._solved:,} of {count:,} gates")

    def _relay(self, progress: Progress, gates: int) -> Progress:
        return lambda update: progress(self._update(gates * update.fraction))

    def _joined(self) -> Sample:
        """The gates up to the first gap."""
        blocks, count = [], 0
        while block := self._blocks.get(count):
            blocks.append(block)
            count += len(block.answers)
        return Sample(
            self._request.sized(count),
            np.concatenate([block.targets for block in blocks]),
            np.concatenate([block.lower_bounds for block in blocks]),
            tuple(answer for block in blocks for answer in block.answers),
            seconds=time.perf_counter() - self._started,
        )

    def _save(self) -> None:
        began = time.perf_counter()
        if 0 in self._blocks and len((so_far := self._joined()).answers) > self._kept:
            self._keep(so_far)
            self._kept = len(so_far.answers)
        now = time.perf_counter()
        self._next_save = now + max(_SAVE_SECONDS, _SAVE_FACTOR * (now - began))


def notes_on(sample: Sample) -> tuple[str, ...]:
    """Those on the input and the system, on the gates without a cost, and on single gates."""
    request, count = sample.request, len(sample.answers)
    notes = [*request.notes, *(note.text for note in request.solver.system_notes(request))]
    left_out = "No cost can be given for them, and the mean leaves them out"
    if sample.unreachable:
        notes.append(f"{sample.unreachable:,} of {count:,} gates are unreachable. {left_out}.")
    if sample.unsolved:
        notes.append(
            f"{sample.unsolved:,} of {count:,} gates are unsolved. {left_out}. They may be the "
            "hardest ones, and then the true mean is higher."
        )
    remarks = [
        f"gate {k}: {found[0].text}"
        for k, each in enumerate(sample.answers)
        if each and (found := request.solver.gate_notes(each.request, each))
    ]
    if len(remarks) >= _NOTEWORTHY * count:
        notes.append(f"{len(remarks):,} of {count:,} gates have a note like that of {remarks[0]}")
    return tuple(notes)


def _gate_seconds(request: SampleRequest) -> float:
    one = request.gate_request(sample_gate(0, request.sized(1).targets[0]))
    return request.solver.estimate_gates(one)


def _solve(request: SampleRequest, start: int, targets: Array, progress: Progress) -> Sample:
    """The block of gates that begins at the index `start`."""
    method = request.solver
    questions = [request.gate_request(sample_gate(*each)) for each in enumerate(targets, start)]
    with single_blas():
        outcomes, proofs = method.solve_gates(questions, progress), method.bounds(request, targets)
    answers: list[Synthesis | None] = []
    bounds = []
    for question, outcome, (bound, argument) in zip(questions, outcomes, proofs, strict=True):
        if isinstance(outcome, GatesynthError):
            answers.append(None)
            bounds.append(np.inf if isinstance(outcome, UnreachableError) else bound)
        else:
            answers.append(answer := synthesis_of(question, outcome, bound, argument))
            bounds.append(answer.lower_bound)
    return Sample(request.sized(len(targets)), targets, np.array(bounds, float), tuple(answers))


def _solve_in_worker(options: dict[str, str], start: int, targets: Array) -> Sample:
    return _solve(SampleRequest.parse(**options), start, targets, silent)
