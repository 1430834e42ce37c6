"""The learned proposer: the slips that writers make, and where undoing one would help."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import repeat
from typing import NamedTuple

import numpy as np

from tbl_lsp.hints.models.encoding import LONGEST_SENTENCE, Encoding, Lstm
from tbl_lsp.hints.models.lstm import embed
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


class Confusion(NamedTuple):
    """In lower case. Either side may be empty, or a contraction."""

    written: str
    meant: str
    kind: str
    rate: float
    """The log of how often a writer who means the one writes the other."""


class Suspicion(NamedTuple):
    token: Token
    """The first that was written; for a missing word, the one after the gap."""
    confusion: Confusion


@dataclass(eq=False)
class ConfusionSet:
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
        self._known: dict[tuple[str, ...], tuple[tuple[int, Confusion], ...]] = {}
        """By a sentence's keys. A table goes with one reader."""
        self._numbers = {word: number for number, word in enumerate(self.words)}
        self._starts = self.written.searchsorted(np.arange(len(self.words) + 2))
        is_phrase = np.array(["'" in word for word in self.words])
        self._is_single = ~(is_phrase[self.written] | is_phrase[self.meant])
        self._phrases: dict[str, list[tuple[list[str], Confusion]]] = defaultdict(list)
        """By their first token: slips that one slot cannot hold."""
        for confusion in map(self.confusion, (~self._is_single).nonzero()[0]):
            first, *rest = token_forms(confusion.written, token_spans(confusion.written))
            self._phrases[first].append((rest, confusion))

    def confusion(self, row: int) -> Confusion:
        words, kind = self.words, self.kind_names[self.kinds[row]]
        return Confusion(
            words[self.written[row]], words[self.meant[row]], kind, float(self.rates[row])
        )

    def find(self, written: str, meant: str) -> Confusion | None:
        number = self._numbers.get(written, len(self.words))
        start, end = self._starts[number : number + 2]
        rows = (self.meant[start:end] == self._numbers.get(meant, -1)).nonzero()[0]
        return self.confusion(start + rows[0]) if len(rows) else None

    def suspicions(self, lstm: Lstm, sentences: Sequence[Sentence]) -> Iterator[Suspicion]:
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
            encoding = Encoding(lstm, [keys[sentence] for sentence in batch], dictionary)
            tokens = [token for s in batch for token in (*s.tokens, s.tokens[-1].next)]
            starts, found = encoding.starts.tolist(), defaultdict(list)
            for cell, confusion in (*self._missing(encoding), *self._mistaken(encoding, tokens)):
                number = bisect_right(starts, cell) - 1
                found[number].append((cell - starts[number], confusion))
            known.update(
                (keys[sentence], tuple(found.get(n, ()))) for n, sentence in enumerate(batch)
            )
        for sentence, own in keys.items():
            yield from (
                Suspicion(sentence.tokens[index], confusion) for index, confusion in known[own]
            )

    def _missing(self, encoding: Encoding) -> Iterator[tuple[int, Confusion]]:
        rows = slice(self._starts[1])
        vectors, biases = embed(encoding.lstm.weights, self.features[self.meant[rows]])
        gaps = encoding.slots(slice(None), slice(None))
        scores = (
            gaps @ vectors.T + (biases + self.rates[rows]) - encoding.empty_logits(gaps)[:, None]
        )
        scores[encoding.word_ids == 0] = -np.inf
        for cell, row in np.argwhere(scores > _LEAST_SCORE).tolist():
            yield cell, self.confusion(row)

    def _mistaken(self, encoding: Encoding, tokens: list[Token]) -> Iterator[tuple[int, Confusion]]:
        slots = encoding.slots(slice(-1), slice(1, None))
        own = encoding.logits(slots, np.arange(len(slots)))
        plain = [key[1:].lower() if key[0] == FIRST else key for key in encoding.keys]
        kinds = encoding.word_ids[:-1]
        numbers = np.fromiter(map(self._numbers.get, plain, repeat(len(self.words))), np.intp)[
            kinds
        ]
        sizes = self._starts[numbers + 1] - self._starts[numbers]
        oddness = encoding.lstm.common_logits(slots, _COMMON_WORDS).max(axis=1) - own
        # The commonest words have the most slips, and mostly fit too well to be worth trying.
        sizes[np.abs(oddness) < 1e-3] = 0
        cells = np.arange(len(sizes)).repeat(sizes)
        rows = np.arange(len(cells)) + (self._starts[numbers] - sizes.cumsum() + sizes)[cells]
        cells, rows = cells[self._is_single[rows]], rows[self._is_single[rows]]
        distinct, which = np.unique(self.meant[rows], return_inverse=True)
        vectors, biases = embed(encoding.lstm.weights, self.features[distinct])
        logits = np.einsum("ij,ij->i", slots[cells], vectors[which]) + biases[which]
        for found in (logits - own[cells] + self.rates[rows] > _LEAST_SCORE).nonzero()[0]:
            yield cells[found], self.confusion(rows[found])

        starts_phrase = np.fromiter(map(self._phrases.__contains__, plain), bool)[kinds]
        for cell in starts_phrase.nonzero()[0].tolist():
            for rest, confusion in self._phrases[plain[kinds[cell]]]:
                is_odd = oddness[cell : cell + len(rest) + 1].max() > _LEAST_ODDNESS
                if is_odd and tokens[cell].followed_by(*rest):
                    yield cell, confusion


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
