"""Cuts a block into passages, each with all that its hints depend on."""

import re
from collections.abc import Iterator
from itertools import chain

from tbl_lsp.markup.blocks import OPAQUE, Block
from tbl_lsp.sentences import Passage
from tbl_lsp.text.pairs import unpaired_marks
from tbl_lsp.text.quotes import quotations

_PASSAGE_SIZE = 300
"""A longer block is cut at a sentence's end, so that an edit does not tag all of it again."""
_CUT = re.compile(r"[.!?](?<=[a-z]{5}.)(?<!approx.)\s+(?=[A-Z].{80})", re.DOTALL)
"""After a word too long to be an abbreviation, and before enough text to tell its language."""
_AFTER_ARTICLE = re.compile(rf"{OPAQUE}(?:(?<=\b[Aa]\s.)|(?<=\b[Aa]n\s.))")
_CODE = re.compile(
    r"""(?: ``? | <code> | \\texttt\{ | :(?:class|exc|func|meth|mod):`(?=\w+[`(]) )
        ( \w{2,30} | [A-Z] )""",
    re.VERBOSE,
)
"""Not one small letter, which stands for something else, nor a name that Sphinx may shorten."""


def passages_in(
    block: Block, source: str, continues: bool = False
) -> Iterator[tuple[int, Passage]]:
    """Each with its offset in the block's text."""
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
