"""Lets the encoder teach the plain scorer which unmarked edits are right after all.

Edited text and people's corrections both leave mistakes in. Taken as correct, those teach the
scorer to doubt the very edits that it should be sure of.
"""

from collections.abc import Sequence
from math import exp

from tbl_lsp.hints.candidate import Candidate
from tbl_lsp.hints.models.encoder.reading import Reader
from tbl_lsp.hints.models.encoder.transformer import Encoder
from tbl_lsp.hints.scoring.encoder_features import encoder_columns
from tbl_lsp.hints.second_reader import readable
from tbl_lsp.training.grammar.labelled_candidates import Teacher, usually_overlooked

_EVEN_LOGIT, _SOFTNESS, _LEAST_OVERLOOKED = 0.5, 1.5, 0.03


def encoder_teacher(encoder: Encoder) -> Teacher:
    reader, table = Reader(encoder, reads_all=True), encoder.adapter.table

    def overlooked(candidates: Sequence[Candidate]) -> list[float]:
        readings = reader.read(readable([list(dict.fromkeys(c.sentence for c in candidates))]))
        shares = usually_overlooked(candidates)
        for row, candidate in enumerate(candidates):
            if reading := readings.get(candidate.sentence):
                columns = encoder_columns(candidate, table, reading)
                # The table may lack a rule's edit, though the encoder sees the mistake.
                logit = max(columns["logit"], columns["doubt here"] if candidate.rules else -9)
                share = 1 / (1 + exp((_EVEN_LOGIT - logit) / _SOFTNESS))
                shares[row] = max(share, _LEAST_OVERLOOKED)
        return shares

    return overlooked
