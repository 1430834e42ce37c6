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


def run_direction(gates: Floats, recurrence: Floats, bounds: list[int]) -> tuple[Floats, Floats]:
    """Return the hidden and cell states. The inputs in `gates` are overwritten by activations."""
    size = len(recurrence)
    states = np.empty((len(gates), size), np.float32)
    cell_states = np.empty_like(states)
    earlier = None
    for start, end in pairwise(bounds):
        now, cell_state = gates[start:end], cell_states[start:end]
        if earlier is not None:
            now += states[earlier : earlier + end - start] @ recurrence
        np.tanh(now, out=now)
        shares = now[:, size:]
        shares *= 0.5
        shares += 0.5
        new = now[:, :size]
        old = np.float32(0) if earlier is None else cell_states[earlier : earlier + end - start]
        np.subtract(old, new, out=cell_state)
        cell_state *= shares[:, :size]
        cell_state += new
        np.multiply(cell_state, shares[:, size:], out=states[start:end])
        earlier = start
    return states, cell_states


def embed(weights: LstmWeights, features: Ints) -> tuple[Floats, Floats]:
    """Return the embeddings and biases of the words that have these rows of features."""
    vectors = weights.vectors[features[:, 0]]
    for column in features.T[1:]:
        vectors += weights.vectors[column]
    return vectors, weights.biases[features].sum(axis=1)


def contexts(
    weights: LstmWeights, vectors: Floats, word_ids: Ints, lengths: Ints, gaps: tuple[Ints, Ints]
) -> tuple[Floats, Floats]:
    """Return the left and right context of each gap. `gaps` has each sentence's range to fill."""
    starts, (first, last) = (lengths + 1).cumsum() - lengths - 1, gaps

    def context(side: int, origins: Ints, unwanted: Ints) -> Floats:
        bounds, sentence, step = schedule(unwanted + last - first + 1)
        positions = origins[sentence] + (-step if side else step)
        inputs = vectors @ weights.inputs[side]
        inputs += weights.gate_biases[side]
        gates = inputs[word_ids[positions - (side == 0)]]
        states, _ = run_direction(gates, weights.recurrences[side], bounds)
        wanted = (step >= unwanted[sentence]).nonzero()[0]
        wanted = wanted[positions[wanted].argsort()]
        found: Floats = states[wanted] @ weights.sides[side]
        if len(found) == len(word_ids):
            return found
        spread = np.zeros((len(word_ids), found.shape[1]), np.float32)
        spread[positions[wanted]] = found
        return spread

    left = context(0, starts, first)
    left += weights.joint_biases
    return left, context(1, starts + lengths, lengths - last)


def slots(weights: LstmWeights, left: Floats, right: Floats) -> Floats:
    joint = left + right
    np.maximum(joint, 0, out=joint)
    joint *= joint
    return joint @ weights.outputs
