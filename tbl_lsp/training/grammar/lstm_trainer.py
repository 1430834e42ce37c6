"""Trains the LSTM to predict each word of edited text from the rest of its sentence.

`tbl_lsp.hints.models.lstm` defines slot, position and gap.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from itertools import chain, count
from typing import NamedTuple

import numpy as np

from tbl_lsp.english.inflection import singular, verb_lemma
from tbl_lsp.hints.models.lstm import GATES, LstmWeights
from tbl_lsp.hints.models.vocabulary import EDGE, NOTHING, Vocabulary, feature_values
from tbl_lsp.tagging.columns import Ints
from tbl_lsp.tagging.dictionary import Dictionary
from tbl_lsp.tagging.guesser import Floats
from tbl_lsp.training.grammar.lstm_gradients import Batch, Gradient, gradient, sum_by
from tbl_lsp.training.grammar.optimisers import Adam, Muon

_EMBEDDING, _HIDDEN, _JOINT = 128, 224, 320
_MOST_VALUES = (22_000, 20, 200, 1000, 60, 800)
"""For each of the vocabulary's `GROUPS`, the most values that get an embedding of their own."""
_FEWEST_SIGHTINGS = 3
_LISTED, _SAMPLED = 128, 128
"""The sampled softmax covers the `_LISTED` commonest words, and `_SAMPLED` draws from the rest."""
_POSITIONS_PER_BATCH = 2500
_THREADS = 2
"""The number of threads is fixed, because it decides the batches, and so the trained weights."""
_LEARNING_RATE, _VECTOR_LEARNING_RATE, _DECAY, _VECTOR_DECAY = 0.005, 0.008, 0.05, 0.03


class Text(NamedTuple):
    """The training text as word ids. The first three fields have a row for each id.

    Words with the same features share an id, and commoner words have lower ids.
    """

    features: Ints
    counts: Ints
    families: Ints
    """For each id, a number that it shares with the other inflections of its word."""
    word_ids: Ints
    """The id of the word at each position."""
    lengths: Ints


def _commonest(values: list[str], counts: list[int], most: int) -> list[str]:
    totals: Counter[str] = Counter()
    for value, times in zip(values, counts, strict=True):
        totals[value] += times
    return [value for value, times in totals.most_common(most) if times >= _FEWEST_SIGHTINGS]


def number_words(sentences: Sequence[list[str]], dictionary: Dictionary) -> tuple[Vocabulary, Text]:
    """Return the vocabulary and the numbered text, given sentences of lexicon keys."""
    numbers: dict[str, int] = defaultdict(count(2).__next__, {EDGE: 0, NOTHING: 1})
    positions = chain.from_iterable((*keys, EDGE) for keys in sentences)
    by_key = np.fromiter(map(numbers.__getitem__, positions), np.intp)
    keys, key_counts = list(numbers), np.bincount(by_key, minlength=2)
    key_counts[:2] = len(by_key) + _FEWEST_SIGHTINGS + 1, len(by_key) + _FEWEST_SIGHTINGS
    values = feature_values(keys, dictionary)
    vocabulary = Vocabulary(
        [_commonest(v, key_counts.tolist(), n) for v, n in zip(values, _MOST_VALUES, strict=True)]
    )
    features, firsts, id_of = np.unique(
        vocabulary.features(keys, dictionary), axis=0, return_index=True, return_inverse=True
    )
    counts = np.bincount(id_of.ravel(), key_counts).astype(np.intp)
    order = np.argsort(-counts, kind="stable")
    id_of = np.argsort(order)[id_of.ravel()]
    stems: dict[tuple[str, str], int] = defaultdict(count().__next__)
    words = ((values[0][first], values[1][first]) for first in firsts[order])
    families = [stems[verb_lemma(word) or singular(word) or word, shape] for word, shape in words]
    lengths = np.fromiter(map(len, sentences), np.intp, len(sentences))
    text = Text(features[order], counts[order], np.array(families), id_of[by_key], lengths)
    return vocabulary, text


def _initial_weights(size: int, text: Text, random: np.random.Generator) -> LstmWeights:
    def noise(scale: float, *shape: int) -> Floats:
        return random.normal(0, scale, shape).astype(np.float32)

    words = text.features[:, 0]
    totals, word_ids = np.bincount(words, text.counts, size), np.bincount(words, minlength=size)
    biases = np.log(np.maximum(totals, 1) / np.maximum(word_ids, 1)).astype(np.float32)
    gate_biases = np.zeros((2, GATES * _HIDDEN), np.float32)
    gate_biases[:, _HIDDEN : 2 * _HIDDEN] = np.linspace(-1, 1.5, _HIDDEN)  # short to long memory
    return LstmWeights(
        noise(0.05, size, _EMBEDDING),
        biases,
        noise(0.2, 2, _EMBEDDING, GATES * _HIDDEN),
        gate_biases,
        noise(0.5 * _HIDDEN**-0.5, 2, _HIDDEN, GATES * _HIDDEN),
        noise(2 * _HIDDEN**-0.5, 2, _HIDDEN, _JOINT),
        np.full(_JOINT, 0.1, np.float32),
        noise(_JOINT**-0.5, _JOINT, _EMBEDDING),
    )


