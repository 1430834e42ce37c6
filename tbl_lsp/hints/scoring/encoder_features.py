"""Adds what the encoder makes of each edit to the features that the LSTM and the tags give.

Saved adapters depend on their names, order and meaning: changing one needs a new format version.
"""

from collections.abc import Mapping, Sequence

import numpy as np

from tbl_lsp.hints.candidate import Candidate
from tbl_lsp.hints.models.confusion_set import ConfusionSet
from tbl_lsp.hints.models.encoder.heads import LEAST_LOGIT
from tbl_lsp.hints.models.encoder.reading import Reading
from tbl_lsp.hints.models.encoding import Lstm
from tbl_lsp.hints.models.scoring_model import ENCODER_COLUMNS, LOG_RATIO, Features
from tbl_lsp.hints.proposers.encoder_proposer import candidates_of
from tbl_lsp.hints.scoring.features import features_of
from tbl_lsp.tagging.tokens import Sentence

_USUAL_LOG_RATE = -4.0
"""About how often training spoils a word, which turns a word's log odds into a ratio."""
_ENCODER_SHARE = 0.6
_LOGIT_STEPS = (-3, 0, 2, 4)


def joint_features(
    candidates: Sequence[Candidate],
    lstm: Lstm,
    table: ConfusionSet,
    readings: Mapping[Sentence, Reading],
) -> Features:
    """The `LOG_RATIO` column becomes a mean of both models' ratios, and new columns follow."""
    numeric, categorical = features_of(candidates, lstm, table)
    added = np.zeros((len(candidates), ENCODER_COLUMNS), np.float32)
    for row, (candidate, names) in enumerate(zip(candidates, categorical, strict=True)):
        columns = encoder_columns(candidate, table, readings[candidate.sentence])
        added[row] = [numeric[row, LOG_RATIO], *columns.values()]
        action = next(name for name in names if name.startswith("action="))
        names += [f"{action} logit>{step}" for step in _LOGIT_STEPS if columns["logit"] > step]
    numeric[:, LOG_RATIO] += _ENCODER_SHARE * (added[:, 1] - added[:, 0])
    return Features(np.hstack([numeric, added]), categorical)


def encoder_columns(
    candidate: Candidate, table: ConfusionSet, reading: Reading
) -> dict[str, float]:
    """Return the columns by name, in the saved order."""
    scores, (start, end, new) = reading.scores, candidate.edit
    first, last = reading.place_of(start), reading.place_of(max(start, end - 1))
    near = np.flatnonzero((scores.places >= first - 1) & (scores.places <= last + 2)).tolist()
    own = candidate.confusion
    if own and (row := table.index(own.written, own.meant)) >= 0:
        same = [n for n in near if scores.rows[n] == row]
    else:
        others = candidates_of(table, reading, near)
        same = [n for n, other in others if other.edit == (start, end, new)]
    found = max(same, key=lambda n: scores.logits[n], default=None)
    logit = LEAST_LOGIT if found is None else float(scores.logits[found])

    # The log odds of any mistake at each place, be it the word or the gap before it.
    doubts = np.maximum(np.logaddexp(scores.wrong, scores.missing), LEAST_LOGIT)
    if found is not None:
        first = last = scores.places[found]
    distances = np.abs(np.arange(len(doubts)) - np.arange(len(doubts)).clip(first, last))
    here, beside, nearby, elsewhere = (
        doubts[(distances >= low) & (distances <= high)]
        for low, high in ((0, 0), (1, 1), (2, 4), (3, len(doubts)))
    )
    ratio = LEAST_LOGIT - _USUAL_LOG_RATE if found is None else float(scores.ratios[found])
    if candidate.rules:  # the table may lack a rule's edit, though the encoder sees the mistake
        doubt = max(here.max(), beside.max(initial=LEAST_LOGIT) - 2)
        ratio = max(ratio, doubt - _USUAL_LOG_RATE)
    return {
        "ratio": min(max(ratio, -10), 20),
        "logit": logit,
        "logit capped at 1": min(logit, 1),
        "logit capped at 4": min(logit, 4),
        "share of the doubt here": max(logit - here.max(), -6),
        "doubt here": here.max(),
        "doubt beside": beside.max(initial=LEAST_LOGIT),
        "doubt nearby": nearby.max(initial=LEAST_LOGIT),
        "doubt elsewhere": elsewhere.max(initial=LEAST_LOGIT),
        "log density of other mistakes": np.log(
            (0.02 + (1 / (1 + np.exp(-elsewhere))).sum()) / (3 + len(elsewhere))
        ),
    }
