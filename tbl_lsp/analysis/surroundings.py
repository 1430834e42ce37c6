"""Hints about a block's own marks, which the blocks around it may answer."""

import re
from collections.abc import Callable, Iterable
from typing import NamedTuple

from tbl_lsp.hints.check import Finding
from tbl_lsp.hints.checks import final_stop, unpaired_mark
from tbl_lsp.markup.blocks import Block, Kind
from tbl_lsp.text.pairs import CLOSERS, OPENERS, facing

OPEN_ENDED = (final_stop.check.code, unpaired_mark.check.code)
"""The codes of the hints that more text could answer."""
_REACH = 1500
"""In characters of the source, on each side of a block."""
_QUOTES, _CUSTOM, _CUSTOM_SHARE = '"“”', 3, 0.02

_PLAIN_GAP = re.compile(
    r"(?:\s|#|[=\-~*]{3,}|</?(?:p|h\d|div|section|article|main|body|html)\b[^<>]*>|\\\w*section\*?\{)*+"
)
"""What may lie between a paragraph and the next, with no list, formula or code."""


class Placed(NamedTuple):
    offset: int
    """Of its section in the source."""
    block: Block
    unpaired: frozenset[str]
    """The kinds of mark that have no partner in it."""


BlocksIn = Callable[[int, int], list[Placed]]
"""Gives the blocks that overlap a span of the source, in order."""


def unanswered(hints: Iterable[Finding], source: str, blocks_in: BlocksIn) -> list[Finding]:
    kept = [h for h in hints if h.code not in OPEN_ENDED or not _is_answered(h, source, blocks_in)]
    quotes = {
        h
        for h in kept
        if h.code == unpaired_mark.check.code and source[h.start] in _QUOTES and not h.replacements
    }
    # In excerpts, subtitles and verse, it is the custom for quotations to cross paragraphs.
    if len(quotes) >= _CUSTOM and len(quotes) >= _CUSTOM_SHARE * sum(map(source.count, _QUOTES)):
        return [hint for hint in kept if hint not in quotes]
    return kept


def _is_answered(hint: Finding, source: str, blocks_in: BlocksIn) -> bool:
    if not (holders := blocks_in(hint.start, hint.start + 1)):
        return True
    offset, own, _ = holders[-1]
    start, end = offset + own.start, offset + own.end
    after = [one for one in blocks_in(end, end + _REACH) if one.block is not own]
    if hint.code == final_stop.check.code:
        return _leads_on(source, hint.end, after[0] if after else None)
    first, last = (own.offset_of(at - offset) for at in (hint.start, hint.end - 1))
    marks = [facing(own.text, at) for at in (first, last) if at is not None] or [""]
    if marks[0] not in CLOSERS or marks[-1] in OPENERS:
        before = (one for one in blocks_in(max(start - _REACH, 0), start) if one.block is not own)
        return any(OPENERS.get(marks[-1]) in one.unpaired for one in before)
    goes_on = marks[0] == "“" and bool(after) and facing(after[0].block.text, 0) == marks[0]
    return goes_on or any(CLOSERS[marks[0]] in one.unpaired for one in after)


def _leads_on(source: str, end: int, following: Placed | None) -> bool:
    gap = _PLAIN_GAP.match(source, end, end + _REACH)
    if following is None:
        return not gap or gap.end() < len(source)
    offset, block, _ = following
    is_new = block.kind is not Kind.FRAGMENT and block.text[0].isupper()
    return not (is_new and gap and gap.end() >= offset + block.start)
