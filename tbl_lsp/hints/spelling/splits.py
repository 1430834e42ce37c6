"""Finds a word that a space has split into two other words, as in "straight forward"."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from math import exp

from tbl_lsp.hints.models.encoding import Lstm
from tbl_lsp.hints.spelling.context import as_written, context_log_probabilities
from tbl_lsp.hints.spelling.speller import Misspelling
from tbl_lsp.hints.spelling.spelling_model import SpellingModel
from tbl_lsp.hints.spelling.suggestions import Suggestion
from tbl_lsp.hints.spelling.unknown_words import UnknownWord
from tbl_lsp.hints.spelling.word_list import UNSEEN
from tbl_lsp.tagging.tokens import Sentence, Token

_EVEN_GAIN, _LEAST_LOG_PROBABILITY = 6.0, -9.0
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
    passages: Sequence[list[Sentence]], model: SpellingModel, lstm: Lstm
) -> Iterator[Misspelling]:
    pairs = [
        (
            UnknownWord(first, first.start, first.end, first.text),
            [
                Suggestion(meant, (), 0, UNSEEN, after=second.end - first.end)
                for meant in (first.word + second.word, f"{first.word} {second.word}")
            ],
        )
        for sentences in passages
        for sentence in sentences
        for first, second in pairwise(sentence.tokens)
        if (first.word, second.word) in model.closed and _stands_apart(first, second)
    ]
    logits = context_log_probabilities(pairs, lstm)[:, 0].reshape(-1, 2).tolist() if pairs else []
    for (unknown, (closed, _)), (as_one, as_two) in zip(pairs, logits, strict=True):
        if as_one > _LEAST_LOG_PROBABILITY:
            confidence = 1 / (1 + exp(_EVEN_GAIN - as_one + as_two))
            end, suggestions = unknown.end + closed.after, (as_written(unknown, closed),)
            yield Misspelling(unknown, unknown.start, end, suggestions, confidence, 0)
