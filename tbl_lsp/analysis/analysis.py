"""From a source to its findings, in four steps. Pure: no files, clock or LSP.

1. `reading` cuts the source into sections, and their prose into passages.
2. `checking` runs the pipeline on each passage that is not in its cache.
3. `placing` moves each finding from its passage's text to the source.
4. `filtering` withdraws the findings that the rest of the document rules out or silences.

After an edit, each step works only on what changed.
"""

from __future__ import annotations

from collections import ChainMap
from collections.abc import Iterator, Mapping, Sequence
from copy import copy

from tbl_lsp.analysis.checking.analyser import BATCH_SIZE, Analyser, batches
from tbl_lsp.analysis.checking.backlog import Backlog
from tbl_lsp.analysis.filtering.document_filter import DocumentFilter
from tbl_lsp.analysis.filtering.recorded import without_recorded
from tbl_lsp.analysis.placing import place
from tbl_lsp.analysis.reading.outline import Outline
from tbl_lsp.hints.finding import Finding, Record
from tbl_lsp.hints.scoring.fix_safety import is_unambiguous, may_apply
from tbl_lsp.hints.scoring.selection import applicable_together
from tbl_lsp.markup.cutting import cutter_for
from tbl_lsp.markup.formats import Format
from tbl_lsp.markup.unchanged import Unchanged, unchanged
from tbl_lsp.text.passages import Passage


class Analysis:
    """One version of a document. It is lazy: each method reads and checks only what it needs."""

    def __init__(self, analyser: Analyser, format: Format, source: str) -> None:
        self.analyser, self.format = analyser, format
        self.outline = Outline(source, cutter_for(source, format, analyser.settings.markup))
        self._filter = DocumentFilter(format.name, has_encoder=bool(analyser.reader))
        self._findings: list[Finding] | None = None
        self._backlog: Backlog | None = None
        self._earlier: tuple[Outline, Unchanged] | None = None
        """The last earlier outline that was fully read, and how much of its text is unchanged."""

    @property
    def source(self) -> str:
        return self.outline.source

    @property
    def is_provisional(self) -> bool:
        return self.outline.cutter.is_provisional

    @property
    def is_finished(self) -> bool:
        """Whether `findings` can return without doing any more work."""
        return self._findings is not None

    @property
    def was_filtered(self) -> bool:
        """Whether the whole document's words have been counted, in this version or another."""
        return self.is_finished or self._filter.has_run

    @property
    def is_english(self) -> bool:
        """Whether the latest version to be checked is in English, taken as a whole."""
        self.findings()
        return self._filter.is_english

    def findings(self) -> list[Finding]:
        """Return the findings in order, with offsets into the source."""
        if self._findings is None:
            for batch in batches(self.unchecked(), BATCH_SIZE):
                self.analyser.check(batch)
            self._findings, self._earlier = self._filtered(self.analyser.findings), None
        return self._findings

    def so_far(self, stand_in: Analysis | None = None) -> Analysis:
        """Return this version with the findings of the passages that are checked already.

        The other passages have none, or those of `stand_in`, a finished analysis of this version.
        """
        if not self.backlog.size:
            return self
        others = stand_in.analyser.findings if stand_in else {}
        return self.with_findings(self._filtered(ChainMap(self.analyser.findings, others)))

    def count_words(self) -> None:
        """Do now the part of filtering that needs no findings."""
        if not self.is_finished:
            self._filtered(self.analyser.findings)

    def _filtered(self, found: Mapping[Passage, Sequence[Finding]]) -> list[Finding]:
        changed, checked = self._filter.changed_sections(self.outline), self.analyser.findings
        unfinished = {s for s in changed if any(p not in checked for *_, p in s.passages)}
        is_whole = all(p in found for section in unfinished for *_, p in section.passages)
        placed = {section: place(section, found) for section in changed}
        return self._filter.apply(self.outline, placed, unfinished, is_whole=is_whole)

    def reading_steps(self, size: int) -> Iterator[None]:
        """Read the source, and yield after about every `size` characters that are new."""
        outline = self.outline
        outline.read_through(outline.offsets[-1] + size)
        while not outline.is_complete:
            yield
            outline.read_through(outline.offsets[-1] + size)

    @property
    def backlog(self) -> Backlog:
        """The passages that neither memory nor the store has. Whoever takes one must check it."""
        if self._backlog is None:
            waiting = set(() if self.is_finished else self.analyser.recall(self.unchecked()))
            changed = self._filter.changed_sections(self.outline) if waiting else {}
            self._backlog = Backlog(
                (offset + block.source_span(at, at + 1)[0], passage)
                for section, offset in changed.items()
                for block, at, passage in section.passages
                if passage in waiting
            )
        return self._backlog

    @property
    def share_checked(self) -> float:
        return max(1 - self.backlog.size / (len(self.source) or 1), 0)

    def unchecked(self) -> list[Passage]:
        """Read the whole source, and return the passages that still need checking."""
        self.outline.read_through(len(self.source))
        changed = self._filter.changed_sections(self.outline)
        return self.analyser.unchecked(p for section in changed for *_, p in section.passages)

    def edited(
        self, source: str, same: Unchanged | None = None, *, hurried: bool = False
    ) -> Analysis:
        """Return the analysis of a later version. Its results are those of a fresh analysis.

        There are two exceptions. After a `hurried` edit, a long file of code is parsed only around
        the edit, so the analysis is provisional. And typing never raises the encoder's threshold.
        """
        earlier, same = self.outline, same or unchanged(self.source, source)
        if not earlier.is_complete:
            if self._earlier is None:
                return Analysis(self.analyser, self.format, source)
            earlier, same = self._earlier[0], same.and_in(self._earlier[1])
        later = copy(self)
        later.outline = earlier.edited(source, same, hurried)
        later._findings, later._backlog, later._earlier = None, None, (earlier, same)
        return later

    def checked_by(self, analyser: Analyser) -> Analysis:
        """Return another analyser's analysis of this version, which shares its reading."""
        other = copy(self)
        other.analyser, other._findings, other._backlog = analyser, None, None
        other._filter = DocumentFilter(self.format.name, has_encoder=bool(analyser.reader))
        return other

    def moved_to(self, version: Analysis) -> Analysis:
        """Like `edited`, for an edit that another analyser's analysis has already read."""
        later = version.checked_by(self.analyser)
        later._filter = self._filter
        return later

    def without(self, records: Sequence[Record]) -> Analysis:
        """Return this version without the recorded findings. An edit brings them back."""
        return self.with_findings(without_recorded(self.findings(), records)) if records else self

    def with_findings(self, findings: list[Finding]) -> Analysis:
        amended = copy(self)
        amended._findings, amended._backlog = findings, None
        return amended


def fix_all(analysis: Analysis, *, unsafe: bool = False) -> list[Finding]:
    """Return the findings whose first fixes `--fix` applies."""
    return applicable_together(filter(is_unambiguous if unsafe else may_apply, analysis.findings()))
