"""Batches through a kernel, on every core, with progress between waves."""

import math
from collections.abc import Callable

from gatesynth.runtime.progress import Progress, Update
from gatesynth.runtime.threads import run_in_threads, thread_count


class Waves:
    """The part of an optimiser that keeps its caller informed, and so lets it cancel."""

    progress: Progress
    status: Update

    def report(self, update: Update) -> None:
        """Tell the caller where the solve is; the same is repeated during long batches."""
        self.status = Update(update.fraction, update.message)
        self.progress(update)

    def in_waves(self, run: Callable[[slice], None], count: int, most: float) -> None:
        """Run the rows up to `count` in chunks of at `most` so many."""
        two_for_each_thread = math.ceil(count / (2 * thread_count()))
        self.in_chunks(run, count, max(1, min(int(most), two_for_each_thread)))

    def in_chunks(self, run: Callable[[slice], None], count: int, size: int) -> None:
        """The same in chunks of just this size."""
        chunks = [slice(first, first + size) for first in range(0, count, size)]
        wave = 4 * thread_count()
        for first in range(0, len(chunks), wave):
            run_in_threads(run, chunks[first : first + wave])
            self.progress(self.status)
