"""Findings about a block's own marks, which the blocks around it may answer."""

from __future__ import annotations

import re
from bisect import bisect_left
from functools import cached_property
from operator import attrgetter
from typing import NamedTuple

from tbl_lsp.analysis.outline import Outline
from tbl_lsp.analysis.section import DOUBLE_QUOTES, NO_MARKS, Section
from tbl_lsp.hints.check import Finding
from tbl_lsp.hints.checks import final_stop, unpaired_mark
from tbl_lsp.markup.blocks import Block, Kind
from tbl_lsp.text.pairs import CLOSERS, OPENERS, facing

OPEN_ENDED = (final_stop.check.code, unpaired_mark.check.code)
"""The codes of the hints that more text could answer."""
_REACH = 1500
"""In characters of the source, on each side of a block."""
_CUSTOM, _CUSTOM_SHARE = 3, 0.02
_MOST_FOOTNOTES = 20
"""Blocks that may lie inside one other."""
_start = attrgetter("start")

_PLAIN_GAP = re.compile(
    r"(?:\s|#|[=\-~*]{3,}|</?(?:p|h\d|div|section|article|main|body|html)\b[^<>]*>|\\\w*section\*?\{)*+"
)
"""What may lie between a paragraph and the next, with no list, formula or code."""


class _Neighbour(NamedTuple):
    offset: int
    """Of its section in the source."""
    block: Block
    unpaired: frozenset[str]
    """The kinds of mark that have no partner in it."""


class Surroundings:
    """For one version of a document, whose sections all have their findings."""

    def __init__(self, outline: Outline) -> None:
        self._outline = outline
        self._standing: dict[Section, list[Finding]] = {}
        """Each section's findings that nothing within `_REACH` answers."""
        self._earlier: dict[Section, list[Finding]] = {}
        """The same for the outline that this one was edited from."""

    def edited(self, outline: Outline) -> Surroundings:
        later = Surroundings(outline)
        later._earlier = self._standing
        return later

    @cached_property
    def layout(self) -> str:
        """The source as its writer sees it. A format where that differs is one section."""
        outline = self._outline
        last = outline.sections[-1]
        return (
            outline.source if last.layout is last.source else last.layout.rjust(len(outline.source))
        )

    def unanswered(self) -> list[Finding]:
        """With offsets into the source."""
        low, high = self._outline.fresh
        stale = {
            section for _, section in self._outline.overlapping(low - _REACH - 1, high + _REACH + 1)
        }
        found = []
        for offset, section in self._outline:
            if section.findings:
                standing = None if section in stale else self._earlier.get(section)
                if standing is None:
                    standing = [
                        f for f in section.findings if not self._is_answered(f.moved(offset))
                    ]
                self._standing[section] = standing
                for finding in standing:
                    found.append(finding.moved(offset))
        self._earlier = {}
        return found

    def without_customary_quotes(self, findings: list[Finding]) -> list[Finding]:
        """In excerpts, subtitles and verse, it is the custom for quotations to cross paragraphs."""
        code = unpaired_mark.check.code
        quotes = {
            id(f)
            for f in findings
            if f.code == code and not f.replacements and self.layout[f.start] in DOUBLE_QUOTES
        }
        total = (
            sum(map(attrgetter("quotes"), self._outline.sections))
            if len(quotes) >= _CUSTOM
            else None
        )
        if total is not None and len(quotes) >= _CUSTOM_SHARE * total:
            return [finding for finding in findings if id(finding) not in quotes]
        return findings

    def _blocks(self, start: int, end: int) -> list[_Neighbour]:
        """Those that overlap a span of the source, in order."""
        found = []
        for offset, section in self._outline.overlapping(start, end):
            low, high = (
                bisect_left(section.blocks, at - offset, key=_start) for at in (start, end)
            )
            found += [
                _Neighbour(offset, block, section.unpaired.get(block.start, NO_MARKS))
                for block in section.blocks[max(low - _MOST_FOOTNOTES, 0) : high]
                if offset + block.end > start
            ]
        return found

    def _is_answered(self, finding: Finding) -> bool:
        if finding.code not in OPEN_ENDED:
            return False
        if not (holders := self._blocks(finding.start, finding.start + 1)):
            return True
        offset, own, _ = holders[-1]
        start, end = offset + own.start, offset + own.end
        after = [one for one in self._blocks(end, end + _REACH) if one.block is not own]
        if finding.code == final_stop.check.code:
            return _leads_on(self.layout, finding.end, after[0] if after else None)
        first, last = (own.offset_of(at - offset) for at in (finding.start, finding.end - 1))
        marks = [facing(own.text, at) for at in (first, last) if at is not None] or [""]
        if marks[0] not in CLOSERS or marks[-1] in OPENERS:
            before = self._blocks(max(start - _REACH, 0), start)
            return any(
                OPENERS.get(marks[-1]) in one.unpaired for one in before if one.block is not own
            )
        goes_on = marks[0] == "“" and bool(after) and facing(after[0].block.text, 0) == marks[0]
        return goes_on or any(CLOSERS[marks[0]] in one.unpaired for one in after)


def _leads_on(source: str, end: int, following: _Neighbour | None) -> bool:
    gap = _PLAIN_GAP.match(source, end, end + _REACH)
    if following is None:
        return not gap or gap.end() < len(source)
    offset, block, _ = following
    is_new = block.kind is not Kind.FRAGMENT and block.text[0].isupper()
    return not (is_new and gap and gap.end() >= offset + block.start)
