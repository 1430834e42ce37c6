"""Gathers every proposed repair: from the hand-written rules, and from the learned proposer."""

import logging
from bisect import bisect_left
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from tbl_lsp.hints.check import Check, Finding, PassageRule, TokenRule
from tbl_lsp.hints.filters.exceptions import is_allowed
from tbl_lsp.hints.models.confusion_set import ConfusionSet
from tbl_lsp.hints.models.encoding import Lstm
from tbl_lsp.hints.proposers.confusions import finding_for
from tbl_lsp.hints.scoring.features import Repair
from tbl_lsp.markup.rewriting import shared_end, shared_start
from tbl_lsp.tagging.tokens import Sentence, Token

_log = logging.getLogger(__name__)
_FIRST, _REPEATED = "FIRST", "REPEATED"

Triggered = tuple[tuple[str, TokenRule], ...]


class CheckRules:
    def __init__(self, checks: Iterable[Check]) -> None:
        self._rules: dict[str, Triggered] = {}
        """By the word or tag that triggers them."""
        self._passage_rules: list[tuple[str, PassageRule]] = []
        for check in checks:
            self._passage_rules += [(check.code, rule) for rule in check.passage_rules]
            for pattern, rule in check.rules:
                for trigger in set(pattern.split()):
                    self._rules[trigger] = (*self._rules.get(trigger, ()), (check.code, rule))
        self._failed: set[str] = set()

    def __bool__(self) -> bool:
        return bool(self._rules or self._passage_rules)

    def _triggered(self, sentence: Sentence) -> Iterator[tuple[Token, Triggered]]:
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
            if word in (token.next.word, token.next.next.word):
                yield token, rules.get(_REPEATED, ())

    def findings(self, sentence: Sentence) -> list[Finding]:
        findings = []
        for token, rules in self._triggered(sentence):
            for code, rule in rules:
                try:
                    if finding := rule(token):
                        findings.append(finding._replace(code=code, rule=rule.__name__))
                except Exception:
                    self._report_failure(code)
        return findings

    def findings_throughout(self, sentences: Sequence[Sentence]) -> list[Finding]:
        """For the sentences of one passage."""
        findings: list[Finding] = []
        for code, rule in self._passage_rules:
            try:
                findings += (finding._replace(code=code) for finding in rule(sentences))
            except Exception:
                self._report_failure(code)
        return findings

    def _report_failure(self, code: str) -> None:
        if code not in self._failed:
            self._failed.add(code)
            _log.exception("The check %s failed; other checks go on", code)


class Proposal(NamedTuple):
    repair: Repair
    """Cut down to the characters that change."""
    finding: Finding
    """How to show it: a rule's finding, where a rule proposes it."""
    replacement: str


def _least(sentence: Sentence, finding: Finding, new: str) -> Repair:
    """The same for every finding that leads to the same text."""
    text = sentence.passage.text
    start, end = finding.start, min(finding.end + 40, sentence.tokens[-1].end)
    old, new = text[start:end], new + text[finding.end : end]
    head = shared_start(old, new)
    tail = shared_end(old[head:], new[head:])
    return Repair(sentence, start + head, end - tail, new[head : len(new) - tail])


def _changed_token(repair: Repair) -> Token:
    """The word that changes, if only by an ending; or the one after a new word."""
    tokens = repair.sentence.tokens
    return tokens[min(bisect_left(tokens, repair.start, key=lambda t: t.end), len(tokens) - 1)]


def propose(
    sentences: Sequence[Sentence], rules: CheckRules, lstm: Lstm, confusions: ConfusionSet
) -> list[Proposal]:
    found = [(sentence, finding) for sentence in sentences for finding in rules.findings(sentence)]
    for suspicion in confusions.suspicions(lstm, sentences):
        if finding := finding_for(suspicion):
            found.append((suspicion.token.sentence, finding))
    proposals: dict[Repair, Proposal] = {}
    for sentence, finding in found:
        for replacement in finding.replacements:
            repair = _least(sentence, finding, replacement)
            if is_allowed(_changed_token(repair)):
                continue
            known = proposals.get(repair) or Proposal(repair, finding, replacement)
            names = (*known.repair.rules, *[f"{finding.code}/{finding.rule}"] * bool(finding.rule))
            proposals[repair] = known._replace(repair=repair._replace(rules=names))
    return list(proposals.values())
