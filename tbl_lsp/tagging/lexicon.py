"""What is known of a word before its neighbours are looked at.

The weights here give saved models their meaning: changing one needs a new format version.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache, partial
from itertools import chain, compress, pairwise, repeat
from operator import eq, itemgetter
from sys import intern
from typing import NamedTuple

import numpy as np

from tbl_lsp.tagging.columns import encode
from tbl_lsp.tagging.count_matrix import CountMatrix
from tbl_lsp.tagging.dictionary import Dictionary
from tbl_lsp.tagging.guesser import Floats, Guesser
from tbl_lsp.tagging.guesser_features import FIRST, Spellings, feature_groups, spell_out
from tbl_lsp.tagging.labels import main_tag
from tbl_lsp.tagging.packed_counts import Counts, packed
from tbl_lsp.tagging.rules import LIKELIHOODS
from tbl_lsp.tagging.table import Choices

NONE = "-"

# Pseudo-counts that are added to a word's own counts: for the guesser's prediction, for a user's
# correction, and for each occurrence of the word with other capitals.
_GUESS_WEIGHT = 3.0
_TAUGHT_WEIGHT = 6.0
_CLOSE_CASE_WEIGHT = 0.5
_FAR_CASE_WEIGHT = 0.3
_MOST_OTHER_CASE_SIGHTINGS = 15
_LISTED_SHARE = 0.005
_BATCH = 4096


class Entry(NamedTuple):
    """What the lexicon knows of a word. Rules can test the fields that `WORD_FEATURES` lists."""

    word: str
    shape: str
    classes: str
    family: str
    casing: str
    options: str
    choices: Choices
    key: str


WORD_FEATURES = Entry._fields[:-2]
_new_entry = partial(tuple.__new__, Entry)  # several times faster than calling Entry


def keys_of(forms: Sequence[str]) -> list[str]:
    """Return a sentence's lexicon keys: its forms, with `FIRST` before an opening capital."""
    keys = list(forms)
    for index, form in enumerate(keys):
        if form[0].isalnum():
            if form[0].isupper():
                keys[index] = FIRST + form
            break
    return keys


@lru_cache(maxsize=20_000)
def _options(choices: Choices) -> tuple[str, Choices]:
    """Return the likely main tags, and the cached choices, so that equal choices share memory."""
    tags = {main_tag(label) for label, level in choices if level > 0}
    return ",".join(sorted(tags)) or NONE, choices


def rank_choices(weights: Floats, labels: Sequence[str]) -> list[Choices]:
    """Return, for each row of weights, the labels that are likely enough, likeliest first."""
    shares = weights / weights.sum(axis=1, keepdims=True)
    likely = shares >= LIKELIHOODS[0]
    likely[np.arange(len(shares)), shares.argmax(axis=1)] = True
    rows, columns = likely.nonzero()
    kept = shares[rows, columns]
    levels = np.searchsorted(np.array(LIKELIHOODS[1:], np.float32), kept, "right")
    order = np.argsort(2.0 * rows - kept, kind="stable")
    pairs = [(label, level) for label in labels for level in range(len(LIKELIHOODS))]
    flat = tuple(map(pairs.__getitem__, (columns * len(LIKELIHOODS) + levels)[order].tolist()))
    return [flat[a:b] for a, b in pairwise(rows.searchsorted(np.arange(len(shares) + 1)).tolist())]


