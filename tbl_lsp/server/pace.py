"""Paces the work on a long document: where to go on, how much to do at once, and when to report."""

from collections.abc import Iterator
from time import monotonic

from tbl_lsp.analysis.analysis import Analysis
from tbl_lsp.analysis.checking.backlog import Backlog
from tbl_lsp.garbage import making_lasting_objects
from tbl_lsp.text.passages import Passage

SHORT_BACKLOG = 20_000
"""In characters. No more than this is checked whole before any of its hints are sent."""
_ABOVE, _BELOW = 1500, 2500
"""The characters before and after the writer's place that count as their screen."""
_SHORT_STEP, _LONG_STEP = 4000, 8000
"""In characters. A long step is faster for its size, but keeps a request waiting."""
_SECONDS_UNTIL_IDLE, _SECONDS_BETWEEN_REPORTS = 2.0, 0.4
_LONG_BACKLOG = 500_000
"""In characters. A report costs time in proportion to the backlog, so beyond this they thin out."""


class Pace:
    def __init__(self) -> None:
        self._place, self._active_at, self._report_at = 0, monotonic(), 0.0

    def move_to(self, offset: int) -> None:
        """Note where the writer has just typed or looked."""
        self._place, self._active_at = offset, monotonic()

    def is_screen_waiting(self, backlog: Backlog) -> bool:
        return backlog.has_any(self._place - _ABOVE, self._place + _BELOW)

    def next_batch(self, backlog: Backlog) -> list[Passage]:
        is_idle = monotonic() > self._active_at + _SECONDS_UNTIL_IDLE
        if self.is_screen_waiting(backlog):
            self._report_at = 0
        return backlog.take(self._place - _ABOVE, _LONG_STEP if is_idle else _SHORT_STEP)

    def is_report_due(self, backlog: Backlog) -> bool:
        """Whether to send the hints so far: at once for the writer's screen, or now and then."""
        if is_due := backlog.size > 0 and monotonic() >= self._report_at:
            wait = _SECONDS_BETWEEN_REPORTS * max(1, backlog.size / _LONG_BACKLOG)
            self._report_at = monotonic() + wait
        return is_due


def plain_steps(analysis: Analysis, pace: Pace, *, is_whole: bool) -> Iterator[None]:
    """Check the writer's screen. Check the rest too if `is_whole`, or if little is left."""
    yield from analysis.reading_steps(_LONG_STEP)
    analyser, backlog = analysis.analyser, analysis.backlog
    while backlog.size and analyser.unloaded():
        yield
        for load in analyser.unloaded()[:1]:
            with making_lasting_objects():
                load()
    if 0 < backlog.size <= _LONG_STEP:
        analyser.check(backlog.take(0, _LONG_STEP))
    is_whole = is_whole or backlog.size <= SHORT_BACKLOG
    while backlog.size and (is_whole or pace.is_screen_waiting(backlog)):
        analyser.check(pace.next_batch(backlog))
        if backlog.size:
            yield
    if not backlog.size:
        analyser.make_room(analysis.outline.passages())


def is_quick(analysis: Analysis) -> bool:
    """Whether `at_hand` has no model to load and no long document to read."""
    is_short = len(analysis.source) <= SHORT_BACKLOG
    return analysis.was_filtered or (is_short and not analysis.analyser.unloaded())


def at_hand(analysis: Analysis) -> Analysis:
    """Return the analysis, or only its findings so far if the rest would be a long wait."""
    return analysis.so_far() if analysis.backlog.size > SHORT_BACKLOG else analysis
