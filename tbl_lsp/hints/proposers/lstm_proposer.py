"""Proposes the confusions that the LSTM finds likely, all from one encoding of each sentence."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator
from itertools import chain

import numpy as np

from tbl_lsp.hints.candidate import Candidate, TaggedPassages
from tbl_lsp.hints.models.confusion_set import Confusion, ConfusionSet
from tbl_lsp.hints.models.encoding import LONGEST_SENTENCE, Encoding, Lstm, length_batches
from tbl_lsp.hints.models.lstm import embed
from tbl_lsp.hints.proposers.confusions import candidate_for
from tbl_lsp.tagging.dictionary import Dictionary
from tbl_lsp.tagging.guesser_features import FIRST
from tbl_lsp.text.tokenizer import token_forms, token_spans

_LEAST_LOG_ODDS = -0.5
"""The log odds, from the LSTM and its rate alone, that a confusion needs to reach the scorer."""
_LEAST_ODDNESS = 3.0
"""A contraction is tried only where a common word's logit beats the written word's by this much."""
_COMMON_WORDS = 128
_MOST_CACHED = 10_000


class LstmProposer:
    def __init__(self, lstm: Lstm, confusions: ConfusionSet) -> None:
        self._lstm, self._confusions = lstm, confusions
        self._dictionary: Dictionary | None = None
        self._cache: dict[tuple[str, ...], tuple[tuple[int, Confusion], ...]] = {}
        """Confusions by a sentence's lexicon keys. Typing leaves most sentences unchanged."""
        is_contraction = np.array(["'" in word for word in confusions.words])
        self._is_single = ~(is_contraction[confusions.written] | is_contraction[confusions.meant])
        self._contractions: dict[str, list[tuple[list[str], Confusion]]] = defaultdict(list)
        """Confusions with a contraction, by first token. One slot cannot score two tokens."""
        for confusion in map(confusions.row, (~self._is_single).nonzero()[0]):
            forms = token_forms(confusion.written, token_spans(confusion.written))
            self._contractions[forms[0]].append((forms, confusion))

    def propose(self, passages: TaggedPassages) -> Iterator[Candidate]:
        sentences = (s for s in chain(*passages) if 2 < len(s.tokens) <= LONGEST_SENTENCE)
        if not (keys := {s: tuple(token.key for token in s.tokens) for s in sentences}):
            return
        dictionary = next(iter(keys)).lexicon.dictionary
        if dictionary is not self._dictionary or len(self._cache) > _MOST_CACHED:
            self._dictionary, self._cache = dictionary, {}
        cache = self._cache
        unread = {own: sentence for sentence, own in keys.items() if own not in cache}
        for batch in length_batches(unread.values()):
            encoding = Encoding(self._lstm, [keys[sentence] for sentence in batch], dictionary)
            words = [word for s in batch for word in (*(token.word for token in s.tokens), "")]
            starts, found = encoding.starts.tolist(), defaultdict(list)
            for position, confusion in (*self._missing(encoding), *self._wrong(encoding, words)):
                number = bisect_right(starts, position) - 1
                found[number].append((position - starts[number], confusion))
            cache.update((keys[s], tuple(found.get(n, ()))) for n, s in enumerate(batch))
        for sentence, own in keys.items():
            yield from filter(None, (candidate_for(sentence.tokens[n], c) for n, c in cache[own]))

    def _missing(self, encoding: Encoding) -> Iterator[tuple[int, Confusion]]:
        """Yield each likely missing word, with the position of the token after its gap."""
        table = self._confusions
        rows = slice(table.starts[1])
        vectors, biases = embed(self._lstm.weights, table.features[table.meant[rows]])
        gaps = encoding.slots(slice(None), slice(None))
        log_odds = gaps @ vectors.T + (biases + table.rates[rows])
        log_odds -= encoding.empty_logits(gaps)[:, None]
        log_odds[encoding.word_ids == 0] = -np.inf
        for position, row in np.argwhere(log_odds > _LEAST_LOG_ODDS).tolist():
            yield position, table.row(row)

    def _wrong(self, encoding: Encoding, words: list[str]) -> Iterator[tuple[int, Confusion]]:
        """Yield each likely wrong or extra word, with its position."""
        table, word_ids = self._confusions, encoding.word_ids[:-1]
        slots = encoding.slots(slice(-1), slice(1, None))
        own = encoding.logits(slots, np.arange(len(slots)))
        plain = [key[1:].lower() if key[0] == FIRST else key for key in encoding.keys]
        oddness = self._lstm.common_logits(slots, _COMMON_WORDS).max(axis=1) - own
        # Common words have the most confusions, so skip a common word that has the top logit.
        ids = np.where(np.abs(oddness) < 1e-3, len(table.words), table.numbers(plain)[word_ids])
        rows, positions = table.rows_for(ids)
        positions, rows = positions[self._is_single[rows]], rows[self._is_single[rows]]
        distinct, which = np.unique(table.meant[rows], return_inverse=True)
        vectors, biases = embed(self._lstm.weights, table.features[distinct])
        logits = np.einsum("ij,ij->i", slots[positions], vectors[which]) + biases[which]
        for found in (logits - own[positions] + table.rates[rows] > _LEAST_LOG_ODDS).nonzero()[0]:
            yield positions[found], table.row(rows[found])

        may_contract = np.fromiter(map(self._contractions.__contains__, plain), bool)[word_ids]
        for position in may_contract.nonzero()[0].tolist():
            for forms, confusion in self._contractions[plain[word_ids[position]]]:
                span = slice(position, position + len(forms))
                if oddness[span].max() > _LEAST_ODDNESS and words[span][1:] == forms[1:]:
                    yield position, confusion
