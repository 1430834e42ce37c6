"""Guesses a word's labels from clues: its spelling, and what the dictionary says of it."""

import re
from collections.abc import Mapping, Sequence
from itertools import chain, repeat

import numpy as np
from numpy.typing import NDArray

from tbl_lsp.tagging.dictionary import Facts

WEIGHT_UNIT = 0.1
"""Weights are whole tenths of a logit, so that sums are exact and the model stays small."""

MAX_LABELS = 200
"""Few enough that the likeliest one always has a share that the lexicon keeps."""

_NUMBER = re.compile(r"[-+'.]?\d[\d,.:/-]*")
_ADDRESS = re.compile(r"://|^www\.|\w@\w|\w\.(?:com|org|net|edu|gov)\b")


def shape_of(form: str) -> str:
    if form.isalpha():
        if form.islower():
            return "lower"
        if form.isupper():
            return "upper" if len(form) > 1 else "letter"
        return "title" if form.istitle() else "mixed"
    if _NUMBER.fullmatch(form):
        return "number"
    if _ADDRESS.search(form):
        return "address"
    if any(map(str.isdigit, form)):
        return "digits"
    if not any(map(str.isalpha, form)):
        return "symbol"
    return "marked-title" if form[0].isupper() else "marked"


def clues(form: str, shape: str, facts: Facts, first: bool) -> list[str]:
    """Each clue is `kind=value`. `first` says that the word opens its sentence."""
    lower = form.lower()
    style = f"first-{shape}" if first and shape == "title" else shape
    found = [
        f"shape={style}",
        f"length={min(len(form), 9)}",
        f"start={lower[:3]}",
        f"end={lower[-1:]}",
        f"end={lower[-2:]}",
        f"end={lower[-3:]}",
        f"end={lower[-4:]}",
        f"shape+end={style} {lower[-1:]}",
        f"shape+classes={style} {facts.classes}",
        f"shape+casing={style} {facts.casing}",
        f"classes={facts.classes}",
    ]
    close, loose, loosest = facts.lower_cluster
    if close:
        case = "like" if style != "title" else "title-like"
        found += (f"{case}={close}", f"{case}-loosely={loose}", f"{case}-broadly={loosest}")
    close, loose, _ = facts.capital_cluster
    if close:
        found += (f"capital-like={close}", f"capital-like-loosely={loose}")
    if not form.isalpha():
        found.append("outline=" + re.sub(r"\d", "9", re.sub(r"[^\W\d]+", "a", lower[:12])))
    return found


def clue_matrix(rows: Mapping[str, int], words: Sequence[list[str]]) -> NDArray[np.intp]:
    """A row of clue numbers for each word, filled out with 0, which means no clue."""
    counts = np.fromiter(map(len, words), np.intp, len(words))
    matrix = np.zeros((len(words), counts.max(initial=0)), np.intp)
    numbers = map(rows.get, chain.from_iterable(words), repeat(0))
    matrix[np.arange(matrix.shape[1]) < counts[:, None]] = np.fromiter(numbers, np.intp)
    return matrix


def softmax(logits: NDArray[np.float32]) -> NDArray[np.float32]:
    odds = np.exp(logits - logits.max(axis=1, keepdims=True))
    shares: NDArray[np.float32] = odds / odds.sum(axis=1, keepdims=True)
    return shares


class Guesser:
    """Each clue adds a weight for or against each label."""

    def __init__(self, labels: list[str], clues: list[str], weights: NDArray[np.int16]) -> None:
        """`weights` has a row for each clue and a column for each label."""
        self.labels = labels
        self.clues = clues
        self.weights = weights
        self._rows = {clue: row for row, clue in enumerate(clues, 1)}
        self._padded = np.concatenate([np.zeros((1, len(labels)), np.int16), weights])

    def probabilities(self, words: Sequence[list[str]]) -> NDArray[np.float32]:
        totals = np.zeros((len(words), len(self.labels)), np.int16)
        for column in clue_matrix(self._rows, words).T:
            totals += self._padded[column]
        return softmax(totals * np.float32(WEIGHT_UNIT))

    def best_clues(self, word: list[str], label: str, limit: int) -> list[str]:
        """The word's clues that speak most for the label."""
        if label not in self.labels:
            return []
        weights = self._padded[:, self.labels.index(label)]
        support = {clue: int(weights[self._rows.get(clue, 0)]) for clue in word}
        ranked = sorted(support, key=lambda clue: -support[clue])
        return [clue for clue in ranked[:limit] if support[clue] > 0]
