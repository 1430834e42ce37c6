"""A document's tagged words, with their offsets in the source. No checks are run."""

from bisect import bisect_right
from collections.abc import Iterator
from typing import NamedTuple

from tbl_lsp.analysis.analysis import Analysis
from tbl_lsp.markup.blocks import Block
from tbl_lsp.tagging.tagger import tag_sentence_at
from tbl_lsp.tagging.tokens import Token

_PASSAGES_TAGGED_AT_ONCE = 100


class Word(NamedTuple):
    start: int
    end: int
    token: Token


def tagged_sentences(
    analysis: Analysis, start: int = 0, end: int | None = None
) -> Iterator[list[Word]]:
    """Yield the sentences of every passage that overlaps a span of the source."""
    placed = list(analysis.outline.passages_in(start, len(analysis.source) if end is None else end))
    for first in range(0, len(placed), _PASSAGES_TAGGED_AT_ONCE):
        some = placed[first : first + _PASSAGES_TAGGED_AT_ONCE]
        tagged = analysis.analyser.sentences([passage for *_, passage in some])
        for (offset, block, at, _), sentences in zip(some, tagged, strict=True):
            for sentence in sentences:
                yield [_word(offset, block, at, token) for token in sentence.tokens]


def word_at(analysis: Analysis, position: int) -> Word | None:
    """Return the word at an offset of the source. Its token records the rules that retagged it."""
    placed = list(analysis.outline.passages_in(position, position + 1))
    for offset, block, at, passage in reversed(placed):  # try a footnote before its outer block
        if (in_block := block.offset_of(position - offset)) is not None:
            tokens = tag_sentence_at(analysis.analyser.model, passage, in_block - at)
            index = bisect_right(tokens, in_block - at, key=lambda token: token.end)
            if tokens and tokens[index].start <= in_block - at:
                return _word(offset, block, at, tokens[index])
    return None


def _word(offset: int, block: Block, at: int, token: Token) -> Word:
    start, end = block.source_span(at + token.start, at + token.end)
    return Word(offset + start, offset + end, token)
