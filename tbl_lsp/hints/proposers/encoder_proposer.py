"""Proposes the edits that the encoder finds likely."""

from collections.abc import Iterable, Iterator, Mapping
from itertools import chain

from tbl_lsp.hints.candidate import Candidate, TaggedPassages
from tbl_lsp.hints.models.confusion_set import ConfusionSet
from tbl_lsp.hints.models.encoder.reading import Reading
from tbl_lsp.hints.proposers.confusions import candidate_for
from tbl_lsp.tagging.tokens import Sentence

_LEAST_LOGIT = -1.5
"""The logit that an edit needs to reach the scorer."""


class EncoderProposer:
    def __init__(self, table: ConfusionSet, readings: Mapping[Sentence, Reading]) -> None:
        self._table, self._readings = table, readings

    def propose(self, passages: TaggedPassages) -> Iterator[Candidate]:
        for reading in filter(None, map(self._readings.get, chain(*passages))):
            [likely] = (reading.scores.logits > _LEAST_LOGIT).nonzero()
            yield from (candidate for _, candidate in candidates_of(self._table, reading, likely))


def candidates_of(
    table: ConfusionSet, reading: Reading, indexes: Iterable[int]
) -> Iterator[tuple[int, Candidate]]:
    """Yield a candidate for each of these edits among the reading's scores, after its index."""
    for index in indexes:
        confusion = table.row(reading.scores.rows[index])
        token = reading.tokens[reading.scores.places[index] - confusion.written.count(" ")]
        if candidate := candidate_for(token, confusion):
            yield index, candidate
