"""Two optimisers: Adam, and Muon, which evens out the singular values of a matrix's step."""

import numpy as np

from tbl_lsp.tagging.columns import Ints
from tbl_lsp.tagging.guesser import Floats

_MOMENTUM, _MEMORY = 0.9, 0.99
_EVENING_ROUNDS = 5


class Adam:
    """Updates `weights` in place. A step may update only some of the rows."""

    def __init__(self, weights: Floats, decay: float = 0) -> None:
        self._weights, self._decay = weights, decay
        self._mean, self._square = np.zeros_like(weights), np.zeros_like(weights)
        self._steps = 0

    def step(self, gradient: Floats, rate: float, rows: Ints | slice = slice(None)) -> None:
        self._steps += 1
        self._mean[rows] = mean = _MOMENTUM * self._mean[rows] + (1 - _MOMENTUM) * gradient
        self._square[rows] = square = _MEMORY * self._square[rows] + (1 - _MEMORY) * gradient**2
        warmed = (1 - _MEMORY**self._steps) ** 0.5 / (1 - _MOMENTUM**self._steps)
        change = rate * warmed * mean / (np.sqrt(square) + 1e-8)
        self._weights[rows] = (1 - rate * self._decay) * self._weights[rows] - change


class Muon:
    """Updates the matrix `weights` in place."""

    def __init__(self, weights: Floats, decay: float = 0) -> None:
        self._weights, self._decay = weights, decay
        self._mean = np.zeros_like(weights)

    def step(self, gradient: Floats, rate: float) -> None:
        self._mean *= _MOMENTUM
        self._mean += gradient
        change = gradient + _MOMENTUM * self._mean
        is_tall = change.shape[0] > change.shape[1]
        wide = (change.T if is_tall else change) / (np.linalg.norm(change) + 1e-8)
        for _ in range(_EVENING_ROUNDS):  # the Newton-Schulz iteration
            gram = wide @ wide.T
            wide = 3.4445 * wide + (2.0315 * gram @ gram - 4.775 * gram) @ wide
        self._weights *= 1 - rate * self._decay
        # The factor makes the step as long as Adam's would be.
        self._weights -= rate * 0.2 * max(change.shape) ** 0.5 * (wide.T if is_tall else wide)
