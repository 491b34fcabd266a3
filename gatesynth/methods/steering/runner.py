"""Running a batch through a kernel on every core, while the caller hears of the progress."""

import math
from collections.abc import Callable

from gatesynth.runtime.progress import Progress, Update, part_of
from gatesynth.runtime.threads import run_in_threads, thread_count


class Runner:
    """The base of an optimiser. The caller can cancel whenever `progress` is called."""

    progress: Progress
    status: Update

    def report(self, update: Update) -> None:
        """Tell the caller where the solve is; the same is repeated during long batches."""
        self.status = Update(update.fraction, update.message)
        self.progress(update)

    def paused(self) -> Progress:
        """Progress for an inner solve, during which the fraction stays where it is."""
        return part_of(self.progress, self.status.fraction, self.status.fraction)

    def in_parallel(self, run: Callable[[slice], None], count: int, most: float) -> None:
        """Share `count` rows among the threads, in chunks of no more than `most` rows."""
        two_for_each_thread = math.ceil(count / (2 * thread_count()))
        self.in_chunks(run, count, max(1, min(int(most), two_for_each_thread)))

    def in_chunks(self, run: Callable[[slice], None], count: int, size: int) -> None:
        """The same in chunks of exactly `size` rows."""
        chunks = [slice(first, first + size) for first in range(0, count, size)]
        between_reports = 4 * thread_count()
        for first in range(0, len(chunks), between_reports):
            run_in_threads(run, chunks[first : first + between_reports])
            self.progress(self.status)
