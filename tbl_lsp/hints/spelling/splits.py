"""Finds a word that a space has split into two other words, as in "straight forward"."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from math import exp

from tbl_lsp.hints.models.encoding import Reader
from tbl_lsp.hints.spelling.context import as_written, context_fits
from tbl_lsp.hints.spelling.speller import Misspelling
from tbl_lsp.hints.spelling.spelling_model import SpellingModel
from tbl_lsp.hints.spelling.suggestions import Candidate
from tbl_lsp.hints.spelling.unknown_words import Suspect
from tbl_lsp.hints.spelling.word_list import UNSEEN
from tbl_lsp.tagging.tokens import Sentence, Token

_EVEN_GAIN, _WORST_FIT = 6.0, -9.0
"""How much better the one word must fit than the two for even odds, and how well in itself."""


def _stands_apart(first: Token, second: Token) -> bool:
    text = first.sentence.passage.text
    is_plain = first.text[1:].islower() and second.text.islower() and not second.is_mentioned
    is_free = (
        text[first.start - 1 : first.start] in " (\n"
        and text[second.end : second.end + 1] in " \n.,;:!?)"
    )
    return is_plain and is_free and text[first.end : second.start].isspace()


def split_words(
    passages: Sequence[list[Sentence]], model: SpellingModel, reader: Reader
) -> Iterator[Misspelling]:
    pairs = [
        (
            Suspect(first, first.start, first.end, first.text),
            [
                Candidate(meant, (), 0, UNSEEN, after=second.end - first.end)
                for meant in (first.word + second.word, f"{first.word} {second.word}")
            ],
        )
        for sentences in passages
        for sentence in sentences
        for first, second in pairwise(sentence.tokens)
        if (first.word, second.word) in model.closed and _stands_apart(first, second)
    ]
    fits = context_fits(pairs, reader)[:, 0].reshape(-1, 2).tolist() if pairs else []
    for (suspect, (closed, _)), (as_one, as_two) in zip(pairs, fits, strict=True):
        if as_one > _WORST_FIT:
            confidence = 1 / (1 + exp(_EVEN_GAIN - as_one + as_two))
            end, suggestions = suspect.end + closed.after, (as_written(suspect, closed),)
            yield Misspelling(suspect, suspect.start, end, suggestions, confidence, 0)
