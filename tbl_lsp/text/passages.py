"""Cuts a block into passages, each of which holds everything that its hints depend on."""

from __future__ import annotations

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from itertools import chain
from typing import NamedTuple

from tbl_lsp.markup.blocks import OPAQUE, Block, Kind
from tbl_lsp.text.pairs import unpaired_marks
from tbl_lsp.text.quotes import quotations

_PASSAGE_SIZE = 150
"""A longer block is cut at a sentence's end, so that an edit does not tag all of it again."""
_CUT = re.compile(r"[.!?](?<=[a-z]{5}.)(?<!approx.)\s+(?=[A-Z].{80})", re.DOTALL)
"""Matches a sentence end that is safe to cut at.

The word before is too long to be an abbreviation, and enough text follows to identify its language.
"""
_AFTER_ARTICLE = re.compile(rf"{OPAQUE}(?:(?<=\b[Aa]\s.)|(?<=\b[Aa]n\s.))")
_CODE = re.compile(
    r"""(?: ``? | <code> | \\texttt\{ | :(?:class|exc|func|meth|mod):`(?=\w+[`(]) )
        ( \w{2,30} | [A-Z] )""",
    re.VERBOSE,
)
"""Matches the start of inline code, whose sound decides between "a" and "an".

It skips a single lower-case letter, which is a placeholder, and a name that Sphinx may shorten.
"""


class Passage(NamedTuple):
    """A block, or some sentences of it, with all that decides its analysis.

    Token offsets refer to the passage's text.
    """

    text: str
    kind: Kind = Kind.PARAGRAPH
    italics: tuple[int, ...] = ()
    continues: bool = False
    """Whether the passage may continue an unfinished sentence, as after a formula or code."""
    quotes: tuple[int, ...] = ()
    """The offsets at which quoted speech starts and ends, alternately."""
    code: tuple[tuple[int, str], ...] = ()
    """For each piece of inline code after "a" or "an", its offset and its first characters."""
    unpaired: tuple[int, ...] = ()
    """The offsets of brackets and quotes that have no partner in the whole block."""
    is_first: bool = True
    is_last: bool = True
    """`is_first` and `is_last` give the passage's place among the passages of its block."""

    def is_quoted(self, offset: int) -> bool:
        return bisect_right(self.quotes, offset) % 2 == 1

    def cut(self, start: int, end: int, *, continues: bool) -> Passage:
        """Return a span of the passage as a passage of its own."""

        def within(offsets: tuple[int, ...]) -> tuple[int, ...]:
            inside = offsets[bisect_left(offsets, start) : bisect_left(offsets, end)]
            return tuple(at - start for at in inside)

        first_quote = bisect_right(self.quotes, start) // 2 * 2
        quotes = self.quotes[first_quote : bisect_left(self.quotes, end)]
        code = self.code[bisect_left(self.code, (start,)) : bisect_left(self.code, (end,))]
        return Passage(
            self.text[start:end],
            self.kind,
            within(self.italics),
            continues,
            tuple(max(at - start, 0) for at in quotes),
            tuple((at - start, name) for at, name in code),
            within(self.unpaired),
            self.is_first and not start,
            self.is_last and end >= len(self.text),
        )

    def replaced(self, start: int, end: int, new: str) -> Passage:
        def moved(at: int) -> int:
            return at if at <= start else max(at + len(new) - (end - start), start)

        return self._replace(
            text=self.text[:start] + new + self.text[end:],
            italics=tuple(map(moved, self.italics)),
            quotes=tuple(map(moved, self.quotes)),
            code=tuple((moved(at), name) for at, name in self.code),
            unpaired=tuple(map(moved, self.unpaired)),
        )


def passages_in(
    block: Block, source: str, continues: bool = False
) -> Iterator[tuple[int, Passage]]:
    """Yield each passage of the block, after its offset in the block's text."""
    start, text = 0, block.text
    quotes = tuple(chain.from_iterable(quotations(text)))
    code = tuple(
        (opaque.start(), name[1])
        for opaque in _AFTER_ARTICLE.finditer(text)
        if (name := _CODE.match(source, block.source_span(*opaque.span())[0]))
    )
    whole = Passage(text, block.kind, block.italics, continues, quotes, code, unpaired_marks(text))
    while start < len(text):
        cut = _CUT.search(text, start + _PASSAGE_SIZE)
        end = cut.end() if cut else len(text)
        yield start, whole.cut(start, end, continues=continues and not start)
        start = end
