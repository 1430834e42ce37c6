"""Runs the checks' hand-written rules. A rule that raises is logged, and loses only its hints."""

import logging
from collections.abc import Iterable, Iterator
from itertools import chain

from tbl_lsp.hints.candidate import Candidate, TaggedPassages
from tbl_lsp.hints.check import Check, TokenRule
from tbl_lsp.hints.finding import Caveat
from tbl_lsp.tagging.tokens import Sentence, Token

_log = logging.getLogger(__name__)

_Rules = tuple[tuple[str, str, TokenRule], ...]
"""Triples of a check's code, a rule's id and the rule."""


def _log_once(code: str, failed: set[str]) -> None:
    if code not in failed:
        failed.add(code)
        _log.exception("The check %s failed; other checks go on", code)


class TokenRuleProposer:
    def __init__(self, checks: Iterable[Check]) -> None:
        self._by_trigger: dict[str, _Rules] = {}
        self._by_label: dict[str, _Rules] = {}
        for check in checks:
            for id, at, rule in check.rules:
                for trigger in set(at.split()):
                    earlier = self._by_trigger.get(trigger, ())
                    self._by_trigger[trigger] = (*earlier, (check.code, id, rule))
        self._failed: set[str] = set()

    def _triggered(self, sentence: Sentence) -> list[tuple[Token, _Rules]]:
        rules, by_label = self._by_trigger, self._by_label
        found = [(sentence.tokens[0], rules.get("FIRST", ()))]
        for token in sentence.tokens:
            word, label = token.word, token.label
            if word in rules:
                found.append((token, rules[word]))
            if label not in by_label:
                # A mark's tag is also a word.
                by_tag = rules.get(token.tag, ()) if token.upos != "PUNCT" else ()
                by_label[label] = by_tag + rules.get(token.upos, ())
            if by_label[label]:
                found.append((token, by_label[label]))
            if word in (token.next.word, token.next.next.word):
                found.append((token, rules.get("REPEATED", ())))
        return found

    def propose(self, passages: TaggedPassages) -> Iterator[Candidate]:
        for sentence in chain.from_iterable(passages) if self._by_trigger else ():
            for token, rules in self._triggered(sentence):
                for code, id, rule in rules:
                    try:
                        if found := rule(token):
                            found = found.noting(Caveat.SEVERAL_FIXES, found.replacements[1:])
                            yield found._replace(code=code, rules=(id,))
                    except Exception:
                        _log_once(code, self._failed)


class PassageRuleProposer:
    def __init__(self, checks: Iterable[Check]) -> None:
        self._rules = [(check.code, rule) for check in checks for rule in check.passage_rules]
        self._failed: set[str] = set()

    def propose(self, passages: TaggedPassages) -> Iterator[Candidate]:
        for sentences in passages:
            for code, rule in self._rules:
                try:
                    yield from (candidate._replace(code=code) for candidate in rule(sentences))
                except Exception:
                    _log_once(code, self._failed)