@dataclass
class Lexicon:
    counts: Counts
    guesser: Guesser
    dictionary: Dictionary
    taught: Mapping[str, Sequence[str]] = field(default_factory=dict)
    """For each lower-case word, the labels that users' corrections gave it."""
    listed_labels: Mapping[str, Sequence[str]] = field(default_factory=dict)
    """For a class in the dictionary, the labels that its words may take even if never seen so."""
    text_counts: Counts = field(default_factory=dict)
    """The counts in text that a teacher labelled. `counts` are those in the corpus."""

    def __post_init__(self) -> None:
        self._families = {n: names[1] for n, names in self.dictionary.cluster_names.items()}
        corpus, text = packed(self.counts), packed(self.text_counts)
        others = (corpus.labels, text.labels, *self.taught.values(), *self.listed_labels.values())
        self._labels = list(dict.fromkeys(chain(self.guesser.labels, *others)))
        self._column_of = {label: column for column, label in enumerate(self._labels)}
        self._matrix = CountMatrix(corpus, text, self._column_of)

    def uses(self, *keys: str) -> dict[str, int]:
        """Return these keys' label counts, summed over the corpus and a teacher's text."""
        total: dict[str, int] = {}
        in_corpus = (self.counts.get(key, {}) for key in keys)
        for counts in chain(in_corpus, map(self._matrix.in_text, keys)):
            for label, count in counts.items():
                total[label] = total.get(label, 0) + count
        return total

    def sightings(self, key: str) -> dict[str, int]:
        """Return the word's label counts, summed over its own, lower-case and capitalised forms."""
        lower = key.removeprefix(FIRST).lower()
        return self.uses(*{key, lower, lower.capitalize(), FIRST + lower.capitalize()})

    def labels_by_use(self) -> list[str]:
        """Return the labels that occur in the corpus, commonest first."""
        uses = self._matrix.corpus_uses
        order = np.argsort(-uses, kind="stable")
        return [self._labels[column] for column in order.tolist() if uses[column]]

    def guesses(self, key: str) -> list[str]:
        """Return all the guesser's labels, with the likeliest for this word first."""
        groups = feature_groups(spell_out([key], self.dictionary), self.dictionary)
        order = np.argsort(-self.guesser.probabilities(groups, 1)[0], kind="stable")
        return [self.guesser.labels[column] for column in order.tolist()]

    def entries(self, keys: Sequence[str]) -> list[Entry]:
        entries: list[Entry] = []
        for start in range(0, len(keys), _BATCH):
            batch, lowers, shapes, facts = spellings = spell_out(
                keys[start : start + _BATCH], self.dictionary
            )
            ranked = list(map(_options, rank_choices(self._weights(spellings), self._labels)))
            options, choices = map(itemgetter(0), ranked), map(itemgetter(1), ranked)
            clusters = [
                (capital or usual) if key != lower and key[0] != FIRST else (usual or capital)
                for key, lower, usual, capital in zip(
                    batch, lowers, facts.lower_clusters, facts.capital_clusters, strict=True
                )
            ]
            families = map(self._families.get, clusters, repeat(NONE))
            classes = [intern(classes) or NONE for classes in facts.classes]
            casings = [casing or NONE for casing in facts.casings]
            columns = (lowers, shapes, classes, families, casings, options, choices, batch)
            entries += map(_new_entry, zip(*columns, strict=True))
        return entries

    def _allow_listed(self, weights: Floats, classes: Sequence[str]) -> None:
        """Give each word's listed labels just enough weight to be among its choices."""
        codes, rows = encode(classes)
        shares = np.zeros((len(codes), len(self._labels)), np.float32)
        for listed, code in codes.items():
            for label in chain(*(self.listed_labels.get(one, ()) for one in listed.split(","))):
                shares[code, self._column_of[label]] = _LISTED_SHARE
        np.maximum(weights, shares[rows[1:]] * weights.sum(axis=1, keepdims=True), out=weights)

    def _weights(self, spellings: Spellings) -> Floats:
        """Blend each word's counts with the guesser's prediction and its other casings' counts."""
        keys, lowers = spellings.keys, spellings.lowers
        weights = np.zeros((len(keys), len(self._labels)), np.float32)
        guesses = self.guesser.probabilities(feature_groups(spellings, self.dictionary), len(keys))
        weights[:, : guesses.shape[1]] = _GUESS_WEIGHT * guesses * (guesses >= LIKELIHOODS[0])
        own = self._matrix.rows(keys)
        self._matrix.add_to(weights, own, np.ones(len(keys), np.float32))

        # A capital in mid-sentence says much about the tag. So the counts of "Bill" there and of
        # "bill" weigh less for each other than those of other casings do.
        titles = list(map(str.capitalize, lowers))
        for others, far_from in (
            (lowers, titles),
            (titles, lowers),
            ([FIRST + t for t in titles], None),
        ):
            rows = self._matrix.rows(others)
            rows[rows == own] = 0
            is_far = np.fromiter(map(eq, keys, far_from), bool) if far_from else False
            scales = np.where(is_far, _FAR_CASE_WEIGHT, _CLOSE_CASE_WEIGHT)
            cap = _MOST_OTHER_CASE_SIGHTINGS
            totals = np.maximum(self._matrix.totals[rows], cap)
            self._matrix.add_to(weights, rows, scales * cap / totals)

        if self.listed_labels:
            self._allow_listed(weights, spellings.facts.classes)
        for row, lower in compress(enumerate(lowers), map(self.taught.__contains__, lowers)):
            # The weight is always enough to make the label a choice, however common the word.
            weight = max(_TAUGHT_WEIGHT, 2 * LIKELIHOODS[0] * float(weights[row].sum()))
            weights[row, [self._column_of[label] for label in self.taught[lower]]] += weight
        return weights
