"""Checks many documents' passages in shared batches, on all cores if there is enough text."""

import gc
import os
import signal
import sys
import threading
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from concurrent.futures import BrokenExecutor, Executor
from contextlib import contextmanager
from dataclasses import replace

from tbl_lsp.analysis.analysis import Analysis
from tbl_lsp.analysis.checking.analyser import BATCH_SIZE, Analyser, batches, size_of
from tbl_lsp.hints.finding import Finding
from tbl_lsp.hints.models.encoder.reading import Reader
from tbl_lsp.hints.models.hint_model import HintModel
from tbl_lsp.settings.schema import Settings
from tbl_lsp.tagging.model import Model
from tbl_lsp.text.passages import Passage

# Only on Linux is it safe to fork. Elsewhere, each worker must load the models for itself,
# so it takes more characters of prose to make a worker worth starting.
_START_METHOD, _WORTH_A_WORKER = ("fork", 30_000) if sys.platform == "linux" else ("spawn", 150_000)
_MOST_WORKERS, _MOST_WITH_ENCODER = 32, 8
"""Each worker loads a copy of the encoder, which takes 100 MB."""
_COST_OF_READING_ALL = 5
_WARM_UP = "She walk to a old inn, and they recieve it, as is nessasary."
_SMALLEST_BATCH = 6000

_Found = dict[Passage, Sequence[Finding]]

_analyser: Analyser
"""The analyser of a worker process. It is never set in the parent."""


def cores() -> int:
    usable = len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count()
    return min(usable or 1, _MOST_WORKERS)


@contextmanager
def _interrupt_kills() -> Iterator[None]:
    """Let Ctrl-C end this process at once, and so its workers. A broken-off shutdown would hang."""
    is_ours = signal.getsignal(signal.SIGINT) is signal.default_int_handler
    if is_ours := is_ours and threading.current_thread() is threading.main_thread():
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    try:
        yield
    finally:
        if is_ours:
            signal.signal(signal.SIGINT, signal.default_int_handler)


def _shrinking_batches(passages: list[Passage], workers: int) -> Iterator[list[Passage]]:
    """Large batches are quicker, but the last must be small for all workers to end together."""
    batch, left = list[Passage](), size_of(passages)
    size = 0
    for passage in passages:
        batch.append(passage)
        size += len(passage.text)
        if size >= min(max(left // (2 * workers), _SMALLEST_BATCH), BATCH_SIZE):
            yield batch
            batch, left, size = [], left - size, 0
    if batch:
        yield batch


class Workers:
    """A pool of processes that lasts while the same analyser is in use, to keep its word caches."""

    def __init__(self) -> None:
        self._pool: Executor | None = None
        self._analyser: Analyser | None = None

    def close(self) -> None:
        if self._pool:
            with _interrupt_kills():
                self._pool.shutdown(cancel_futures=True)
        self._pool = self._analyser = None

    def check(self, analyses: Iterable[Analysis]) -> Iterator[float]:
        """Check these analyses' unchecked passages. After each batch, yield the share done."""
        waiting: dict[Analyser, list[Passage]] = defaultdict(list)
        for analysis in (uncounted := list(analyses)):
            waiting[analysis.analyser] += analysis.unchecked()
        waiting = {analyser: analyser.recall(passages) for analyser, passages in waiting.items()}
        done, total = 0, sum(map(size_of, waiting.values()))
        for analyser, passages in waiting.items():
            for found in self._found(analyser, passages):
                while uncounted and not found:  # the workers are busy, and this would follow them
                    uncounted.pop().count_words()
                analyser.add(found)
                analyser.save()
                done += size_of(found)
                yield done / total

    def _found(self, analyser: Analyser, passages: list[Passage]) -> Iterator[_Found]:
        yield from self._in_workers(analyser, passages)
        yield from map(analyser.find, batches(analyser.unchecked(passages), BATCH_SIZE))

    def _in_workers(self, analyser: Analyser, passages: list[Passage]) -> Iterator[_Found]:
        """Check as many passages as possible in worker processes. The caller checks the rest.

        The first result is empty, and comes as soon as they have started.
        A sandbox may forbid new processes, and a worker may be killed.
        """
        size = size_of(passages)
        most, work_size = cores(), size
        if analyser.reader:
            most = min(most, _MOST_WITH_ENCODER)
            work_size *= _COST_OF_READING_ALL if analyser.reader.reads_all else 2
        if (count := min(most, work_size // _WORTH_A_WORKER)) < 2:
            return
        work = list(_shrinking_batches(passages, count))
        try:
            results = self._pool_for(analyser, count).map(_find, work)
            yield {}
            for batch, found in zip(work, results, strict=True):
                yield dict(zip(batch, found, strict=True))
        except (OSError, NotImplementedError, BrokenExecutor):
            self.close()

    def _pool_for(self, analyser: Analyser, count: int) -> Executor:
        from concurrent.futures import ProcessPoolExecutor
        from multiprocessing import get_context

        if self._pool is None or self._analyser is not analyser:
            self.close()
            analyser.find([Passage(_WARM_UP)])  # load the models once, before the workers fork
            gc.freeze()  # or garbage collection in each worker would copy the models' pages
            # A copy of the settings lacks their cached checks, whose rules cannot be pickled.
            parts = analyser.model, replace(analyser.settings), analyser.hint_model, analyser.reader
            self._pool = ProcessPoolExecutor(count, get_context(_START_METHOD), _start, parts)
            self._analyser = analyser
        return self._pool


def _start(
    model: Model, settings: Settings, hint_model: HintModel | None, reader: Reader | None
) -> None:
    global _analyser
    _analyser = Analyser(model, settings, hint_model, reader)
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent handles Ctrl-C, with no traceback
    threading.Thread(target=_exit_with_parent, daemon=True).start()


def _exit_with_parent() -> None:
    from multiprocessing import parent_process

    if parent := parent_process():
        parent.join()
        os._exit(1)


def _find(passages: list[Passage]) -> list[Sequence[Finding]]:
    return list(_analyser.find(passages).values())
