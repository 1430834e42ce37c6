"""A source becomes tagged words and hints. Pure: no files, clock or LSP.

Work is cached at two levels: a section is read again only if an edit is in or beside it, and a
passage is checked again only if it changed.
"""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterator
from copy import copy
from typing import NamedTuple

from tbl_lsp.analysis.checking.analyser import Analyser, batches
from tbl_lsp.analysis.filtering.document_filter import Gatherer, directives_in
from tbl_lsp.analysis.filtering.silencing import Directive
from tbl_lsp.analysis.reading.outline import Outline
from tbl_lsp.analysis.reading.section import Section
from tbl_lsp.hints.check import Finding
from tbl_lsp.markup.blocks import Block
from tbl_lsp.markup.cutting import cutter_for
from tbl_lsp.markup.formats import Format
from tbl_lsp.markup.unchanged import Unchanged, unchanged
from tbl_lsp.tagging.tagger import tag_sentence_at
from tbl_lsp.tagging.tokens import Token
from tbl_lsp.text.passages import Passage

BATCH_SIZE = 50_000
"""In characters. A larger batch is no faster, and its tokens take more memory."""
_PASSAGES_TAGGED_AT_ONCE = 100


class Word(NamedTuple):
    start: int
    end: int
    token: Token


class Analysis:
    """One version of a document. It does only the work that each question needs."""

    def __init__(self, analyser: Analyser, format: Format, source: str) -> None:
        self.analyser, self.format = analyser, format
        self._outline = Outline(source, cutter_for(source, format, analyser.settings.markup))
        self._gatherer = Gatherer()
        self._findings: list[Finding] | None = None
        self._earlier: tuple[Outline, Unchanged] | None = None
        """The latest outline that was read to its end, and how much of this source is as in it."""

    @property
    def source(self) -> str:
        return self._outline.source

    @property
    def is_provisional(self) -> bool:
        return self._outline.cutter.is_provisional

    @property
    def is_finished(self) -> bool:
        """Whether `findings` costs nothing."""
        return self._findings is not None

    def edited(
        self, source: str, same: Unchanged | None = None, *, hurried: bool = False
    ) -> Analysis:
        """For a later version. It gives what a new analysis would, unless it is provisional.

        That takes a hurried edit to a long file of code, which is then parsed only around the edit.
        """
        earlier, same = self._outline, same or unchanged(self.source, source)
        if not earlier.is_complete:
            if self._earlier is None:
                return Analysis(self.analyser, self.format, source)
            earlier, same = self._earlier[0], same.and_in(self._earlier[1])
        later = copy(self)
        later._outline = earlier.edited(source, same, hurried)
        later._findings, later._earlier = None, (earlier, same)
        return later

    def _unplaced(self) -> list[Section]:
        self._outline.read_through(len(self.source))
        return [s for s in self._gatherer.new_in(self._outline) if s.findings is None]

    def unchecked(self) -> list[Passage]:
        return self.analyser.unchecked(p for s in self._unplaced() for *_, p in s.passages)

    def steps(self, size: int) -> Iterator[None]:
        """Do all the work, pausing after about `size` characters of new prose."""
        if self._findings is not None:
            return
        outline = self._outline
        outline.read_through(outline.offsets[-1] + 4 * size)
        while not outline.is_complete:
            yield
            outline.read_through(outline.offsets[-1] + 4 * size)
        for number, batch in enumerate(batches(self.unchecked(), size)):
            if number:
                yield
            if waiting := self.analyser.unchecked(batch):  # another request may be at work too
                self.analyser.findings.update(self.analyser.find(waiting))

    def findings(self) -> list[Finding]:
        """In order, with offsets into the source."""
        if self._findings is None:
            for _ in self.steps(BATCH_SIZE):
                pass
            for section in self._unplaced():
                section.place(self.analyser.findings)
            self._findings, self._earlier = self._gatherer.gather(self._outline), None
        return self._findings

    def passages(self) -> Iterator[Passage]:
        for _, section in self._outline.overlapping(0, len(self.source)):
            yield from (passage for *_, passage in section.passages)

    def directives(self) -> list[Directive]:
        return directives_in(self._outline, 0, len(self.source))

    def _passages_in(self, start: int, end: int) -> Iterator[tuple[int, Block, int, Passage]]:
        """Those that overlap a span, each after its section's offset and as the section has it."""
        for offset, section in self._outline.overlapping(start, end):
            for block, at, passage in section.passages:
                if block.start < end - offset and block.end > start - offset:
                    low, high = block.source_span(at, at + len(passage.text))
                    if low < end - offset and high > start - offset:
                        yield offset, block, at, passage

    def sentences(self, start: int = 0, end: int | None = None) -> Iterator[list[Word]]:
        """The sentences of every passage that overlaps a span of the source."""
        placed = list(self._passages_in(start, len(self.source) if end is None else end))
        for first in range(0, len(placed), _PASSAGES_TAGGED_AT_ONCE):
            some = placed[first : first + _PASSAGES_TAGGED_AT_ONCE]
            tagged = self.analyser.sentences([passage for *_, passage in some])
            for (offset, block, at, _), sentences in zip(some, tagged, strict=True):
                for sentence in sentences:
                    yield [_word(offset, block, at, token) for token in sentence.tokens]

    def word_at(self, position: int) -> Word | None:
        placed = list(self._passages_in(position, position + 1))
        for offset, block, at, passage in reversed(placed):  # asides first
            if (in_block := block.offset_of(position - offset)) is not None:
                tokens = tag_sentence_at(self.analyser.model, passage, in_block - at)
                index = bisect_right(tokens, in_block - at, key=lambda token: token.end)
                if tokens and tokens[index].start <= in_block - at:
                    return _word(offset, block, at, tokens[index])
        return None

    def place_for_comment(self, position: int, line_end: int) -> int | None:
        """Where the prose that runs through `position` stops on its line; None within quotes."""
        blocks = [placed[:2] for placed in self._passages_in(position, position + 1)]
        ends = [
            offset + piece.end
            for offset, block in blocks
            for piece in block.pieces
            if offset + piece.start < line_end and not block.escapes
            if piece.copied or self.format.is_code or offset + piece.start <= position
        ]
        is_in_quotes = any(block.escapes for _, block in blocks)
        if is_in_quotes and not position < max(ends, default=0) <= line_end:
            return None
        return min(max(ends, default=position), line_end)


def _word(offset: int, block: Block, at: int, token: Token) -> Word:
    start, end = block.source_span(at + token.start, at + token.end)
    return Word(offset + start, offset + end, token)


def fix_all(analysis: Analysis) -> list[Finding]:
    """Those whose first fix can be applied unseen, without overlaps."""
    chosen: list[Finding] = []
    for finding in analysis.findings():
        if finding.unambiguous and (not chosen or finding.start >= chosen[-1].end):
            chosen.append(finding)
    return chosen
