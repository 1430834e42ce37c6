"""What the reference taggers share: their types, and decoding."""

from collections.abc import Callable, Iterable
from typing import Any

import numpy as np
from numpy.typing import NDArray

Examples = list[tuple[list[str], list[str]]]
"""Each sentence's words and tags."""
Tagger = Callable[[list[str]], list[str]]
Array = NDArray[Any]

BEAM_WIDTHS = {"viterbi": None, "beam": 3, "greedy": 1}


def numbered(items: Iterable[str], start: int = 0) -> dict[str, int]:
    return {item: number for number, item in enumerate(dict.fromkeys(items), start)}


def tag_numbers(examples: Examples) -> dict[str, int]:
    return numbered(tag for _, tags in examples for tag in tags)


def decode(steps: Iterable[Array], beam: int | None) -> list[int]:
    """Return the best sequence of tags.

    A step is one word's log scores, previous tag × tag. Its last row is for the sentence's start.
    With a beam, only that many tags survive each word; without one, this is Viterbi.
    """
    scores, alive = np.zeros(1), np.array([-1])
    sources = []
    for step in steps:
        options = scores[:, None] + step[alive]
        sources.append(alive[options.argmax(axis=0)])
        best = options.max(axis=0)
        alive = np.argsort(-best, kind="stable")[:beam]
        scores = best[alive]
    path = [int(alive[0])]
    for source in reversed(sources[1:]):
        path.append(int(source[path[-1]]))
    return path[::-1]
