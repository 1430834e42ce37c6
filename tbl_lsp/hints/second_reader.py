"""Lets the encoder read the doubtful sentences, propose more edits, and have all scored again."""

from collections.abc import Mapping, Sequence
from functools import lru_cache
from itertools import chain
from math import log

from tbl_lsp.hints.candidate import Candidate, TaggedPassages
from tbl_lsp.hints.catalogue import check_for
from tbl_lsp.hints.models.confusion_set import ConfusionSet
from tbl_lsp.hints.models.encoder.reading import Reader, Reading
from tbl_lsp.hints.models.encoding import LONGEST_SENTENCE, Lstm
from tbl_lsp.hints.pipeline import propose_edits
from tbl_lsp.hints.proposers.encoder_proposer import EncoderProposer
from tbl_lsp.hints.proposers.marks import with_full_stop_first
from tbl_lsp.hints.scoring.encoder_features import joint_features
from tbl_lsp.hints.scoring.gate import Gate, Share
from tbl_lsp.hints.scoring.scorer import GrammarScorer
from tbl_lsp.hints.scoring.selection import LEAST_MARGIN, best_of_rivals, merge_equal_edits
from tbl_lsp.tagging.tokens import Sentence

_DOUBTFUL = -1.5
"""A sentence is read, whatever the gate says, if a candidate in it has higher log odds."""
_LEAST_DOUBT = -3.5
"""The encoder vetoes a candidate if its log odds of any mistake there are lower than this."""

_MOST_VERDICTS = 200_000

_gate = lru_cache(maxsize=1)(Gate)


def readable(passages: TaggedPassages) -> list[Sentence]:
    return [s for s in chain(*passages) if 2 < len(s.tokens) <= LONGEST_SENTENCE]


def doubtful(scored: Sequence[Candidate]) -> set[Sentence]:
    return {candidate.sentence for candidate in scored if candidate.log_odds > _DOUBTFUL}


def _is_vetoed(candidate: Candidate, readings: Mapping[Sentence, Reading]) -> bool:
    if candidate.rules and not check_for(candidate.code).heeds_encoder:
        return False
    return readings[candidate.sentence].doubt_at(candidate.start, candidate.end) < _LEAST_DOUBT


def with_encoders_edits(
    candidates: Sequence[Candidate], table: ConfusionSet, readings: Mapping[Sentence, Reading]
) -> list[Candidate]:
    """Return every candidate for the sentences that were read, but for those it vetoes."""
    kept = (c for c in candidates if c.sentence in readings and not _is_vetoed(c, readings))
    proposed = propose_edits([EncoderProposer(table, readings)], [list(readings)])
    return merge_equal_edits([*kept, *proposed])


def _log_odds(chance: float) -> float:
    return log((chance + 1e-12) / (1 - chance + 1e-12))


class EncoderReader:
    def __init__(self, reader: Reader, lstm: Lstm, least_confidence: float, share: Share) -> None:
        self._reader, self._lstm, self._adapter = reader, lstm, reader.encoder.adapter
        self._least_confidence, self._share = least_confidence, share

    def choose(self, passages: TaggedPassages) -> None:
        """A verdict lasts, so after an edit in a long document, only what changed is read."""
        if len(verdicts := self._reader.verdicts) > _MOST_VERDICTS:
            verdicts.clear()
        new = [sentence for sentence in readable(passages) if hash(sentence.keys) not in verdicts]
        if new and not self._reader.reads_all:
            gate = _gate(self._lstm, self._adapter.table)
            passes = gate.passes(new, self._adapter.gate, self._share)
            verdicts.update(zip((hash(sentence.keys) for sentence in new), passes, strict=True))

    def reconsider(
        self,
        passages: TaggedPassages,
        scored: Sequence[Candidate],
        unscored: Sequence[Candidate],
        is_recheck: bool,
    ) -> list[Candidate]:
        table, sentences = self._adapter.table, readable(passages)
        if not is_recheck:
            # A recheck always reads its sentence, so the sentence before the fix must be read too.
            sentences = self._chosen(sentences, doubtful(scored) | {c.sentence for c in unscored})
        readings = self._reader.read(sentences)
        scorer = GrammarScorer(
            self._adapter.scorer, lambda own: joint_features(own, self._lstm, table, readings)
        )
        rescored = scorer.score(with_encoders_edits(scored, table, readings))
        plain, best = list(best_of_rivals(scored)), list(best_of_rivals(rescored))
        unread = (c for c in plain if c.sentence not in readings)
        chosen = [c for c in unread if c.confidence >= self._least_confidence]
        twins = self._undisputed(plain, best)
        for candidate in map(with_full_stop_first, best):
            margin = _log_odds(candidate.confidence) - _log_odds(self._least_confidence)
            if margin >= LEAST_MARGIN:
                twin = twins.get((candidate.sentence, candidate.edit))
                certainty = min(candidate.certainty, twin.certainty) if twin else 0
                # The encoder always has some close rival, such as "the" for "an".
                caveats = (twin or candidate).caveats
                chosen.append(
                    candidate._replace(certainty=certainty, caveats=caveats, margin=margin)
                )
        return chosen

    def _undisputed(self, plain: list[Candidate], best: list[Candidate]) -> dict[object, Candidate]:
        """Return the plain candidates, whose certainty caps the encoder's for `--fix`.

        If it withdraws a plain hint, it may have removed another's rival, so that one is left out.
        """
        least = self._least_confidence
        kept = {(c.sentence, c.edit) for c in best if c.confidence >= least}
        lost = (c for c in plain if c.confidence >= least and (c.sentence, c.edit) not in kept)
        disputed = {candidate.sentence for candidate in lost}
        return {(c.sentence, c.edit): c for c in plain if c.sentence not in disputed}

    def _chosen(self, sentences: list[Sentence], flagged: set[Sentence]) -> list[Sentence]:
        verdicts = self._reader.verdicts
        return [s for s in sentences if s in flagged or verdicts.get(hash(s.keys), True)]
