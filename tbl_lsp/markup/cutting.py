"""Cuts a source into sections that can be read alone, so that an edit reads only its own."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import repeat
from typing import Protocol

from tbl_lsp.markup.blocks import Block, Prose
from tbl_lsp.markup.directives import NO_MARKUP, OwnMarkup
from tbl_lsp.markup.formats import Format, Read
from tbl_lsp.markup.unchanged import Unchanged


class Cutter(Protocol):
    """For one version of a source."""

    is_provisional: bool
    """Whether it rests on a guess, which an edit that is not hurried would put right."""

    def sections(self, start: int) -> Iterator[tuple[int, Prose]]:
        """From where one starts, each section's end and its prose."""

    def edited(self, source: str, same: Unchanged, hurried: bool) -> tuple[Cutter, Unchanged]:
        """A cutter for a later version, and the parts where its sections are the same.

        A section in the head is the same if the next one lies in the head too. From any cut in the
        tail that both versions have, all are the same.
        """


def cutter_for(source: str, format: Format, own: OwnMarkup) -> Cutter:
    if isinstance(format.read, str):
        from tbl_lsp.markup.readers.comments import (
            CommentCutter,  # only now, which keeps start-up short
        )

        return CommentCutter(source, format.read, own)
    return _AtBoundaries(source, format, format.read, own)


def blocks_in(source: str, format: Format) -> Iterator[tuple[Block, str]]:
    """Each with the source of its section, which its offsets are into."""
    start = 0
    for end, prose in cutter_for(source, format, NO_MARKUP).sections(start):
        yield from zip(prose.blocks, repeat(source[start:end]))
        start = end


class _AtBoundaries:
    """Cuts at each of the format's boundaries, unless the text before it is unfinished."""

    is_provisional = False

    def __init__(self, source: str, format: Format, read: Read, own: OwnMarkup) -> None:
        self._source, self._format, self._read, self._own = source, format, read, own
        self._has_lf = "\n" in source
        self._searched = source if self._has_lf else source.replace("\r", "\n")
        self._start = int(source.startswith("\ufeff"))
        opening = format.opening and format.opening.find(source, self._start)
        self._body = opening.end() if opening else self._start

    def edited(self, source: str, same: Unchanged, hurried: bool) -> tuple[Cutter, Unchanged]:
        later = _AtBoundaries(source, self._format, self._read, self._own)
        if later._has_lf != self._has_lf:
            return later, Unchanged()
        # An edit far away can open or close what the source starts with.
        tail = min(same.tail, len(source) - later._body, len(self._source) - self._body)
        return later, Unchanged(same.head if later._body == self._body else 0, tail)

    def sections(self, start: int) -> Iterator[tuple[int, Prose]]:
        if start < self._start:
            yield (start := self._start), Prose([], [])
        if start < self._body and self._format.opening:
            start, prose = self._finished(start, self._body, self._format.opening.read)
            yield start, prose
        while start < len(self._source):
            start, prose = self._finished(start, self._cut_after(start), self._read)
            yield start, prose

    def _finished(self, start: int, end: int, read: Read) -> tuple[int, Prose]:
        stride = 1
        while True:
            prose = read(self._source[start:end], self._own)
            if not prose.unfinished or end == len(self._source):
                return end, prose
            for _ in range(stride):
                end = self._cut_after(end)
            stride *= 2  # which keeps time linear

    def _cut_after(self, position: int) -> int:
        boundary = self._format.boundary and self._format.boundary.search(self._searched, position)
        return boundary.end() if boundary else len(self._source)
