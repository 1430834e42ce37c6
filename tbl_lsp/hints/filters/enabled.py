"""Drops the candidates that the settings do not want."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

from tbl_lsp.hints.candidate import Candidate, Proposer, TaggedPassages


class EnabledFilter(NamedTuple):
    codes: Collection[str]
    words: Collection[str]
    """The project's own words."""
    turned_off: Sequence[Proposer]
    """Proposers for checks that are off. Their spans get no hint under another code either."""

    def filter(self, candidates: list[Candidate], passages: TaggedPassages) -> list[Candidate]:
        flagged = {candidate.sentence for candidate in candidates}
        passages = [sentences for sentences in passages if not flagged.isdisjoint(sentences)]
        silenced = (c for proposer in self.turned_off for c in proposer.propose(passages))
        spans = {(c.sentence.passage, c.start, c.end) for c in silenced}
        on = (c for c in candidates if c.code in self.codes)
        unclaimed = (c for c in on if (c.sentence.passage, c.start, c.end) not in spans)
        return [c for c in unclaimed if not (c.term and c.term.word in self.words)]
