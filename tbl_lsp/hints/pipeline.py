"""From tagged sentences to findings: checks propose, the judge decides, and each fix is tried."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from functools import partial

from tbl_lsp.hints.catalogue import CHECKS
from tbl_lsp.hints.check import Finding
from tbl_lsp.hints.checks import spelling, unpaired_mark
from tbl_lsp.hints.filters.language import english_sentences
from tbl_lsp.hints.filters.speech import sure_only_in_writing, without_speakers_own
from tbl_lsp.hints.models.hint_model import HintModel
from tbl_lsp.hints.proposers.check_rules import CheckRules, propose
from tbl_lsp.hints.proposers.misspellings import Misspellings
from tbl_lsp.hints.scoring.features import gather_evidence
from tbl_lsp.hints.scoring.recheck import Found, beside_misspellings, with_working_fixes
from tbl_lsp.hints.scoring.selection import SENSITIVITIES, Weighed, verdicts
from tbl_lsp.tagging.model import Model
from tbl_lsp.tagging.tokens import Sentence

_TOO_SHORT_TO_TELL = 4
"""In tokens: a heading such as "Github" is in no language."""


class Checker:
    def __init__(
        self,
        model: Model,
        hint_model: HintModel,
        codes: Collection[str],
        sensitivity: str,
        dialect: str,
        words: Collection[str],
    ) -> None:
        """`words` are the project's own, and are right as they stand."""
        self._model, self._hint_model = model, hint_model
        self._codes = codes if model.english else ()
        self._least_confidence = SENSITIVITIES[sensitivity]
        self._words = frozenset(words)
        self._judges = any(CHECKS[code].is_grammar for code in self._codes)
        # A check that is off still proposes, or its hints would return under other codes.
        self._proposing = CheckRules(check for check in CHECKS.values() if check.is_grammar)
        deciding = (check for check in CHECKS.values() if not check.is_grammar)
        self._deciding = CheckRules(c for c in deciding if c.code in codes)
        self._silent = CheckRules(
            c
            for c in CHECKS.values()
            if c.on_by_default and not c.is_grammar and c.code not in codes
        )
        self._misspellings = (
            Misspellings(hint_model.lstm, sensitivity, dialect, words)
            if spelling.check.code in self._codes
            else None
        )

    def check(self, passages: Sequence[list[Sentence]]) -> list[list[Finding]]:
        """Each passage's findings, in order."""
        if not self._codes:
            return [[] for _ in passages]
        english = [english_sentences(sentences) for sentences in passages]
        found = self._find([sentence for sentences in english for sentence in sentences])
        found = with_working_fixes(found, self._model, self._find)
        if self._misspellings:
            confusions = self._misspellings.find(passages)
            found = beside_misspellings(found, confusions, self._model, self._find)
        return list(map(partial(self._of_passage, found), passages, english))

    def _of_passage(
        self, found: Found, sentences: list[Sentence], english: list[Sentence]
    ) -> list[Finding]:
        if not sentences:
            return []
        findings = [finding for sentence in sentences for finding in found.get(sentence, ())]
        silent = []
        if english or len(sentences[0].tokens) < _TOO_SHORT_TO_TELL:
            findings += self._deciding.findings_throughout(sentences)
        if findings and self._silent:
            silent = [finding for s in sentences for finding in self._silent.findings(s)]
            silent += self._silent.findings_throughout(sentences)
        taken = {(finding.start, finding.end) for finding in silent}
        wanted = [
            finding
            for finding in findings
            if finding.code in self._codes
            and (finding.start, finding.end) not in taken
            and not (finding.doubt and finding.doubt.word in self._words)
        ]
        passage = sentences[0].passage
        wanted = sure_only_in_writing(without_speakers_own(wanted, passage), passage)
        return _without_overlaps(wanted, passage.text) if len(wanted) > 1 else wanted

    def _find(self, sentences: Sequence[Sentence]) -> Found:
        judged = self._judged(sentences) if self._judges else {}
        return {
            sentence: _without_overlaps(findings, sentence.passage.text)
            for sentence in sentences
            if (findings := self._deciding.findings(sentence) + judged.get(sentence, []))
        }

    def _judged(self, sentences: Sequence[Sentence]) -> Found:
        lstm, confusions = self._hint_model.lstm, self._hint_model.confusions
        proposals = propose(sentences, self._proposing, lstm, confusions)
        features = gather_evidence(lstm, confusions, [proposal.repair for proposal in proposals])
        weighed: dict[Sentence, list[Weighed]] = defaultdict(list)
        for one in map(Weighed, proposals, *self._hint_model.scorer.predict(features)):
            weighed[one.proposal.repair.sentence].append(one)
        return {
            sentence: [f for f in verdicts(own) if f.confidence >= self._least_confidence]
            for sentence, own in weighed.items()
        }


def _without_overlaps(findings: list[Finding], text: str) -> list[Finding]:
    """In order. Of two fixes that overlap the surer is kept, and takes over a missing capital."""

    def only_capitalises(finding: Finding) -> bool:
        return finding.replacements == (text[finding.start : finding.end].capitalize(),)

    def stands_alone(finding: Finding) -> bool:
        """An open bracket's span holds words that may have hints of their own."""
        return not finding.replacements or finding.code == unpaired_mark.check.code

    kept = list(filter(stands_alone, findings))
    fixable: list[Finding] = []
    for finding in sorted(findings, key=lambda f: (f.start, only_capitalises(f), -f.end)):
        if stands_alone(finding):
            continue
        if not fixable or finding.start >= fixable[-1].end:
            fixable.append(finding)
        elif finding.start == fixable[-1].start and only_capitalises(finding):
            capitalised = tuple(new[0].upper() + new[1:] for new in fixable[-1].replacements)
            fixable[-1] = fixable[-1]._replace(replacements=capitalised)
        elif finding.confidence > fixable[-1].confidence:
            fixable[-1] = finding
    return sorted({*kept, *fixable}, key=lambda finding: finding[:4])
