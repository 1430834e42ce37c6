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
    found: Floats = x * x
    found *= 0.044715 * 0.7978846
    found += 0.7978846
    found *= x
    np.tanh(found, out=found)
    found += 1
    found *= x
    found *= 0.5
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

    def _word_vectors(self, words: Ints) -> Floats:
        """Return the embedding, and last the bias, of each of these distinct words of the table."""
        firsts, lasts = self._pieces[words].T
        vectors: Floats = self._vectors[firsts].astype(np.float32)
        [split] = (firsts != lasts).nonzero()
        vectors[split] = (vectors[split] + self._vectors[lasts[split]]) / 2
        vectors[words == 0] = np.append(self._weights["nothing"], 0)
        return vectors

    def _projected(self, states: Floats) -> Floats:
        hidden = _gelu(self._linear("dense", states))
        hidden -= hidden.mean(axis=1, keepdims=True)
        hidden /= np.sqrt(np.einsum("ij,ij->i", hidden, hidden) / hidden.shape[1] + 1e-5)[:, None]
        hidden *= self._weights["norm.weight"]
        hidden += self._weights["norm.bias"]
        return hidden

    def score(
        self,
        sentences: Sequence[Sequence[Word]],
        pieces: Sequence[Pieces],
        states: Sequence[Floats],
    ) -> list[EditScores]:
        """`states` has a row for each piece of each sentence. Several at once are far quicker."""
        firsts, lasts, befores = (
            np.concatenate([own[at] for own, at in zip(states, places, strict=True)])
            for places in (
                [one.firsts for one in pieces],
                [one.lasts for one in pieces],
                [np.array(one.firsts) - 1 for one in pieces],
            )
        )
        words, sides = (firsts + lasts) * np.float32(0.5), np.hstack([befores, firsts])
        hidden, by_kind = self._projected(words), self._linear("kinds", words)
        gaps = self._linear("gap_outputs", _gelu(self._linear("gap_hidden", sides)))
        table, edits = self.table, [possible_edits(self.table, sentence) for sentence in sentences]
        every = np.concatenate([rows for rows, _ in edits])
        used = np.union1d(table.meant[every], table.written[every])
        vectors, scores, end = self._word_vectors(used), [], 0
        for sentence, (rows, places) in zip(sentences, edits, strict=True):
            own = slice(end, end := end + len(sentence))
            swapped = used.searchsorted([table.meant[rows], table.written[rows]])
            distinct, which = np.unique(swapped, return_inverse=True)
            some = vectors[distinct]
            logits = hidden[own] @ some[:, :-1].T + some[:, -1]
            meant, written = logits[places, which.reshape(2, -1)]
            ratios = self._weights["scale"] * (meant - written)
            ratios += by_kind[own][places, table.kinds[rows]]
            scores.append(self._likelier(rows, places, ratios, by_kind[own, -1].copy(), gaps[own]))
        return scores

    def _likelier(
        self, rows: Ints, places: Ints, ratios: Floats, wrong: Floats, gaps: Floats
    ) -> EditScores:
        """`wrong` has each word's logit for an unlisted mistake, and `gaps` the gaps' ratios."""
        log_rates = self._weights["log_rates"]
        np.logaddexp.at(wrong, places, ratios + log_rates[rows])
        missing = np.logaddexp.reduce(gaps + log_rates[: gaps.shape[1]], axis=1)

        gap_places, gap_rows = np.indices(gaps.shape).reshape(2, -1)
        rows, places = np.append(rows, gap_rows), np.append(places, gap_places)
        ratios = np.append(ratios, gaps)
        kept = (logits := ratios + log_rates[rows]) > LEAST_LOGIT
        # Thousands of these are cached, so the indexes are narrow.
        edits = rows[kept].astype(np.int32), places[kept].astype(np.int16)
        return EditScores(*edits, logits[kept], ratios[kept], wrong, missing)
