"""Embeddings, one recurrent layer and a softmax at each word, trained by backpropagation."""

from collections import Counter

import numpy as np

from tbl_lsp.tagging.guesser import softmax
from tbl_lsp.tagging.guesser_features import shape_of
from tbl_lsp.training.evaluation.reference.sequences import (
    Array,
    Examples,
    Tagger,
    numbered,
    tag_numbers,
)

_SIZE = 96
_BATCH = 32
_EPOCHS = 6
_FEWEST_STEPS = 300
_RATE = 0.05
_LONGEST = 100


def _parts(word: str) -> tuple[str, str, str]:
    """A word's embedding is the sum of these parts' embeddings."""
    return f"word={word.lower()}", f"end={word[-3:].lower()}", f"shape={shape_of(word)}"


class ElmanNetwork:
    def __init__(self, symbols: int, tags: int, size: int = _SIZE) -> None:
        normal = np.random.RandomState(0).normal
        shapes = {"embed": (symbols, size), "loop": (size, size), "out": (size, tags)}
        self.weights = {
            name: normal(0, 0.05, shape).astype(np.float32) for name, shape in shapes.items()
        }

    def forward(self, inputs: Array) -> tuple[Array, Array]:
        """Return the hidden states and tag probabilities. `inputs` is time × sentence × part."""
        states = self.weights["embed"][inputs].sum(axis=2)
        for time in range(len(states)):
            carried = states[time - 1] @ self.weights["loop"] if time else 0
            states[time] = np.tanh(states[time] + carried)
        return states, softmax(states.reshape(-1, states.shape[2]) @ self.weights["out"])

    def gradients(self, inputs: Array, gold: Array) -> dict[str, tuple[Array | slice, Array]]:
        """Return, for each matrix, the rows touched and the cross-entropy's gradient for them.

        A gold tag of -1 marks padding.
        """
        states, errors = self.forward(inputs)
        size = states.shape[2]
        errors[np.arange(len(errors)), gold.ravel()] -= 1
        errors[gold.ravel() < 0] = 0
        deltas = (errors @ self.weights["out"].T).reshape(states.shape)
        for time in reversed(range(len(states))):
            if time + 1 < len(states):
                deltas[time] += deltas[time + 1] @ self.weights["loop"].T
            deltas[time] *= 1 - states[time] ** 2
        touched, slots = np.unique(inputs, return_inverse=True)
        cells = slots.reshape(-1, 1) * size + np.arange(size)
        shares = deltas.reshape(-1, size).repeat(inputs.shape[2], axis=0)
        return {
            "embed": (touched, np.bincount(cells.ravel(), shares.ravel()).reshape(-1, size)),
            "loop": (slice(None), states[:-1].reshape(-1, size).T @ deltas[1:].reshape(-1, size)),
            "out": (slice(None), states.reshape(-1, size).T @ errors),
        }


def train_rnn(examples: Examples) -> Tagger:
    tags = tag_numbers(examples)
    seen = Counter(part for words, _ in examples for word in words for part in _parts(word))
    symbols = numbered((part for part, count in seen.items() if count > 1), 1)  # 0 is unknown

    def encode(words: list[str]) -> list[list[int]]:
        return [[symbols.get(part, 0) for part in _parts(word)] for word in words]

    by_length = sorted(examples, key=lambda example: len(example[0]))
    batches = []
    for start in range(0, len(by_length), _BATCH):
        batch = [
            (words[:_LONGEST], names[:_LONGEST])
            for words, names in by_length[start : start + _BATCH]
        ]
        inputs = np.zeros((len(batch[-1][0]), len(batch), 3), np.intp)
        gold = np.full(inputs.shape[:2], -1)
        for column, (words, names) in enumerate(batch):
            inputs[: len(words), column] = encode(words)
            gold[: len(words), column] = [tags[name] for name in names]
        batches.append((inputs, gold))

    network = ElmanNetwork(len(symbols) + 1, len(tags))
    squares = {name: np.full_like(weights, 0.1) for name, weights in network.weights.items()}
    shuffler = np.random.RandomState(0)
    for _ in range(max(_EPOCHS, _FEWEST_STEPS // len(batches))):
        for number in shuffler.permutation(len(batches)):
            for name, (rows, gradient) in network.gradients(*batches[number]).items():
                squares[name][rows] += gradient**2  # Adagrad
                network.weights[name][rows] -= _RATE * gradient / np.sqrt(squares[name][rows])
    names = list(tags)

    def tag_words(words: list[str]) -> list[str]:
        _, shares = network.forward(np.array(encode(words))[:, None])
        return [names[number] for number in shares.argmax(axis=1)]

    return tag_words
