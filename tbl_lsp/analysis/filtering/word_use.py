"""Counts how a whole document uses its words, to tell its own terms from its typos."""

import re
from collections import Counter
from collections.abc import Sequence

from tbl_lsp.analysis.reading.section import Section
from tbl_lsp.analysis.reading.silencing_comments import without_directives
from tbl_lsp.hints.finding import Caveat, Finding, PossibleTerm

_WORD = re.compile(r"[A-Z]?[a-z]+|[A-Z]+(?![a-z])")
"""Matches a word, or each part of an identifier such as "getName"."""
_AGAIN_AND_AGAIN = 3


class WordUse:
    """Word counts for one document, updated as its sections are added and removed."""

    def __init__(self) -> None:
        self._in_source: Counter[str] = Counter()
        self._in_prose: Counter[str] = Counter()
        self._verdicts: dict[PossibleTerm, tuple[bool, bool]] = {}
        """For each term: whether its use shows it to be intended, and whether it is repeated."""
        self._weighed: set[str] = set()
        """The words whose counts `_verdicts` depends on."""

    def without_own_terms(self, findings: list[Finding]) -> list[Finding]:
        kept = []
        for finding in findings:
            if term := finding.term:
                is_meant, is_repeated = self._verdicts.get(term) or self._weigh(term)
                if is_meant:
                    continue
                if is_repeated:
                    finding = finding._replace(caveats=finding.caveats | Caveat.WORD_RECURS)
            kept.append(finding)
        return kept

    def replace(self, removed: Sequence[Section], added: Sequence[Section]) -> None:
        for counts, text_of in ((self._in_source, _source), (self._in_prose, _prose)):
            growth = Counter(_WORD.findall("\n".join(map(text_of, added))))
            growth.subtract(_WORD.findall("\n".join(map(text_of, removed))))
            changed = [word for word, times in growth.items() if times]
            for word in changed:
                counts[word] += growth[word]
                if not counts[word]:
                    del counts[word]
            if not self._weighed.isdisjoint(changed):
                self._verdicts, self._weighed = {}, set()

    def _weigh(self, term: PossibleTerm) -> tuple[bool, bool]:
        forms, meant = {term.word, *term.forms}, (term.correction or "").lower()
        used = self._in_source.keys() & forms
        is_code = any(self._in_source[form] > self._in_prose[form] for form in used)
        uses = sum(filter(None, map(self._in_prose.get, term.forms)))
        is_habit = uses >= _AGAIN_AND_AGAIN and self._in_prose[meant] <= uses
        self._weighed.update(forms, [meant])
        verdict = self._verdicts[term] = is_code or is_habit, uses > 1
        return verdict


def _source(section: Section) -> str:
    """Return a section's source without directives, whose quoted words must not count as code."""
    return without_directives(section.layout)


def _prose(section: Section) -> str:
    return "\n".join(block.text for block in section.blocks)
