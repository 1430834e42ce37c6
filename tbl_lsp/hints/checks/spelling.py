import re
from collections.abc import Iterator, Sequence

from tbl_lsp.hints.check import Candidate, Check, PossibleTerm, Unit, quote
from tbl_lsp.hints.spelling.spelling_model import bundled_spelling_model
from tbl_lsp.hints.spelling.unknown_words import token_at
from tbl_lsp.hints.spelling.word_list import UNSEEN
from tbl_lsp.hints.syntax.words import is_first_word
from tbl_lsp.tagging.tokens import Sentence

check = Check(
    "spelling",
    """A word is probably a slip for another. A word that is only unknown is left alone, and so
    is one that the document also uses as code, or uses three times and that could be a term.""",
    wrong={
        "We will recieve it on Monday.": "We will receive it on Monday.",
        "Open teh door.": "Open the door.",
        "It depends onthe weather.": "It depends on the weather.",
    },
    right=["The triagers memoized the lvalue.", "Pick a colour, or any color."],
    is_grammar=False,
    is_spelling=True,
    waits_for=Unit.WORD,
    safe_certainty=0.99,
)

_HELD_SHIFT = re.compile(r"(?<!\S)[A-Z]{2}[a-z]*[a-rt-z](?=[\s,])")
_COMMON = 8.0


@check.passage_rule
def held_shift(sentences: Sequence[Sentence]) -> Iterator[Candidate]:
    """Find "THe". The check's other candidates come from `proposers.misspellings`."""
    for match in _HELD_SHIFT.finditer(sentences[0].passage.text):
        word, token = match[0], token_at(sentences, match.start())
        standing = bundled_spelling_model().words.accepted.get(word.lower(), UNSEEN)
        if standing.commonness >= _COMMON and is_first_word(token):
            message = f"Only the first letter of {quote(word)} needs a capital."
            term = PossibleTerm(word, ())
            yield Candidate(token, *match.span(), message, (word.capitalize(),), term=term)
