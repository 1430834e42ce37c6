"""Runs checks over sentences, then tries each fix to see that it works."""

import logging
from bisect import bisect_left
from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import islice

from tbl_lsp.hints.catalogue import CHECKS
from tbl_lsp.hints.check import Finding, Rule
from tbl_lsp.hints.language import english_sentences
from tbl_lsp.sentences import Passage, Sentence, Token, tag_passages
from tbl_lsp.tagging.model import Model

_log = logging.getLogger(__name__)
_FIRST, _REPEATED = "FIRST", "REPEATED"
_MOST_FINDINGS_TO_TRY = 8
"""In one sentence. Each trial tags the sentence again, so without a bound time is quadratic."""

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
        if not self._rules:
            return [[] for _ in passages]
        found = [
            (number, sentence, findings)
            for number, sentences in enumerate(passages)
            for sentence, findings in self._in_english(sentences)
        ]
        trials = [
            _fixed(sentence, finding, replacement)
            for _, sentence, findings in found
            for finding in _to_try(findings)
            for replacement in finding.replacements
        ]
        outcomes = iter(tag_passages(self._model, trials) if trials else ())
        results: list[list[Finding]] = [[] for _ in passages]
        for number, sentence, findings in found:
            tried = _to_try(findings)
            for finding in findings:
                if finding in tried:
                    own = islice(outcomes, len(finding.replacements))
                    results[number] += self._confirmed(sentence, findings, finding, own)
                else:
                    results[number].append(finding)
        return results

    def _in_english(self, sentences: list[Sentence]) -> list[tuple[Sentence, list[Finding]]]:
        found = {sentence: findings for sentence in sentences if (findings := self._find(sentence))}
        return [(s, found[s]) for s in english_sentences(sentences) if s in found] if found else []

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

    def _confirmed(
        self,
        sentence: Sentence,
        findings: list[Finding],
        finding: Finding,
        outcomes: Iterable[list[Sentence]],
    ) -> list[Finding]:
        """The finding with only the fixes that remove it and cause no other, if there are any."""
        origin = sentence.tokens[0].start
        start = finding.start - origin
        working = []
        for replacement, sentences in zip(finding.replacements, outcomes, strict=True):
            growth = len(replacement) - (finding.end - finding.start)
            expected = {
                (other.code, other.start - origin + (growth if other.start > finding.start else 0))
                for other in findings
                if other is not finding
            }
            after = [f for s in sentences for f in self._find(s) if f.replacements]
            caused = [f for f in after if (f.code, f.start) not in expected]
            placed = (t for s in sentences for t in s.tokens if t.end > start)
            fits = not finding.becomes or any(t.matches(finding.becomes) for t in islice(placed, 1))
            if fits and not caused:
                working.append(replacement)
        return [finding._replace(replacements=tuple(working))] if working else []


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


def _to_try(findings: list[Finding]) -> list[Finding]:
    fixable = [finding for finding in findings if finding.replacements]
    return fixable if len(fixable) <= _MOST_FINDINGS_TO_TRY else []


def _fixed(sentence: Sentence, finding: Finding, replacement: str) -> Passage:
    """The sentence alone, with the fix applied."""
    text, kind, italics, continues = sentence.passage
    start, end = sentence.tokens[0].start, sentence.tokens[-1].end
    growth = len(replacement) - (finding.end - finding.start)
    own = italics[bisect_left(italics, start) : bisect_left(italics, end)]
    moved = tuple(at - start + (growth if at > finding.start else 0) for at in own)
    fixed = text[start : finding.start] + replacement + text[finding.end : end]
    return Passage(fixed, kind, moved, continues=continues or sentence.follows is not None)
