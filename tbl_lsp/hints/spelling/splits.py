"""Finds a word that a space has split into two other words, as in "straight forward"."""

from collections.abc import Iterator
from itertools import chain, pairwise
from math import exp

from tbl_lsp.hints.candidate import Candidate, TaggedPassages
from tbl_lsp.hints.models.encoding import Lstm
from tbl_lsp.hints.spelling.context import context_log_probabilities
from tbl_lsp.hints.spelling.speller import misspelling
from tbl_lsp.hints.spelling.spelling_model import SpellingModel
from tbl_lsp.hints.spelling.suggestions import Suggestion
from tbl_lsp.hints.spelling.unknown_words import UnknownWord
from tbl_lsp.hints.spelling.word_list import UNSEEN
from tbl_lsp.tagging.tokens import Token

_EVEN_RATIO, _LEAST_LOG_PROBABILITY = 4.2, -9.0
"""The joined word's log-likelihood ratio that gives even odds, and its least log probability."""


def _stands_apart(first: Token, second: Token) -> bool:
    text = first.sentence.passage.text
    is_plain = first.text[1:].islower() and second.text.islower() and not second.is_mentioned
    before, after = text[first.start - 1 : first.start], text[second.end : second.end + 1]
    is_free = before in " (\n" and after in " \n.,;:!?)"
    return is_plain and is_free and text[first.end : second.start].isspace()


def split_words(passages: TaggedPassages, model: SpellingModel, lstm: Lstm) -> Iterator[Candidate]:
    pairs = []
    for sentence in chain.from_iterable(passages):
        for first, second in pairwise(sentence.tokens):
            if (first.word, second.word) in model.closed and _stands_apart(first, second):
                spellings = first.word + second.word, f"{first.word} {second.word}"
                both = [
                    Suggestion(s, (), 0, UNSEEN, after=second.end - first.end) for s in spellings
                ]
                pairs.append((UnknownWord(first, first.start, first.end, first.text), both))
    scores = context_log_probabilities(pairs, lstm)[:, 0].reshape(-1, 2).tolist() if pairs else []
    for (unknown, (closed, _)), (as_one, as_two) in zip(pairs, scores, strict=True):
        if as_one > _LEAST_LOG_PROBABILITY:
            confidence = 1 / (1 + exp(_EVEN_RATIO - as_one + as_two))
            yield misspelling(unknown, [closed], confidence, 0)