class Batches:
    def __init__(self, text: Text) -> None:
        self._text = text
        self._starts = (text.lengths + 1).cumsum() - text.lengths - 1
        self._listed = min(_LISTED, len(text.counts) - 1)
        shares = text.counts[self._listed :] ** 0.75
        shares /= shares.sum()
        self._cumulative = shares.cumsum()[:-1]
        self.sampling = np.zeros(len(text.counts), np.float32)
        self.sampling[self._listed :] = np.log(_SAMPLED * shares)
        sightings = np.bincount(text.features[:, 0], text.counts)[text.features[:, 0]]
        self._hiding = 40 / (sightings + 100)
        self._by_family = np.argsort(text.families, kind="stable")
        sizes = np.bincount(text.families)
        self._family_size = sizes[text.families]
        self._family_start = (sizes.cumsum() - sizes)[text.families]
        self._place = np.argsort(self._by_family) - self._family_start

    def groups(self, random: np.random.Generator) -> list[Ints]:
        """Return one epoch's batches of sentence indexes, each of similar lengths for speed."""
        sizes = self._text.lengths + 1
        order = np.argsort(sizes * random.uniform(0.8, 1.2, len(sizes)), kind="stable")
        cuts = np.diff(sizes[order].cumsum() // _POSITIONS_PER_BATCH).nonzero()[0] + 1
        groups = np.split(order, cuts)
        return [groups[number] for number in random.permutation(len(groups))]

    def batch(self, sentences: Ints, random: np.random.Generator) -> Batch:
        lengths = self._text.lengths[sentences]
        sizes = lengths + 1
        shifts = (self._starts[sentences] - sizes.cumsum() + sizes).repeat(sizes)
        word_ids = self._text.word_ids[np.arange(len(shifts)) + shifts]
        size = self._family_size[word_ids]
        other = (self._place[word_ids] + random.integers(1, np.maximum(size, 2))) % size
        rivals = np.where(size > 1, self._by_family[self._family_start[word_ids] + other], 0)
        sample = self._listed + self._cumulative.searchsorted(random.random(_SAMPLED))
        choices = np.concatenate([np.arange(self._listed), sample])
        hidden = random.random(len(self._hiding)) < self._hiding
        return Batch(lengths, word_ids, rivals * (word_ids > 0), choices, self._listed, hidden)


def _updates(weights: LstmWeights) -> Iterator[Callable[[list[Gradient], float], None]]:
    """Yield jobs that can run in parallel, and that together take one optimiser step."""
    vectors, biases = Adam(weights.vectors, _VECTOR_DECAY), Adam(weights.biases)
    gate_biases, joint_biases = Adam(weights.gate_biases), Adam(weights.joint_biases)
    outputs = Muon(weights.outputs, _DECAY)
    matrices = {
        (name, side): Muon(getattr(weights, name)[side], _DECAY)
        for name in ("inputs", "recurrences", "sides")
        for side in range(2)
    }

    def total(parts: list[Gradient], name: str) -> Floats:
        return np.add.reduce([getattr(part.weights, name) for part in parts])  # type: ignore[no-any-return]

    def words(parts: list[Gradient], rate_scale: float) -> None:
        rows, sums = sum_by(
            np.concatenate([part.rows for part in parts]),
            np.concatenate([np.column_stack(part.weights[:2]) for part in parts]),
        )
        vectors.step(sums[:, :-1], rate_scale * _VECTOR_LEARNING_RATE, rows)
        biases.step(sums[:, -1], rate_scale * _VECTOR_LEARNING_RATE, rows)
        gate_biases.step(total(parts, "gate_biases"), rate_scale * _LEARNING_RATE)
        joint_biases.step(total(parts, "joint_biases"), rate_scale * _LEARNING_RATE)
        outputs.step(total(parts, "outputs"), rate_scale * _LEARNING_RATE)

    def matrix(name: str) -> Callable[[list[Gradient], float], None]:
        def update(parts: list[Gradient], rate_scale: float) -> None:
            for side, sums in enumerate(total(parts, name)):
                matrices[name, side].step(sums, rate_scale * _LEARNING_RATE)

        return update

    yield from (words, matrix("recurrences"), matrix("sides"), matrix("inputs"))


def train_lstm(
    vocabulary: Vocabulary,
    text: Text,
    epochs: float,
    random: np.random.Generator,
    advance: Callable[[float], None],
) -> LstmWeights:
    """Return the trained weights. `advance` is called with the share of the work that is done."""
    weights, batches = _initial_weights(vocabulary.size, text, random), Batches(text)
    updates = list(_updates(weights))
    groups = chain.from_iterable(batches.groups(random) for _ in count())
    steps = max(round(epochs * len(text.word_ids) / (_THREADS * _POSITIONS_PER_BATCH)), 1)
    with ThreadPoolExecutor(_THREADS) as pool:
        for step in range(steps):
            work = [batches.batch(next(groups), random) for _ in range(_THREADS)]
            jobs = [
                pool.submit(gradient, weights, b, text.features, batches.sampling) for b in work
            ]
            parts = [job.result() for job in jobs]
            rate_scale = min((step + 1) / min(30, steps), 1.4 * (1 - step / steps), 1)
            for update in [pool.submit(update, parts, rate_scale) for update in updates]:
                update.result()
            advance((step + 1) / steps)
    return weights
