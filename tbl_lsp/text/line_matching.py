"""Matches the lines of two versions of a text, in about linear time.

As in a patience diff, the lines that each version has exactly once are matched first. An exact
method, which takes quadratic time, then has only the short runs between them to match.
"""

from bisect import bisect_left
from collections import Counter
from collections.abc import Iterator, Sequence
from difflib import Match

from tbl_lsp.markup.rewriting import shared_end, shared_start

_LONGEST_RUN = 5000
"""A longer run is matched in parts, which may miss some of its equal lines."""


def matching_blocks(old: Sequence[str], new: Sequence[str]) -> list[Match]:
    """Return the runs of equal lines in order, and last an empty run at the ends, like difflib."""
    blocks: list[Match] = []

    def add(a: int, b: int, size: int) -> None:
        if blocks and (last := blocks[-1]).a + last.size == a and last.b + last.size == b:
            blocks[-1] = Match(last.a, last.b, last.size + size)
        elif size:
            blocks.append(Match(a, b, size))

    old_start = new_start = 0
    for old_end, new_end in [*_anchors(old, new), (len(old), len(new))]:
        for a, b, size in _run_blocks(old[old_start:old_end], new[new_start:new_end]):
            add(old_start + a, new_start + b, size)
        add(old_end, new_end, int(old_end < len(old)))
        old_start, new_start = old_end + 1, new_end + 1
    return [*blocks, Match(len(old), len(new), 0)]


def _anchors(old: Sequence[str], new: Sequence[str]) -> list[tuple[int, int]]:
    """Return the most pairs of unique lines that are in the same order in both versions."""
    old_counts, new_counts = Counter(old), Counter(new)
    places = {line: n for n, line in enumerate(old) if old_counts[line] == 1 == new_counts[line]}
    ends: list[int] = []
    pairs: list[tuple[int, int]] = []
    earlier: dict[tuple[int, int], tuple[int, int] | None] = {}
    for pair in ((places[line], n) for n, line in enumerate(new) if line in places):
        length = bisect_left(ends, pair[0])
        earlier[pair] = pairs[length - 1] if length else None
        ends[length : length + 1], pairs[length : length + 1] = [pair[0]], [pair]
    chain, last = [], pairs[-1] if pairs else None
    while last:
        chain.append(last)
        last = earlier[last]
    return chain[::-1]


def _run_blocks(old: Sequence[str], new: Sequence[str]) -> Iterator[tuple[int, int, int]]:
    from rapidfuzz.distance import Indel

    head = shared_start(old, new)
    tail = shared_end(old[head:], new[head:])
    yield 0, 0, head
    old_size, new_size = len(old) - head - tail, len(new) - head - tail
    parts = min(old_size, new_size) // _LONGEST_RUN + 1
    for part in range(parts if old_size and new_size else 0):
        a, old_end = (head + old_size * n // parts for n in (part, part + 1))
        b, new_end = (head + new_size * n // parts for n in (part, part + 1))
        for block in Indel.editops(old[a:old_end], new[b:new_end]).as_matching_blocks():
            yield a + block.a, b + block.b, block.size
    yield len(old) - tail, len(new) - tail, tail
