"""A bidirectional LSTM that scores how well any word, or no word, fills a slot in a sentence.

A *slot* is the place between a left and a right context. The states of the two directions at its
edges make a vector, whose dot product with a word's embedding is that word's logit. The difference
of two logits estimates the log-likelihood ratio of the sentence with one word and with the other.

Sentences lie end to end. Each token has a *position*, and so has each sentence's end. The *gap* at
a position is the one before its token.
"""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from tbl_lsp.tagging.columns import Ints
from tbl_lsp.tagging.guesser import Floats

GATES = 3
"""The new value, the forget gate (coupled with the input gate) and the output gate."""
ROWS_IN_CACHE = 256
"""Working on this many rows at a time keeps them in the processor's cache, and memory low."""
_FEW_ROWS = 3
"""So few are quicker one by one, since BLAS copies the weights for each product of matrices."""


class LstmWeights(NamedTuple):
    """Where a shape starts with 2, the left-to-right direction comes first."""

    vectors: Floats  # features × width; a word's embedding is the sum over its features
    biases: Floats  # features
    inputs: Floats  # 2 × width × gates
    gate_biases: Floats  # 2 × gates
    recurrences: Floats  # 2 × hidden × gates
    sides: Floats  # 2 × hidden × joint
    joint_biases: Floats  # joint
    outputs: Floats  # joint × width


def schedule(sizes: Ints) -> tuple[list[int], Ints, Ints]:
    """Pack sentences by time step. Return each step's start, and each row's sentence and step."""
    order = np.argsort(-sizes, kind="stable")
    step, rank = (np.arange(sizes.max())[:, None] < sizes[order]).nonzero()
    return [0, *np.bincount(step).cumsum().tolist()], order[rank], step


def _step(gates: Floats, old_cells: Floats | np.float32, cells: Floats, states: Floats) -> None:
    """Fill in one time step's cell and hidden states. `gates` is overwritten by activations."""
    size = cells.shape[1]
    np.tanh(gates, out=gates)
    new, shares = gates[:, :size], gates[:, size:]
    shares *= 0.5
    shares += 0.5
    np.subtract(old_cells, new, out=cells)
    cells *= shares[:, :size]
    cells += new
    np.multiply(cells, shares[:, size:], out=states)


def run_direction(gates: Floats, recurrence: Floats, bounds: list[int]) -> tuple[Floats, Floats]:
    """Return every hidden and cell state, for training. `gates` is overwritten by activations."""
    states = np.empty((len(gates), len(recurrence)), np.float32)
    cells = np.empty_like(states)
    earlier = None
    for start, end in pairwise(bounds):
        now = gates[start:end]
        if earlier is None:
            _step(now, np.float32(0), cells[start:end], states[start:end])
        else:
            before = slice(earlier, earlier + end - start)
            now += states[before] @ recurrence
            _step(now, cells[before], cells[start:end], states[start:end])
        earlier = start
    return states, cells


def _hidden_states(inputs: Floats, words: Ints, recurrence: Floats, bounds: list[int]) -> Floats:
    """Like `run_direction` on `inputs[words]`, but the rest stays in the processor's cache."""
    states = np.empty((len(words), len(recurrence)), np.float32)
    gates, cells = inputs[words[: bounds[1]]], np.empty_like(states[: bounds[1]])
    _step(gates, np.float32(0), cells, states[: bounds[1]])
    for earlier, start, end in zip(bounds, bounds[1:], bounds[2:], strict=False):
        gates, cells = gates[: end - start], cells[: end - start]
        before = states[earlier : earlier + end - start]
        if end - start > _FEW_ROWS:
            np.matmul(before, recurrence, out=gates)
        else:
            np.matmul(before[:, None], recurrence, out=gates[:, None])
        gates += inputs.take(words[start:end], axis=0)
        _step(gates, cells, cells, states[start:end])
    return states


def embed(
    weights: LstmWeights, features: Ints, scales: Floats | None = None
) -> tuple[Floats, Floats]:
    """Return the embeddings and biases of the words that have these rows of features."""
    vectors = np.zeros((len(features), weights.vectors.shape[1]), np.float32)
    for column in features.T:
        rows = weights.vectors[column]
        vectors += rows if scales is None else rows * scales[column, None]
    return vectors, weights.biases[features].sum(axis=1)


class Contexts(NamedTuple):
    """What one direction makes of the gaps."""

    vectors: Floats
    rows: Ints
    """For each position, its gap's row in `vectors`. It means nothing if the gap was not wanted."""


def contexts(
    weights: LstmWeights, vectors: Floats, word_ids: Ints, lengths: Ints, gaps: tuple[Ints, Ints]
) -> tuple[Contexts, Contexts]:
    """Return the gaps' left and right contexts. `gaps` has each sentence's range to fill."""
    starts, (first, last) = (lengths + 1).cumsum() - lengths - 1, gaps

    def context(side: int, origins: Ints, unwanted: Ints) -> Contexts:
        bounds, sentence, step = schedule(unwanted + last - first + 1)
        positions = origins[sentence] + (-step if side else step)
        read, words = np.unique(word_ids[positions - (side == 0)], return_inverse=True)
        inputs = vectors[read] @ weights.inputs[side]
        inputs += weights.gate_biases[side]
        states = _hidden_states(inputs, words, weights.recurrences[side], bounds)
        del inputs  # this is the peak of a check's memory
        if unwanted.any():
            is_wanted = step >= unwanted[sentence]
            states, positions = states[is_wanted], positions[is_wanted]
        rows = np.zeros(len(word_ids), np.intp)
        rows[positions] = np.arange(len(positions))
        return Contexts(states @ weights.sides[side], rows)

    left = context(0, starts, first)
    np.add(left.vectors, weights.joint_biases, out=left.vectors)
    return left, context(1, starts + lengths, lengths - last)


def slots(
    outputs: Floats, left: Contexts, right: Contexts, first: Ints | slice, after: Ints | slice
) -> Floats:
    """Return the slots between the gaps at positions `first` and `after`, through `outputs`."""
    lefts, rights = left.rows[first], right.rows[after]
    found = np.empty((len(lefts), outputs.shape[1]), np.float32)
    for start in range(0, len(found), ROWS_IN_CACHE):
        some = slice(start, start + ROWS_IN_CACHE)
        joint = left.vectors.take(lefts[some], axis=0)
        joint += right.vectors.take(rights[some], axis=0)
        np.maximum(joint, 0, out=joint)
        joint *= joint
        np.matmul(joint, outputs, out=found[some])
    return found
