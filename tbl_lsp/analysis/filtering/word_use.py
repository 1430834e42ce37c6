"""Counts how a whole document uses its words, to tell its own terms from its typos."""

import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from itertools import chain

from tbl_lsp.analysis.reading.section import Section
from tbl_lsp.analysis.reading.silencing_comments import without_directives
from tbl_lsp.hints.finding import Caveat, Finding, PossibleTerm

_WORD = re.compile(r"[A-Z]?[a-z]+|[A-Z]+(?![a-z])")
"""Matches a word, or each part of an identifier such as "getName"."""
_ANCHOR = re.compile(
    r"""\#(?:(?<=[\w("'{/]\#)|(?<=:\ \#))[\w-]+ | \\(?:label|\w{0,4}ref)\{[^{}]{1,100}\}
      | \.\.\ _[\w-]+: | :ref:`[\w-]+` | <<[\w-]+ | \[\[[\w-]+\]\] | \ (?:id|name)="[\w-]+" """,
    re.VERBOSE,
)
"""Matches an anchor or a link to one, whose name often copies a heading, typos and all."""
_AGAIN_AND_AGAIN = 3


class WordUse:
    """Word counts for one document, updated as its sections are added and removed."""

    def __init__(self) -> None:
        self._beyond_prose: Counter[str] = Counter()
        """How many more times the source has each word than the prose has."""
        self._in_prose: Counter[str] = Counter()
        self._in_anchors: Counter[str] = Counter()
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
        in_source, in_prose, in_anchors = (
            _growth(text_of, removed, added) for text_of in (_source, _prose, _anchors)
        )
        # Nearly all of the source is prose, so only the difference is split into words again.
        in_source.subtract(in_prose)
        for counts, growth in (
            (self._beyond_prose, in_source),
            (self._in_prose, in_prose),
            (self._in_anchors, in_anchors),
        ):
            changes = list(_words_in(growth))
            for word, times in changes:
                counts[word] = counts.get(word, 0) + times
                if not counts[word]:
                    del counts[word]
            if not self._weighed.isdisjoint(word for word, _ in changes):
                self._verdicts, self._weighed = {}, set()

    def _weigh(self, term: PossibleTerm) -> tuple[bool, bool]:
        forms = {term.word, *term.forms}
        is_code = any(self._beyond_prose[form] > 0 for form in forms)
        uses = sum(filter(None, map(self._in_prose.get, term.forms)))
        is_habit = uses >= _AGAIN_AND_AGAIN and not term.is_typo
        is_linked = any(self._in_anchors[form] for form in forms)
        self._weighed.update(forms)
        verdict = (is_code or is_habit) and not term.is_certain, uses > 1 or is_linked
        self._verdicts[term] = verdict
        return verdict


def _growth(
    text_of: Callable[[Section], str], removed: Sequence[Section], added: Sequence[Section]
) -> Counter[str]:
    """Count the runs of text between spaces, which is far quicker than finding every word."""
    growth = Counter(chain.from_iterable(text_of(section).split() for section in added))
    growth.subtract(chain.from_iterable(text_of(section).split() for section in removed))
    return growth


def _words_in(runs: Counter[str]) -> Iterator[tuple[str, int]]:
    return ((word, times) for run, times in runs.items() if times for word in _WORD.findall(run))


def _source(section: Section) -> str:
    """Return a section's source without the words that only echo its prose, and are no code."""
    return _ANCHOR.sub(" ", without_directives(section.layout))


def _anchors(section: Section) -> str:
    return " ".join(_ANCHOR.findall(section.layout))


def _prose(section: Section) -> str:
    return "\n".join(block.text for block in section.blocks)
