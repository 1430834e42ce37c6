"""Speech is looser than the edited prose that the models know, and may be in dialect."""

import re

from tbl_lsp.hints.check import Finding
from tbl_lsp.text.passages import Passage

_DIALECT = re.compile(
    r"""(?i) \b(?:h?ain|warn|dasn|sha['’]n)['’]t\b | (?<![\w'‘])[a-z]{2,}in['’](?!\w)
      | (?<![\w.,!?])['’](?:em|bout|cause|round|twas|tis|a['’])(?![a-z])
      | \b(?:reckon|gonna|wanna|gotta|dunno|gimme|lemme|kinda|outta|yer|ya|feller|cuz|becuz)\b
      | \bdo(?:es)?(?:n['’]t)?\ (?:(?:not|I|you|we|they|he|she|even|\w+ly)\ ){0,2}got\b
      | \b(?:y|d)['’][a-z]{3} | \ba-[a-z]+ing\b | \bo['’]\  | ([szmr])\1\1""",
    re.VERBOSE,
)
_SPOKEN = re.compile(r"!|\.\.\.|…|—[!?\s]*$")
"""A script or a game sets down speech without quotes."""
_LEAST_CONFIDENCE = 0.95
"""For a grammar hint that no rule supports."""
_SPEAKERS_OWN = frozenset({"spelling", "irregular-form"})
"""Besides the judged hints."""


def without_speakers_own(findings: list[Finding], passage: Passage) -> list[Finding]:
    marks = [mark.start() for mark in _DIALECT.finditer(passage.text)] if findings else []
    is_all_speech = len(marks) > 1 and not passage.quotes
    is_dialect = is_all_speech or any(map(passage.is_quoted, marks))

    def is_speakers_own(finding: Finding) -> bool:
        is_spelling = finding.code in _SPEAKERS_OWN
        if is_dialect:
            return finding.confidence < 1 or is_spelling
        return not (finding.rule or is_spelling) and finding.confidence < _LEAST_CONFIDENCE

    return [
        f
        for f in findings
        if not ((is_all_speech or passage.is_quoted(f.start)) and is_speakers_own(f))
    ]


def sure_only_in_writing(findings: list[Finding], passage: Passage) -> list[Finding]:
    """In what reads as speech, an odd form may be meant. A wrong "a" or "an" never is."""
    if not any(f.unambiguous for f in findings) or not (
        _SPOKEN.search(passage.text) or _DIALECT.search(passage.text)
    ):
        return findings
    return [
        f._replace(unambiguous=False) if f.confidence < 1 and f.code != "a-an" else f
        for f in findings
    ]
