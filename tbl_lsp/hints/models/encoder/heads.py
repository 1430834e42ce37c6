"""From the encoder's states to a score for every edit that a sentence could need.

A word's state is the mean of its first and last pieces' states. RoBERTa's masked-word head projects
it. An edit's logit is that projection times the difference of the two words' embeddings, plus a
term for the edit's kind. Deleting is a swap for a learned "nothing". A second head reads both sides
of each gap, and scores the words and marks that may be missing.
"""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from tbl_lsp.hints.models.confusion_set import ConfusionSet
from tbl_lsp.hints.models.encoder.encoder_inputs import Pieces, Word, possible_edits
from tbl_lsp.tagging.columns import Ints
from tbl_lsp.tagging.guesser import Floats

LEAST_LOGIT = -9.0
"""A less likely edit is not kept."""


class EditScores(NamedTuple):
    """What the encoder makes of one sentence. Logits are against leaving the text alone."""

    rows: NDArray[np.int32]
    """The likelier edits, as rows of the table. The next three fields go with them."""
    places: NDArray[np.int16]
    """The index of the word that is changed, or that follows the gap."""
    logits: Floats
    """As in training, where mistakes are common."""
    ratios: Floats
    """Log-likelihood ratios: the logits, less the log of how often training made each mistake."""
    wrong: Floats
    """For each word, the log odds that it needs any edit, listed or not."""
    missing: Floats
    """For each word, the log odds that something is missing before it."""


def _gelu(x: Floats) -> Floats:
    """NumPy has no erf, and this approximation is within 0.001."""
    found: Floats = 0.5 * x * (1 + np.tanh(0.7978846 * (x + 0.044715 * x * x * x)))
    return found


class Heads:
    def __init__(
        self, table: ConfusionSet, weights: Mapping[str, Floats], vectors: NDArray[np.float16]
    ) -> None:
        """`vectors` has the embedding, and last the bias, of each piece that the table uses."""
        self.table, self._weights = table, weights
        self._vectors = vectors.reshape(-1, len(weights["nothing"]) + 1)
        self._pieces = np.unique(table.features, return_inverse=True)[1].reshape(-1, 2)

    def _linear(self, name: str, inputs: Floats) -> Floats:
        outputs: Floats = inputs @ self._weights[f"{name}.weight"].T + self._weights[f"{name}.bias"]
        return outputs

    def _word_ratios(self, states: Floats, rows: Ints, places: Ints) -> tuple[Floats, Floats]:
        """Return the edits' ratios, and each word's logit for an unlisted mistake."""
        table, weights = self.table, self._weights
        hidden = _gelu(self._linear("dense", states))
        hidden -= hidden.mean(axis=1, keepdims=True)
        hidden /= np.sqrt(hidden.var(axis=1, keepdims=True) + 1e-5)
        hidden = hidden * weights["norm.weight"] + weights["norm.bias"]
        used, which = np.unique([table.meant[rows], table.written[rows]], return_inverse=True)
        firsts, lasts = self._pieces[used].T
        vectors = self._vectors[firsts].astype(np.float32)
        vectors += self._vectors[lasts]
        vectors /= 2
        vectors[used == 0] = np.append(weights["nothing"], 0)
        meant, written = (hidden @ vectors[:, :-1].T + vectors[:, -1])[places, which.reshape(2, -1)]
        by_kind = self._linear("kinds", states)
        ratios = weights["scale"] * (meant - written) + by_kind[places, table.kinds[rows]]
        return ratios, by_kind[:, -1].copy()  # a view would keep the whole array in the cache

    def score(self, words: Sequence[Word], pieces: Pieces, states: Floats) -> EditScores:
        """`states` has a row for each of the sentence's pieces."""
        firsts, log_rates = np.array(pieces.firsts), self._weights["log_rates"]
        rows, places = possible_edits(self.table, words)
        ratios, wrong = self._word_ratios((states[firsts] + states[pieces.lasts]) / 2, rows, places)
        np.logaddexp.at(wrong, places, ratios + log_rates[rows])
        sides = np.hstack([states[firsts - 1], states[firsts]])
        gaps = self._linear("gap_outputs", _gelu(self._linear("gap_hidden", sides)))
        missing = np.logaddexp.reduce(gaps + log_rates[: gaps.shape[1]], axis=1)

        gap_places, gap_rows = np.indices(gaps.shape).reshape(2, -1)
        rows, places = np.append(rows, gap_rows), np.append(places, gap_places)
        ratios = np.append(ratios, gaps)
        kept = (logits := ratios + log_rates[rows]) > LEAST_LOGIT
        # Thousands of these are cached, so the indexes are narrow.
        edits = rows[kept].astype(np.int32), places[kept].astype(np.int16)
        return EditScores(*edits, logits[kept], ratios[kept], wrong, missing)
