"""Tells whether nearby blocks answer a finding about punctuation, that is, show it to be wrong.

A nearby block may close an open bracket or quote, or continue an unfinished sentence.
"""

import re
from bisect import bisect_left
from operator import attrgetter
from typing import NamedTuple

from tbl_lsp.analysis.reading.outline import Outline
from tbl_lsp.analysis.reading.section import NO_MARKS
from tbl_lsp.hints.catalogue import check_for
from tbl_lsp.hints.check import Answer
from tbl_lsp.hints.finding import Finding
from tbl_lsp.markup.blocks import Block, Kind
from tbl_lsp.text.pairs import CLOSERS, OPENERS, facing

REACH = 1500
"""How far to look on each side of a block, in characters of the source."""
_MOST_FOOTNOTES = 20
"""The most blocks, such as footnotes, that are expected to lie inside another block."""
_start = attrgetter("start")

_PLAIN_GAP = re.compile(
    r"(?:\s|#|[=\-~*]{3,}|</?(?:p|h\d|div|section|article|main|body|html)\b[^<>]*>|\\\w*section\*?\{)*+"
)
"""Matches the gap between two paragraphs when no list, formula or code lies between them."""


class _Neighbour(NamedTuple):
    offset: int
    """The offset of the block's section in the source."""
    block: Block
    unpaired: frozenset[str]
    """The kinds of bracket and quote that are unpaired in the block."""


def _blocks(outline: Outline, start: int, end: int) -> list[_Neighbour]:
    """Return the blocks that overlap a span of the source, in order."""
    found = []
    for offset, section in outline.overlapping(start, end):
        low, high = (bisect_left(section.blocks, at - offset, key=_start) for at in (start, end))
        found += [
            _Neighbour(offset, block, section.unpaired.get(block.start, NO_MARKS))
            for block in section.blocks[max(low - _MOST_FOOTNOTES, 0) : high]
            if offset + block.end > start
        ]
    return found


def is_answered(finding: Finding, outline: Outline) -> bool:
    """Whether nearby blocks show a finding to be wrong.

    The result depends only on the sections within `REACH` of the finding's own section.
    """
    if not (answer := check_for(finding.code).answered_by):
        return False
    if not (holders := _blocks(outline, finding.start, finding.start + 1)):
        return True
    offset, own, _ = holders[-1]
    start, end = offset + own.start, offset + own.end
    after = [one for one in _blocks(outline, end, end + REACH) if one.block is not own]
    if answer is Answer.CONTINUATION:
        return _leads_on(outline.layout, finding.end, after[0] if after else None)
    first, last = (own.offset_of(at - offset) for at in (finding.start, finding.end - 1))
    marks = [facing(own.text, at) for at in (first, last) if at is not None] or [""]
    if marks[0] not in CLOSERS or marks[-1] in OPENERS:
        before = _blocks(outline, max(start - REACH, 0), start)
        return any(OPENERS.get(marks[-1]) in one.unpaired for one in before if one.block is not own)
    # Speech may go on in the next paragraph, or end with what it introduces.
    goes_on = marks[0] == "“" and any(
        facing(block.text, 0) == "“" or (block.is_quotation and own.text.rstrip().endswith(":"))
        for _, block, _ in after[:1]
    )
    return goes_on or any(CLOSERS[marks[0]] in one.unpaired for one in after)


def _leads_on(source: str, end: int, following: _Neighbour | None) -> bool:
    """Whether the sentence that stops at `end` may continue in what follows its block."""
    gap = _PLAIN_GAP.match(source, end, end + REACH)
    if following is None:
        return not gap or gap.end() < len(source)
    offset, block, _ = following
    is_new = block.kind is not Kind.FRAGMENT and block.text[0].isupper()
    return not (is_new and gap and gap.end() >= offset + block.start)
