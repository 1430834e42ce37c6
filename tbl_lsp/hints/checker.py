"""Runs checks over sentences, then tries each fix to see that it works."""

import logging
from collections.abc import Collection, Iterator, Sequence

from tbl_lsp.hints.catalogue import CHECKS
from tbl_lsp.hints.check import Finding, Rule
from tbl_lsp.hints.language import english_sentences
from tbl_lsp.hints.trials import with_working_fixes
from tbl_lsp.sentences import Sentence, Token
from tbl_lsp.tagging.model import Model

_log = logging.getLogger(__name__)
_FIRST, _REPEATED = "FIRST", "REPEATED"

Rules = tuple[tuple[str, Rule], ...]


class Checker:
    def __init__(self, model: Model, codes: Collection[str]) -> None:
        self._model = model
        self._rules: dict[str, Rules] = {}
        """By the word or tag that triggers them."""
        for code in sorted(codes) if model.english else ():
            for pattern, rule in CHECKS[code].rules:
                for trigger in set(pattern.split()):
                    self._rules[trigger] = (*self._rules.get(trigger, ()), (code, rule))
        self._failed: set[str] = set()

    def check(self, passages: Sequence[list[Sentence]]) -> list[list[Finding]]:
        """Each passage's findings, in order."""
        found: dict[Sentence, list[Finding]] = {}
        for sentences in passages if self._rules else ():
            if own := {s: findings for s in sentences if (findings := self._find(s))}:
                found |= {s: own[s] for s in english_sentences(sentences) if s in own}
        found = with_working_fixes(found, self._model, self._find)
        return [[f for s in sentences for f in found.get(s, ())] for sentences in passages]

    def _triggered(self, sentence: Sentence) -> Iterator[tuple[Token, Rules]]:
        rules = self._rules
        yield sentence.tokens[0], rules.get(_FIRST, ())
        for token in sentence.tokens:
            word = token.word
            if word in rules:
                yield token, rules[word]
            if token.tag in rules and token.upos != "PUNCT":  # their tags are also words
                yield token, rules[token.tag]
            if token.upos in rules:
                yield token, rules[token.upos]
            if word == token.next.word:
                yield token, rules.get(_REPEATED, ())

    def _find(self, sentence: Sentence) -> list[Finding]:
        findings = []
        for token, rules in self._triggered(sentence):
            for code, rule in rules:
                try:
                    if finding := rule(token):
                        findings.append(finding._replace(code=code))
                except Exception:
                    if code not in self._failed:
                        self._failed.add(code)
                        _log.exception("The check %s failed; other checks go on", code)
        return _without_overlaps(findings, sentence.passage.text) if findings else []


def _without_overlaps(findings: list[Finding], text: str) -> list[Finding]:
    """In order. Of two fixes that overlap the first is kept, and takes over a missing capital."""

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
    return sorted({*kept, *fixable})
