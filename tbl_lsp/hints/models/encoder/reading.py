"""Gets the encoder's scores for tagged sentences, through a cache."""

from bisect import bisect_right
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from cachetools import LRUCache

from tbl_lsp.hints.models.encoder.encoder_inputs import Word, written_words
from tbl_lsp.hints.models.encoder.heads import EditScores
from tbl_lsp.hints.models.encoder.transformer import Encoder
from tbl_lsp.tagging.tokens import Sentence, Token

Words = tuple[Word, ...]
"""A sentence's words without their offsets, so that it is the same wherever it stands."""

SHORT_TEXT = 3000
"""In characters. `check` reads all of a document up to this size, and gates a longer one."""
_MOST_CACHED = 4000
"""Enough for a long book, so that an edit to a paragraph has only its changed sentence read."""


class Reading(NamedTuple):
    """The encoder's scores for one tagged sentence."""

    tokens: list[Token]
    """The first token of each written word. The scores' places are indexes into this."""
    scores: EditScores

    def doubt_at(self, start: int, end: int) -> float:
        """Return the log odds of the likeliest mistake in the words of a span, or beside them."""
        near = slice(max(self.place_of(start) - 1, 0), self.place_of(end) + 2)
        return float(max(self.scores.wrong[near].max(), self.scores.missing[near].max()))

    def place_of(self, offset: int) -> int:
        """Return the index of the last word that starts at or before the offset."""
        return max(bisect_right(self.tokens, offset, key=lambda token: token.start) - 1, 0)


class Reader:
    def __init__(self, encoder: Encoder, *, reads_all: bool) -> None:
        self.encoder = encoder
        self.reads_all = reads_all
        """Whether every new sentence is to be read, and not just those that pass the gate."""
        self.verdicts: dict[int, bool] = {}
        """Whether the gate passed a sentence, by the hash of its lexicon keys."""
        self._cache: LRUCache[int, EditScores] = LRUCache(_MOST_CACHED)
        """By the hash of the words, which would take more memory than their scores."""

    def read(self, sentences: Iterable[Sentence]) -> dict[Sentence, Reading]:
        tokens, keys = {}, {}
        for sentence in sentences:
            by_start = {token.start: token for token in sentence.tokens}
            spans = ((token.start, token.end) for token in sentence.tokens)
            words = written_words(sentence.passage.text, spans)
            tokens[sentence] = [by_start[word.start] for word in words]
            keys[sentence] = tuple(Word(word.text, word.follows_space) for word in words)
        scores = {words: self._cache.get(hash(words)) for words in keys.values()}
        known = {words: found for words, found in scores.items() if found}
        for key, found in self._score([words for words in scores if words not in known]):
            self._cache[hash(key)] = known[key] = found
        return {s: Reading(tokens[s], known[words]) for s, words in keys.items()}

    def _score(self, sentences: Sequence[Words]) -> Iterable[tuple[Words, EditScores]]:
        return zip(sentences, self.encoder.score(sentences), strict=True) if sentences else ()
