"""Drops the candidates that the settings do not want."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

from tbl_lsp.hints.candidate import Candidate, Proposer, TaggedPassages


def _span(candidate: Candidate) -> tuple[int, int, int]:
    """The passage is given by its id, since hashing it takes time for each of its marks."""
    return id(candidate.sentence.passage), candidate.start, candidate.end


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
        spans = set(map(_span, silenced))
        on = (c for c in candidates if c.code in self.codes)
        unclaimed = (c for c in on if _span(c) not in spans)
        return [c for c in unclaimed if not (c.term and c.term.word in self.words)]
