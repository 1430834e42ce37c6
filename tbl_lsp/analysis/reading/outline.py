"""One version of a source as a list of sections, which are read lazily from the start."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from functools import cached_property

from tbl_lsp.analysis.reading.section import Section
from tbl_lsp.analysis.reading.silencing_comments import Directive
from tbl_lsp.markup.blocks import Block
from tbl_lsp.markup.continuation import Lead
from tbl_lsp.markup.cutting import Cutter
from tbl_lsp.markup.unchanged import Unchanged
from tbl_lsp.text.passages import Passage


class Outline:
    def __init__(self, source: str, cutter: Cutter) -> None:
        self.source, self.cutter = source, cutter
        self.sections: list[Section] = []
        """The sections read so far. They have no gaps, and match those of a fresh reading."""
        self.offsets = [0]
        """The start of each section, followed by the end of the last section."""
        self._earlier: Outline | None = None
        self._tail = 0
        """How many characters at the end of the source are the same as in the earlier outline."""
        self._unread = cutter.sections(0)

    @property
    def is_complete(self) -> bool:
        return self.offsets[-1] == len(self.source)

    @cached_property
    def layout(self) -> str:
        """The source as its writer sees it, such as a notebook's text without the JSON around it.

        The outline must be fully read. A format whose layout is not its source has one section.
        """
        last = self.sections[-1] if self.sections else None
        return (
            last.layout.rjust(len(self.source))
            if last and last.layout is not last.source
            else self.source
        )

    def edited(self, source: str, same: Unchanged, hurried: bool) -> Outline:
        """Return a later version's outline, which reads only what changed.

        This outline must be fully read.
        """
        cutter, (head, tail) = self.cutter.edited(source, same, hurried)
        later = Outline(source, cutter)
        kept = max(min(bisect_right(self.offsets, head), len(self.sections)) - 2, 0)
        later.sections, later.offsets = self.sections[:kept], self.offsets[: kept + 1]
        later._unread = cutter.sections(self.offsets[kept])
        later._earlier, later._tail = self, tail
        return later

    def read_through(self, position: int) -> None:
        while self.offsets[-1] <= position and not self.is_complete:
            start, (end, prose) = self.offsets[-1], next(self._unread)
            lead = self.sections[-1].leaves if self.sections else Lead.FULL_STOP
            self.sections.append(Section(self.source[start:end], lead, prose))
            self.offsets.append(end)
            if self._earlier and len(self.source) - end <= self._tail:
                self._take_rest_of(self._earlier, end)
        if self.is_complete:
            self._earlier = None

    def _take_rest_of(self, earlier: Outline, end: int) -> None:
        """Reuse the rest of `earlier`, if it has a section that starts here with the same lead."""
        growth = len(self.source) - len(earlier.source)
        index = bisect_left(earlier.offsets, end - growth)
        if (
            earlier.offsets[index] == end - growth
            and index < len(earlier.sections)
            and earlier.sections[index].lead is self.sections[-1].leaves
        ):
            self.sections += earlier.sections[index:]
            self.offsets += [offset + growth for offset in earlier.offsets[index + 1 :]]

    def overlapping(self, start: int, end: int) -> list[tuple[int, Section]]:
        self.read_through(end)
        span = slice(max(bisect_right(self.offsets, start) - 1, 0), bisect_left(self.offsets, end))
        return list(zip(self.offsets[span], self.sections[span], strict=False))

    def passages(self) -> Iterator[Passage]:
        for _, section in self.overlapping(0, len(self.source)):
            yield from (passage for *_, passage in section.passages)

    def passages_in(self, start: int, end: int) -> Iterator[tuple[int, Block, int, Passage]]:
        """Yield the passages in a span as: section offset, block, offset in block, passage."""
        for offset, section in self.overlapping(start, end):
            for block, at, passage in section.passages:
                if block.start < end - offset and block.end > start - offset:
                    low, high = block.source_span(at, at + len(passage.text))
                    if low < end - offset and high > start - offset:
                        yield offset, block, at, passage

    def directives(self, start: int = 0, end: int | None = None) -> list[Directive]:
        sections = self.overlapping(start, len(self.source) if end is None else end)
        return [d.moved(offset) for offset, section in sections for d in section.directives]
