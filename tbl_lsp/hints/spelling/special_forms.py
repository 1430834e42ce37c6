"""Finds typos in words with an accent or an inner capital, which the scorer never learned from.

Few English words have either, so one that is an edit away from a known one is probably a typo.
"""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence

from tbl_lsp.hints.candidate import Candidate
from tbl_lsp.hints.finding import PossibleTerm
from tbl_lsp.hints.spelling.unknown_words import is_in_code, token_at
from tbl_lsp.hints.spelling.word_index import WordIndex
from tbl_lsp.hints.spelling.word_list import WordList
from tbl_lsp.markup.rewriting import shared_start
from tbl_lsp.tagging.tokens import Sentence

SPECIAL = re.compile(r"[a-z][A-Z]|[à-öø-ÿ]")
_LONG_WORD = re.compile(r"(?<![\w.])[A-Za-zà-öø-ÿ]{6,30}(?![\w(])")
_CONFIDENCE = 0.9


def without_accents(word: str) -> str:
    return unicodedata.normalize("NFD", word).encode("ascii", "ignore").decode()


class SpecialForms:
    def __init__(self, forms: Iterable[str], words: WordList) -> None:
        self._forms = {without_accents(f).lower(): f for f in forms if SPECIAL.search(f)}
        self._words, self._index = words, WordIndex(sorted(self._forms, key=len))

    def typos_in(self, sentences: Sequence[Sentence]) -> Iterator[Candidate]:
        text = sentences[0].passage.text
        for match in _LONG_WORD.finditer(text) if SPECIAL.search(text) else ():
            word, lower = match[0], without_accents(match[0]).lower()
            if not SPECIAL.search(word) or lower in self._forms or self._words.is_accepted(lower):
                continue
            near = (self._forms[key] for key in self._index.near(lower, 1))
            fixes = tuple(form for form in near if _is_slip(word, form))
            if fixes and not is_in_code(text, *match.span()):
                token, term = token_at(sentences, match.start()), PossibleTerm(word, ())
                found = Candidate(token, *match.span(), "", fixes, term=term)
                yield found._replace(confidence=_CONFIDENCE, certainty=0)


def _is_slip(written: str, meant: str) -> bool:
    """Another name or form differs at an edge or in a capital: "OpenSSH", "MySQLi", "fiancée"."""
    at = shared_start(without_accents(written), without_accents(meant))
    is_inside = 0 < at < max(len(written), len(meant)) - 1
    are_capitals_alike = sum(map(str.isupper, written)) == sum(map(str.isupper, meant))
    is_same_kind = written.isascii() == meant.isascii()
    return is_inside and is_same_kind and are_capitals_alike and not written[at : at + 2].isupper()
