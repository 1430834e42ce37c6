"""Filters hints on speech, which is looser than the models' edited prose and may be dialect."""

import re
from collections.abc import Iterable, Iterator

from tbl_lsp.hints.candidate import Candidate, by_passage
from tbl_lsp.hints.catalogue import check_for
from tbl_lsp.hints.finding import Caveat

_DIALECT = re.compile(
    r"""(?i) \b(?:h?ain|warn|dasn|sha['’]n)['’]t\b | (?<![\w'‘])[a-z]{2,}in['’](?!\w)
      | (?<![\w.,!?])['’](?:em|bout|cause|round|twas|tis|a['’])(?![a-z])
      | \b(?:reckon|gonna|wanna|gotta|dunno|gimme|lemme|kinda|outta|yer|ya|feller|cuz|becuz)\b
      | \bdo(?:es)?(?:n['’]t)?\ (?:(?:not|I|you|we|they|he|she|even|\w+ly)\ ){0,2}got\b
      | \b(?:y|d)['’][a-z]{3} | \ba-[a-z]+ing\b | \bo['’]\  | ([szmr])\1\1""",
    re.VERBOSE,
)
_SPOKEN = re.compile(r"!|\.\.\.|…|—[!?\s]*$")
"""Signs of speech that has no quotation marks, as in a script or a game."""
_SIC = re.compile(r"\w* ?[\[(]sic[\])]")
_LEAST_CONFIDENCE = 0.95
"""The confidence that a grammar hint in quoted speech needs if no rule proposes it."""
_LEAST_FOR_SPELLING, _SPEECH = 0.85, 40
"""The same for spelling, in a quotation that reaches this many characters from the word."""


def without_speakers_own(candidates: Iterable[Candidate]) -> Iterator[Candidate]:
    """Drop the grammar and spelling hints on dialect, and the weaker hints on any other speech."""
    for own in by_passage(candidates):
        passage = own[0].sentence.passage
        signs = [sign.start() for sign in _DIALECT.finditer(passage.text)]
        is_all_speech = len(signs) > 1 and not passage.quotes
        is_dialect = is_all_speech or any(map(passage.is_quoted, signs))
        for candidate in own:
            is_spelling = check_for(candidate.code).is_spelling
            if _SIC.match(passage.text, candidate.end):
                continue
            if not (is_all_speech or passage.is_quoted(candidate.start)):
                yield candidate
            elif is_dialect:
                yield from [] if candidate.is_scored or is_spelling else [candidate]
            elif is_spelling:
                is_long = any(passage.is_quoted(candidate.start + n) for n in (-_SPEECH, _SPEECH))
                if not is_long or candidate.confidence >= _LEAST_FOR_SPELLING:
                    yield candidate
            elif candidate.rules or candidate.confidence >= _LEAST_CONFIDENCE:
                yield candidate


def noting_speech(candidates: Iterable[Candidate]) -> Iterator[Candidate]:
    for own in by_passage(candidates):
        passage = own[0].sentence.passage
        is_spoken = _SPOKEN.search(passage.text) or _DIALECT.search(passage.text)
        for candidate in own:
            candidate = candidate.noting(Caveat.QUOTED, passage.is_quoted(candidate.start))
            yield candidate.noting(Caveat.READS_AS_SPEECH, is_spoken)
