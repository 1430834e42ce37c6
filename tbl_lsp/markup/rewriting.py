"""Turns a change to a block's text into a change to its source that leaves markup whole."""

import re
from collections.abc import Sequence
from itertools import compress, count
from operator import ne

from tbl_lsp.markup.blocks import Block

_FIRST_WORD = re.compile(r"(\S+)\s+")


def shared_start(old: Sequence[object], new: Sequence[object]) -> int:
    return next(compress(count(), map(ne, old, new)), min(len(old), len(new)))


def shared_end(old: Sequence[object], new: Sequence[object]) -> int:
    return shared_start(old[::-1], new[::-1])


def _escaped(text: str, block: Block) -> str:
    return text.translate(str.maketrans(dict(block.escapes))) if block.escapes else text


def rewrite(block: Block, source: str, start: int, end: int, new: str) -> str | None:
    """Return the source that turns `block.text[start:end]` into `new`; None if markup blocks it."""
    old = block.text[start:end]
    outer_start, outer_end = block.source_span(start, end)
    if source[outer_start:outer_end] == old:
        return None if block.is_locked(outer_start, outer_end) else _escaped(new, block)
    # Leave the longest common prefix untouched, or failing that the longest common suffix.
    # So "the *the*" loses its first word, and keeps its markup.
    head, tail = shared_start(old, new), shared_end(old, new)
    for kept_head, kept_tail in (
        (head, shared_end(old[head:], new[head:])),
        (shared_start(old[: len(old) - tail], new[: len(new) - tail]), tail),
    ):
        first, last = start + kept_head, end - kept_tail
        if first == last:
            # Attach an insertion to the character before it, but keep a bracket outside markup.
            follows = kept_head and not (kept_tail and new.startswith(")", kept_head))
            inner_start = inner_end = (
                block.source_span(first - 1, first)[1]
                if follows
                else block.source_span(first, first + 1)[0]
            )
        elif block.has_markup_within(first, last):
            continue
        else:
            inner_start, inner_end = block.source_span(first, last)
        if not block.is_locked(inner_start - (first == last), inner_end):
            middle = _escaped(new[kept_head : len(new) - kept_tail], block)
            return source[outer_start:inner_start] + middle + source[inner_end:outer_end]
    return None


def keeping_line_break(
    block: Block, source: str, start: int, end: int, options: tuple[str, ...]
) -> tuple[int, tuple[str, ...]]:
    """Return an edit's end and replacements, adjusted so that it keeps a line break.

    An edit that deletes a line's first word then takes the space after it, not the break before it.
    """
    low, high = block.source_span(start, end)
    first_word = _FIRST_WORD.match(block.text, start, end)
    is_wrapped = "\n" in source[low:high] or "\r" in source[low:high]
    has_space = block.text.startswith(" ", end) and source.startswith(" ", high)
    if first_word and is_wrapped and has_space and options == (first_word[1],):
        return end + 1, (first_word[0],)
    return end, options
