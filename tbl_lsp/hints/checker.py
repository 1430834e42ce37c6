"""From tagged sentences to findings: checks propose, the judge decides, and each fix is tried."""

from collections import defaultdict
from collections.abc import Collection, Sequence

from tbl_lsp.hints.catalogue import CHECKS
from tbl_lsp.hints.check import Finding
from tbl_lsp.hints.language import english_sentences
from tbl_lsp.hints.proposals import Rules, propose
from tbl_lsp.hints.trials import Found, with_working_fixes
from tbl_lsp.hints.verdicts import SENSITIVITIES, Weighed, verdicts
from tbl_lsp.judging.evidence import gather_evidence
from tbl_lsp.judging.model import HintModel
from tbl_lsp.sentences import Sentence
from tbl_lsp.tagging.model import Model


class Checker:
    def __init__(
        self, model: Model, hint_model: HintModel, codes: Collection[str], sensitivity: str
    ) -> None:
        self._model, self._hint_model = model, hint_model
        self._codes = codes if model.english else ()
        self._least_confidence = SENSITIVITIES[sensitivity]
        self._judges = any(CHECKS[code].is_grammar for code in self._codes)
        # A grammar check that is off still proposes, or its hints would return under other codes.
        self._proposing = Rules(check for check in CHECKS.values() if check.is_grammar)
        self._deciding = Rules(c for c in CHECKS.values() if not c.is_grammar and c.code in codes)

    def check(self, passages: Sequence[list[Sentence]]) -> list[list[Finding]]:
        """Each passage's findings, in order."""
        english = [s for p in passages for s in english_sentences(p)] if self._codes else []
        found = with_working_fixes(self._find(english), self._model, self._find)
        return [
            [f for s in sentences for f in found.get(s, ()) if f.code in self._codes]
            for sentences in passages
        ]

    def _find(self, sentences: Sequence[Sentence]) -> Found:
        judged = self._judged(sentences) if self._judges else {}
        return {
            sentence: _without_overlaps(findings, sentence.passage.text)
            for sentence in sentences
            if (findings := self._deciding.findings(sentence) + judged.get(sentence, []))
        }

    def _judged(self, sentences: Sequence[Sentence]) -> Found:
        reader, slips = self._hint_model.reader, self._hint_model.slips
        proposals = propose(sentences, self._proposing, reader, slips)
        evidence = gather_evidence(reader, slips, [proposal.repair for proposal in proposals])
        weighed: dict[Sentence, list[Weighed]] = defaultdict(list)
        for one in map(Weighed, proposals, *self._hint_model.judge.rule_on(evidence)):
            weighed[one.proposal.repair.sentence].append(one)
        return {
            sentence: [f for f in verdicts(own) if f.confidence >= self._least_confidence]
            for sentence, own in weighed.items()
        }


def _without_overlaps(findings: list[Finding], text: str) -> list[Finding]:
    """In order. Of two fixes that overlap the surer is kept, and takes over a missing capital."""

    def only_capitalises(finding: Finding) -> bool:
        return finding.replacements == (text[finding.start : finding.end].capitalize(),)

    kept = [finding for finding in findings if not finding.replacements]
    fixable: list[Finding] = []
    for finding in sorted(findings, key=lambda f: (f.start, only_capitalises(f), -f.end)):
        if not finding.replacements:
            continue
        if not fixable or finding.start >= fixable[-1].end:
            fixable.append(finding)
        elif finding.start == fixable[-1].start and only_capitalises(finding):
            capitalised = tuple(new[0].upper() + new[1:] for new in fixable[-1].replacements)
            fixable[-1] = fixable[-1]._replace(replacements=capitalised)
        elif finding.confidence > fixable[-1].confidence:
            fixable[-1] = finding
    return sorted({*kept, *fixable})
