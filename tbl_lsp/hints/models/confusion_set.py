"""The learned proposer: the slips that writers make, and where undoing one would help."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import repeat
from typing import NamedTuple

import numpy as np

from tbl_lsp.hints.models.encoding import LONGEST_SENTENCE, Reader, Reading
from tbl_lsp.hints.models.lstm import word_vectors
from tbl_lsp.tagging.dictionary import Dictionary
from tbl_lsp.tagging.guesser import Floats
from tbl_lsp.tagging.guesser_features import FIRST
from tbl_lsp.tagging.table import Ints
from tbl_lsp.tagging.tokens import Sentence, Token
from tbl_lsp.text.tokenizer import token_forms, token_spans

_CELLS_PER_READING = 6000
_LEAST_SCORE = -0.5
"""The log odds, from the network and the slip's rate alone, that earn a slip a hearing."""
_LEAST_ODDNESS = 3.0
"""How much better another word must fit before a slip of several tokens gets one."""
_COMMON_WORDS = 128
_MOST_REMEMBERED = 10_000


class Slip(NamedTuple):
    """In lower case. Either side may be empty, or a contraction."""

    written: str
    meant: str
    kind: str
    rate: float
    """The log of how often a writer who means the one writes the other."""


class Suspicion(NamedTuple):
    token: Token
    """The first that was written; for a missing word, the one after the gap."""
    slip: Slip


@dataclass(eq=False)
class Slips:
    """A table with a row for each slip, in order of `written`."""

    words: list[str]
    """Word 0 is the empty one."""
    features: Ints
    """For each word."""
    kind_names: list[str]
    written: Ints
    meant: Ints
    kinds: Ints
    rates: Floats

    def __post_init__(self) -> None:
        self._dictionary: Dictionary | None = None
        self._known: dict[tuple[str, ...], tuple[tuple[int, Slip], ...]] = {}
        """By a sentence's keys. A table goes with one reader."""
        self._numbers = {word: number for number, word in enumerate(self.words)}
        self._starts = self.written.searchsorted(np.arange(len(self.words) + 2))
        is_phrase = np.array(["'" in word for word in self.words])
        self._is_single = ~(is_phrase[self.written] | is_phrase[self.meant])
        self._phrases: dict[str, list[tuple[list[str], Slip]]] = defaultdict(list)
        """By their first token: slips that one slot cannot hold."""
        for slip in map(self.slip, (~self._is_single).nonzero()[0]):
            first, *rest = token_forms(slip.written, token_spans(slip.written))
            self._phrases[first].append((rest, slip))

    def slip(self, row: int) -> Slip:
        words, kind = self.words, self.kind_names[self.kinds[row]]
        return Slip(words[self.written[row]], words[self.meant[row]], kind, float(self.rates[row]))

    def find(self, written: str, meant: str) -> Slip | None:
        number = self._numbers.get(written, len(self.words))
        start, end = self._starts[number : number + 2]
        rows = (self.meant[start:end] == self._numbers.get(meant, -1)).nonzero()[0]
        return self.slip(start + rows[0]) if len(rows) else None

    def suspicions(self, reader: Reader, sentences: Sequence[Sentence]) -> Iterator[Suspicion]:
        """An edit leaves most of its passage's sentences as they were, so those are remembered."""
        keys = {
            s: tuple(t.key for t in s.tokens)
            for s in sentences
            if 2 < len(s.tokens) <= LONGEST_SENTENCE
        }
        if not keys:
            return
        dictionary = sentences[0].lexicon.dictionary
        if dictionary is not self._dictionary or len(self._known) > _MOST_REMEMBERED:
            self._dictionary, self._known = dictionary, {}
        known = self._known
        for batch in _batches({own: s for s, own in keys.items() if own not in known}.values()):
            reading = Reading(reader, [keys[sentence] for sentence in batch], dictionary)
            tokens = [token for s in batch for token in (*s.tokens, s.tokens[-1].next)]
            starts, found = reading.starts.tolist(), defaultdict(list)
            for cell, slip in (*self._missing(reading), *self._mistaken(reading, tokens)):
                number = bisect_right(starts, cell) - 1
                found[number].append((cell - starts[number], slip))
            known.update(
                (keys[sentence], tuple(found.get(n, ()))) for n, sentence in enumerate(batch)
            )
        for sentence, own in keys.items():
            yield from (Suspicion(sentence.tokens[index], slip) for index, slip in known[own])

    def _missing(self, reading: Reading) -> Iterator[tuple[int, Slip]]:
        rows = slice(self._starts[1])
        vectors, biases = word_vectors(reading.reader.network, self.features[self.meant[rows]])
        gaps = reading.slots(slice(None), slice(None))
        scores = gaps @ vectors.T + (biases + self.rates[rows]) - reading.empty_fits(gaps)[:, None]
        scores[reading.kinds == 0] = -np.inf
        for cell, row in np.argwhere(scores > _LEAST_SCORE).tolist():
            yield cell, self.slip(row)

    def _mistaken(self, reading: Reading, tokens: list[Token]) -> Iterator[tuple[int, Slip]]:
        slots = reading.slots(slice(-1), slice(1, None))
        own = reading.fits(slots, np.arange(len(slots)))
        plain = [key[1:].lower() if key[0] == FIRST else key for key in reading.keys]
        kinds = reading.kinds[:-1]
        numbers = np.fromiter(map(self._numbers.get, plain, repeat(len(self.words))), np.intp)[
            kinds
        ]
        sizes = self._starts[numbers + 1] - self._starts[numbers]
        oddness = reading.reader.common_fits(slots, _COMMON_WORDS).max(axis=1) - own
        # The commonest words have the most slips, and mostly fit too well to be worth trying.
        sizes[np.abs(oddness) < 1e-3] = 0
        cells = np.arange(len(sizes)).repeat(sizes)
        rows = np.arange(len(cells)) + (self._starts[numbers] - sizes.cumsum() + sizes)[cells]
        cells, rows = cells[self._is_single[rows]], rows[self._is_single[rows]]
        distinct, which = np.unique(self.meant[rows], return_inverse=True)
        vectors, biases = word_vectors(reading.reader.network, self.features[distinct])
        fits = np.einsum("ij,ij->i", slots[cells], vectors[which]) + biases[which]
        for found in (fits - own[cells] + self.rates[rows] > _LEAST_SCORE).nonzero()[0]:
            yield cells[found], self.slip(rows[found])

        starts_phrase = np.fromiter(map(self._phrases.__contains__, plain), bool)[kinds]
        for cell in starts_phrase.nonzero()[0].tolist():
            for rest, slip in self._phrases[plain[kinds[cell]]]:
                is_odd = oddness[cell : cell + len(rest) + 1].max() > _LEAST_ODDNESS
                if is_odd and tokens[cell].followed_by(*rest):
                    yield cell, slip


def _batches(sentences: Iterable[Sentence]) -> Iterator[list[Sentence]]:
    """Sentences of a like length go together, which takes the fewest steps."""
    batch, size = [], 0
    for sentence in sorted(sentences, key=lambda sentence: len(sentence.tokens)):
        batch.append(sentence)
        size += len(sentence.tokens) + 1
        if size >= _CELLS_PER_READING:
            yield batch
            batch, size = [], 0
    if batch:
        yield batch
