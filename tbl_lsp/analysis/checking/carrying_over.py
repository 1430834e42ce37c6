"""Keeps the findings that a new word, accepted phrase or tag correction cannot have changed."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from tbl_lsp.analysis.checking.analyser import Analyser, phrase_pattern
from tbl_lsp.hints.finding import Finding
from tbl_lsp.hints.spelling.own_words import may_be_affected
from tbl_lsp.hints.spelling.spelling_model import bundled_spelling_model
from tbl_lsp.tagging.corrections import differently_corrected
from tbl_lsp.text.forms import normalise

_Test = Callable[[str, Sequence[Finding]], object]
"""Is true of a passage's text and findings if a change may affect them."""


def carry_over(old: Analyser, new: Analyser) -> None:
    """Give `new` the findings of `old` that still hold. After any other kind of change, none do."""
    but_for_words = replace(old.settings, words=new.settings.words, accept=new.settings.accept)
    retagged = differently_corrected(old.model, new.model)
    if (
        retagged is None
        or not old.findings
        or (old.hint_model, old.reader) != (new.hint_model, new.reader)
        or but_for_words.deciding_hints != new.settings.deciding_hints
    ):
        return
    tests = list(_tests(old, new, retagged))
    kept = {
        passage: found
        for passage, found in old.findings.items()
        if not any(is_affected(passage.text, found) for is_affected in tests)
    }
    if retagged:
        # A fix that was tried and dropped may have held the word, so these are not for the store.
        new.findings.update(kept)
    else:
        new.add(kept)


def _tests(old: Analyser, new: Analyser, retagged: set[str]) -> Iterator[_Test]:
    if phrases := phrase_pattern(set(old.settings.accept) ^ set(new.settings.accept)):
        yield lambda text, _: phrases.search(text)
    if words := set(old.settings.words) ^ set(new.settings.words):
        affects = may_be_affected(words, bundled_spelling_model().words)
        yield lambda text, _: affects(text)
    if retagged:
        yield lambda text, found: _has_any(retagged, text, found)


def _has_any(words: set[str], text: str, findings: Sequence[Finding]) -> bool:
    """A fix counts too, since its sentence is tagged again to test it."""
    fixes = (fix for finding in findings for fix in finding.replacements)
    lower = normalise(" ".join([text, *fixes])).lower()
    return any(word in lower for word in words)
