"""From passages to findings: propose, filter, score, select, recheck."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import compress, filterfalse

from tbl_lsp.hints.candidate import (
    Candidate,
    Proposer,
    Scorer,
    SecondReader,
    TaggedPassages,
    by_passage,
    one_per_replacement,
)
from tbl_lsp.hints.filters.enabled import EnabledFilter
from tbl_lsp.hints.filters.exceptions import is_exception
from tbl_lsp.hints.filters.language import english_sentences, may_be_english
from tbl_lsp.hints.filters.speech import noting_speech, without_speakers_own
from tbl_lsp.hints.finding import Finding
from tbl_lsp.hints.scoring.recheck import recheck, recheck_beside_misspellings
from tbl_lsp.hints.scoring.selection import likely, merge_equal_edits, without_overlaps
from tbl_lsp.tagging.model import Model
from tbl_lsp.tagging.tagger import briefly_tagged
from tbl_lsp.text.passages import Passage


def propose_edits(proposers: Sequence[Proposer], passages: TaggedPassages) -> list[Candidate]:
    """Return a candidate for each distinct edit that is proposed and is not an exception."""
    proposed = (candidate for proposer in proposers for candidate in proposer.propose(passages))
    return merge_equal_edits(filterfalse(is_exception, one_per_replacement(proposed)))


@dataclass
class Pipeline:
    tagger: Model
    grammar_proposers: Sequence[Proposer]
    scorer: Scorer
    second_reader: SecondReader | None
    least_confidence: float  # a scored candidate with less is dropped
    unscored_rules: Proposer  # token rules that skip the scorer, but are rechecked
    speller: Proposer | None
    passage_proposers: Sequence[Proposer]  # neither scored nor rechecked
    house_rules: Proposer  # the project's own patterns, which skip the filters too
    enabled: EnabledFilter

    def run(self, passages: Sequence[Passage]) -> dict[Passage, list[Finding]]:
        """Return each passage's findings. They depend on nothing outside that passage."""
        findings: dict[Passage, list[Finding]] = {passage: [] for passage in passages}
        with briefly_tagged(self.tagger, list(findings)) as tagged:
            english = list(map(english_sentences, tagged))
            if self.second_reader:
                self.second_reader.choose(english)
            found = recheck(self._find(english, is_recheck=False), self.tagger, self._find)
            if self.speller:
                misspellings = self.speller.propose(tagged)
                found = recheck_beside_misspellings(found, misspellings, self.tagger, self._find)
            readable = list(compress(tagged, map(may_be_english, tagged, english)))
            found += [c for own in self.passage_proposers for c in own.propose(readable)]
            found = without_overlaps(without_speakers_own(self.enabled.filter(found, tagged)))
            for own in by_passage(noting_speech([*found, *self.house_rules.propose(tagged)])):
                findings[own[0].sentence.passage] += map(Candidate.as_finding, own)
        return findings

    def _find(self, passages: TaggedPassages, is_recheck: bool = True) -> list[Candidate]:
        """Propose, filter, score and select. Rechecking runs this again on each fixed sentence."""
        scored = self.scorer.score(propose_edits(self.grammar_proposers, passages))
        unscored = list(self.unscored_rules.propose(passages))
        if self.second_reader:
            chosen = self.second_reader.reconsider(passages, scored, unscored, is_recheck)
        else:
            chosen = likely(scored, self.least_confidence)
        return without_overlaps([*unscored, *chosen])
