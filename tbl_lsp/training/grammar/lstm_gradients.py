"""The LSTM's loss on a batch of sentences, and its gradient.

The loss has two parts: a sampled softmax over the word in each slot, and a logistic loss between
each word and a *rival*, which is another inflection of it. `tbl_lsp.hints.models.lstm` defines
slot, position and gap.
"""

from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from tbl_lsp.hints.models.lstm import LstmWeights, embed, run_direction, schedule
from tbl_lsp.tagging.columns import Ints
from tbl_lsp.tagging.guesser import Floats

_NOTHING = 1
_RIVAL_WEIGHT = 2.0
"""The rival loss's weight. For grammar, the right inflection matters more than the right word."""


class Batch(NamedTuple):
    """Sentences as word ids, with the random draws for one training step."""

    lengths: Ints
    word_ids: Ints
    """The id of the word at each position."""
    rivals: Ints
    """For each position, the id of another inflection of its word, or 0 if there is none."""
    choices: Ints
    """The sampled softmax's words: the `listed` commonest, then a sample of the rest."""
    listed: int
    """Ids are in order of frequency, so `choices[n] == n` for each n below this."""
    hidden: NDArray[np.bool_]
    """Word dropout, against overfitting: for each id, whether to use only its other features."""


class Steps(NamedTuple):
    """The order in which the LSTM visits positions: all sentences at once, the longest first."""

    bounds: list[int]
    """Where each time step starts in `positions`."""
    positions: tuple[Ints, Ints]
    """The positions in visiting order, for the left-to-right and the right-to-left direction."""


def steps_through(lengths: Ints) -> Steps:
    sizes = lengths + 1
    ends, (bounds, sentence, step) = sizes.cumsum(), schedule(sizes)
    return Steps(bounds, ((ends - sizes)[sentence] + step, ends[sentence] - 1 - step))


def input_words(word_ids: Ints, steps: Steps, side: int) -> Ints:
    """Return the word that direction `side` reads to reach each gap.

    Position -1 wraps round to the last sentence's end, which serves as the first one's start.
    """
    return word_ids[steps.positions[side] - (side == 0)]


class Gradient(NamedTuple):
    losses: tuple[float, float]
    """The softmax loss and the rival loss, each per token."""
    rows: Ints
    """The feature that each row of `weights.vectors` and `weights.biases` belongs to."""
    weights: LstmWeights


def sum_by(keys: Ints, rows: Floats) -> tuple[Ints, Floats]:
    """Return the distinct keys, and the sum of each key's rows. This overwrites `rows`.

    Pairwise summation is several times faster than `np.add.at` and `reduceat`.
    """
    order = np.argsort(keys, kind="stable")
    distinct, starts, sizes = np.unique(keys[order], return_index=True, return_counts=True)
    rank, size = np.arange(len(keys)) - starts.repeat(sizes), sizes.repeat(sizes)
    stride = 1
    while len(places := ((rank % (2 * stride) == 0) & (rank + stride < size)).nonzero()[0]):
        rows[order[places]] += rows[order[places + stride]]
        stride *= 2
    return distinct, rows[order[starts]]


def _backpropagate(
    d_states: Floats,
    gates: Floats,
    trace: tuple[Floats, Floats],
    recurrence: Floats,
    bounds: list[int],
) -> Floats:
    """Return the gradient of the recurrent weights, and leave that of the inputs in `gates`."""
    states, cell_states = trace
    size, back = len(recurrence), np.ascontiguousarray(recurrence.T)
    carried = np.zeros((bounds[1], size), np.float32)
    for step, (start, end) in reversed(list(enumerate(pairwise(bounds)))):
        now, d_state, d_cell_state = gates[start:end], d_states[start:end], carried[: end - start]
        new, keep, show = (now[:, n : n + size].copy() for n in range(0, 3 * size, size))
        d_cell_state += d_state * show
        d_state *= states[start:end]
        np.multiply(d_state, 2 - 2 * show, out=now[:, 2 * size :])
        d_new = d_cell_state * (1 - keep)
        np.multiply(d_new, 2 * (cell_states[start:end] - new), out=now[:, size : 2 * size])
        np.multiply(d_new, 1 - new * new, out=now[:, :size])
        d_cell_state *= keep
        if step:
            d_states[bounds[step - 1] :][: end - start] += now @ back
    sizes = np.diff(bounds)
    earlier = np.arange(bounds[1], bounds[-1]) - sizes[:-1].repeat(sizes[1:])
    d_recurrence: Floats = states[earlier].T @ gates[bounds[1] :]
    return d_recurrence


