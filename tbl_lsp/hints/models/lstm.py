"""The context network: how well any word, or no word, fits between a left and a right context.

Two recurrent readers go through each sentence, one from each end. Their states on either side of
a slot make a vector, whose product with a word's vector is that word's fit. The difference of two
fits estimates the log of how much likelier the sentence is with one word than with the other.

Sentences lie end to end in *cells*: one for each token, then one for the edge. A cell also names
the gap before its token.
"""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from tbl_lsp.tagging.guesser import Floats
from tbl_lsp.tagging.table import Ints

GATES = 3
"""A reader's memory has a new value, a share of the old one to keep, and a share to show."""


class LstmWeights(NamedTuple):
    """Where a shape starts with 2, the reader from the left comes first."""

    vectors: Floats
    """Features × width. A word's vector is the sum of its features'."""
    biases: Floats
    """Features."""
    inputs: Floats
    """2 × width × gates."""
    gate_biases: Floats
    """2 × gates."""
    recurrences: Floats
    """2 × memory × gates."""
    sides: Floats
    """2 × memory × joint."""
    joint_biases: Floats
    """Joint."""
    outputs: Floats
    """Joint × width."""


class Steps(NamedTuple):
    """The order in which the readers visit cells: all sentences at once, the longest first."""

    bounds: list[int]
    """Where each step starts in `positions`."""
    positions: tuple[Ints, Ints]
    """For each reader."""


def _schedule(sizes: Ints) -> tuple[list[int], Ints, Ints]:
    """Where each step starts; and for each visit, its sentence and its step."""
    order = np.argsort(-sizes, kind="stable")
    step, rank = (np.arange(sizes.max())[:, None] < sizes[order]).nonzero()
    return [0, *np.bincount(step).cumsum().tolist()], order[rank], step


def steps_through(lengths: Ints) -> Steps:
    sizes = lengths + 1
    ends, (bounds, sentence, step) = sizes.cumsum(), _schedule(sizes)
    return Steps(bounds, ((ends - sizes)[sentence] + step, ends[sentence] - 1 - step))


def input_words(word_ids: Ints, steps: Steps, side: int) -> Ints:
    """The word that a reader takes in to reach each gap. Cell -1 is an edge, like any other."""
    return word_ids[steps.positions[side] - (side == 0)]


def run_direction(gates: Floats, recurrence: Floats, bounds: list[int]) -> tuple[Floats, Floats]:
    """A reader's states and memories. `gates` holds its input, and is left holding the gates."""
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
    """The vectors and biases of words with these rows of features."""
    vectors = weights.vectors[features[:, 0]]
    for column in features.T[1:]:
        vectors += weights.vectors[column]
    return vectors, weights.biases[features].sum(axis=1)


def contexts(
    weights: LstmWeights, vectors: Floats, word_ids: Ints, lengths: Ints, gaps: tuple[Ints, Ints]
) -> tuple[Floats, Floats]:
    """What lies to the left of each gap, and to its right. `word_ids` has each cell's vector.

    Only for each sentence's gaps from the first to the last of `gaps`. No reader goes further.
    """
    starts, (first, last) = (lengths + 1).cumsum() - lengths - 1, gaps

    def context(side: int, origins: Ints, unwanted: Ints) -> Floats:
        bounds, sentence, step = _schedule(unwanted + last - first + 1)
        positions = origins[sentence] + (-step if side else step)
        inputs = vectors @ weights.inputs[side]
        inputs += weights.gate_biases[side]
        states, _ = run_direction(
            inputs[word_ids[positions - (side == 0)]], weights.recurrences[side], bounds
        )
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
