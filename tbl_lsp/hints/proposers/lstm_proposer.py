"""Proposes the confusions that the LSTM finds likely, all from one encoding of each sentence."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import chain
from operator import attrgetter

import numpy as np

from tbl_lsp.hints.candidate import Candidate, TaggedPassages
from tbl_lsp.hints.models.confusion_set import Confusion, ConfusionSet
from tbl_lsp.hints.models.encoding import LONGEST_SENTENCE, Encoding, Lstm, length_batches
from tbl_lsp.hints.proposers.confusions import candidate_for
from tbl_lsp.tagging.dictionary import Dictionary
from tbl_lsp.tagging.tokens import Sentence
from tbl_lsp.text.tokenizer import token_forms, token_spans

_LEAST_LOG_ODDS = -0.5
"""The log odds, from the LSTM and its rate alone, that a confusion needs to reach the scorer."""
_LEAST_ODDNESS = 3.0
"""A contraction is tried only where a common word's logit beats the written word's by this much."""
_MOST_CACHED = 10_000
_WORD_OF = attrgetter("word")

_Cache = dict[tuple[str, ...], tuple[tuple[int, Confusion], ...]]


class LstmProposer:
    def __init__(self, lstm: Lstm, confusions: ConfusionSet) -> None:
        self._lstm, self._confusions = lstm, confusions
        self._dictionary: Dictionary | None = None
        self._cache: _Cache = {}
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
        if not (keys := {sentence: sentence.keys for sentence in sentences}):
            return
        dictionary = next(iter(keys)).lexicon.dictionary
        cache = self._cache_for(dictionary)
        unread = {own: sentence for sentence, own in keys.items() if own not in cache}
        for batch in length_batches(unread.values()):
            self._read(batch, Encoding(self._lstm, [s.keys for s in batch], dictionary))
        for sentence, own in keys.items():
            for number, confusion in cache[own]:
                yield from filter(None, [candidate_for(sentence.tokens[number], confusion)])

    def look_at(self, batch: Sequence[Sentence], encoding: Encoding) -> None:
        """Use an encoding that was made for another purpose, if we would make the same one."""
        dictionary = batch[0].lexicon.dictionary
        if encoding.lstm is self._lstm and encoding.dictionary is dictionary:
            self._cache_for(dictionary)
            self._read(batch, encoding)

    def _cache_for(self, dictionary: Dictionary) -> _Cache:
        if dictionary is not self._dictionary or len(self._cache) > _MOST_CACHED:
            self._dictionary, self._cache = dictionary, {}
        return self._cache

    def _read(self, batch: Sequence[Sentence], encoding: Encoding) -> None:
        words = [word for s in batch for word in (*map(_WORD_OF, s.tokens), "")]
        starts, found = encoding.starts.tolist(), defaultdict(list)
        for position, confusion in (*self._missing(encoding), *self._wrong(encoding, words)):
            number = bisect_right(starts, position) - 1
            found[number].append((position - starts[number], confusion))
        self._cache.update((s.keys, tuple(found.get(n, ()))) for n, s in enumerate(batch))

    def _missing(self, encoding: Encoding) -> Iterator[tuple[int, Confusion]]:
        """Yield each likely missing word, with the position of the token after its gap."""
        table = self._confusions
        rows = slice(table.starts[1])
        log_odds = encoding.insertion_ratios(table.features[table.meant[rows]]) + table.rates[rows]
        for position, row in np.argwhere(log_odds > _LEAST_LOG_ODDS).tolist():
            yield position, table.row(row)

    def _wrong(self, encoding: Encoding, words: list[str]) -> Iterator[tuple[int, Confusion]]:
        """Yield each likely wrong or extra word, with its position."""
        table, word_ids, plain = self._confusions, encoding.word_ids[:-1], encoding.plain_keys
        # Common words have the most confusions, so skip a common word that has the top logit.
        ids = np.where(encoding.fits.is_best, len(table.words), table.numbers(plain)[word_ids])
        rows, positions = table.rows_for(ids)
        positions, rows = positions[self._is_single[rows]], rows[self._is_single[rows]]
        ratios = encoding.swap_ratios(positions, table.meant[rows], table.features)
        for found in (ratios + table.rates[rows] > _LEAST_LOG_ODDS).nonzero()[0]:
            yield positions[found], table.row(rows[found])

        is_odd = (encoding.fits.oddness > _LEAST_ODDNESS).tolist()
        may_contract = np.fromiter(map(self._contractions.__contains__, plain), bool)[word_ids]
        for position in may_contract.nonzero()[0].tolist():
            for forms, confusion in self._contractions[plain[word_ids[position]]]:
                span = slice(position, position + len(forms))
                if words[span][1:] == forms[1:] and any(is_odd[span]):
                    yield position, confusion