def _guess(
    slots: Floats, words: Floats, targets: Ints, choices: Ints, listed: int
) -> tuple[float, Floats, Ints, Floats]:
    """Return a sampled softmax's loss, the slots' gradient, the words used and their gradient."""
    options = words[choices]
    logits = slots @ options.T
    rare = (targets >= listed).nonzero()[0]
    own_words, own_slots = words[targets[rare]], slots[rare]
    own = np.full(len(slots), -60, np.float32)
    own[rare] = np.einsum("ij,ij->i", own_slots, own_words)
    most = np.maximum(logits.max(axis=1), own)
    logits -= most[:, None]
    np.exp(np.maximum(logits, -40, out=logits), out=logits)  # the floor keeps slow subnormals away
    own = np.exp(np.maximum(own - most, -40))
    total = logits.sum(axis=1) + own
    logits /= total[:, None]
    own /= total
    common = (targets < listed).nonzero()[0]
    loss = -np.log(logits[common, targets[common]]).sum() - np.log(own[rare]).sum()
    logits[common, targets[common]] -= 1
    d_own = own[rare, None] - 1
    d_slots = logits @ options
    d_slots[rare] += d_own * own_words
    d_words = np.concatenate([logits.T @ slots, d_own * own_slots])
    return float(loss), d_slots, np.concatenate([choices, targets[rare]]), d_words


def gradient(weights: LstmWeights, batch: Batch, features: Ints, sampling: Floats) -> Gradient:
    """Return the batch's losses and gradient.

    `sampling` is the log of each word's expected count among the choices, to correct the softmax.
    """
    positions = len(batch.word_ids)
    present, numbers = np.unique(
        np.concatenate([batch.word_ids, batch.rivals, batch.choices]), return_inverse=True
    )
    word_ids, rivals, choices = np.split(numbers, [positions, 2 * positions])
    vectors, biases = embed(weights, features[present])
    hidden = batch.hidden[present]
    vectors[hidden] -= weights.vectors[features[present[hidden], 0]]
    distinct, own = np.unique(word_ids, return_inverse=True)
    own_vectors = vectors[distinct]

    steps, directions, sides = steps_through(batch.lengths), [], []
    for side in range(2):
        inputs = own_vectors @ weights.inputs[side] + weights.gate_biases[side]
        gates = inputs[input_words(own, steps, side)]
        trace = run_direction(gates, weights.recurrences[side], steps.bounds)
        states = np.empty_like(trace[0])
        states[steps.positions[side]] = trace[0]
        directions.append((gates, trace, states))
        sides.append(states @ weights.sides[side])
    left, right = sides[0] + weights.joint_biases, sides[1]

    # The gaps' slots come first, then the tokens'. A last column of ones multiplies the biases.
    tokens = batch.word_ids.nonzero()[0]
    joint = np.maximum(np.concatenate([left + right, left[tokens] + right[tokens + 1]]), 0)
    squared = joint * joint
    slots = np.ones((len(joint), vectors.shape[1] + 1), np.float32)
    slots[:, :-1] = squared @ weights.outputs
    words = np.column_stack([vectors, biases - sampling[present]])
    targets = np.concatenate([np.full(positions, _NOTHING), word_ids[tokens]])
    loss, d_slots, guessed, d_guessed = _guess(slots, words, targets, choices, batch.listed)

    words[:, -1] = biases
    has_rival = rivals[tokens].nonzero()[0]
    rival_slots, winners, losers = (
        positions + has_rival,
        word_ids[tokens[has_rival]],
        rivals[rivals > 0],
    )
    difference = words[losers] - words[winners]
    margins = np.einsum("ij,ij->i", slots[rival_slots], difference)
    d_margins = (_RIVAL_WEIGHT / 2 * (1 + np.tanh(margins / 2)))[:, None]
    d_slots[rival_slots] += d_margins * difference
    d_losers = d_margins * slots[rival_slots]

    d_slots = np.ascontiguousarray(d_slots[:, :-1])
    d_outputs = squared.T @ d_slots
    d_joint = d_slots @ (2 * weights.outputs.T)
    d_joint *= joint
    d_left, d_right = d_joint[:positions].copy(), d_joint[:positions]
    d_left[tokens] += d_joint[positions:]
    d_right[tokens + 1] += d_joint[positions:]

    d_own, by_side = np.zeros((len(distinct), words.shape[1]), np.float32), []
    for side, d_side in enumerate((d_left, d_right)):
        gates, trace, states = directions[side]
        d_states = (d_side @ weights.sides[side].T)[steps.positions[side]]
        d_recurrence = _backpropagate(
            d_states, gates, trace, weights.recurrences[side], steps.bounds
        )
        _, d_inputs = sum_by(input_words(own, steps, side), gates)
        d_own[:, :-1] += d_inputs @ weights.inputs[side].T
        by_side.append(
            (own_vectors.T @ d_inputs, d_inputs.sum(axis=0), d_recurrence, states.T @ d_side)
        )
    used, d_words = sum_by(
        np.concatenate([guessed, losers, winners, distinct]),
        np.concatenate([d_guessed, d_losers, -d_losers, d_own]),
    )
    used_features = features[present[used]]
    d_features = d_words.repeat(features.shape[1], axis=0)
    d_features[hidden[used].nonzero()[0] * features.shape[1], :-1] = 0
    rows, d_rows = sum_by(used_features.ravel(), d_features)
    inputs, gate_biases, recurrences, d_sides = map(np.stack, zip(*by_side, strict=True))
    return Gradient(
        (loss / len(tokens), float(np.logaddexp(0, margins).sum()) / len(tokens)),
        rows,
        LstmWeights(
            d_rows[:, :-1],
            d_rows[:, -1],
            inputs,
            gate_biases,
            recurrences,
            d_sides,
            d_left.sum(axis=0),
            d_outputs,
        ),
    )
