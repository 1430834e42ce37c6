import re
from collections.abc import Iterator, Sequence

from tbl_lsp.hints.check import Answer, Candidate, Check, Unit
from tbl_lsp.hints.spelling.unknown_words import token_at
from tbl_lsp.hints.syntax.words import reads_as_prose
from tbl_lsp.tagging.tokens import Sentence
from tbl_lsp.text.pairs import CLOSERS, facing

check = Check(
    "unpaired-mark",
    """A bracket or a double quote has no partner in its paragraph, or in those around it. Labels
    such as "a)", smileys, intervals and speech that goes on in the next paragraph are right.
    So are the quotes of a document in which many cross paragraphs.""",
    wrong={
        "It is cheap (but it is slow.": "It is cheap (but it is slow).",
        "It is cheap (but it is slow)).": "It is cheap (but it is slow).",
    },
    right=["It is a) cheap and b) slow.", "The value is in [0, 1)."],
    is_grammar=False,
    encloses_hints=True,
    waits_for=Unit.PARAGRAPH,
    answered_by=Answer.PARTNER_MARK,
    # A table's cell may be parsed a line at a time, which separates a mark from its partner.
    is_made_by_markup=lambda block, start, _: block.is_locked(*block.source_span(start, start + 1)),
)

_NAMES = {"(": "bracket", ")": "bracket", "[": "bracket", "]": "bracket"}
_ASIDE = re.compile(r"(\([^()]+)([.!?:])")
_LONGEST_ASIDE = 200


def _closed(sentence: Sentence, at: int) -> str | None:
    """Return the rest of the sentence with the bracket closed at its end, if that is likely."""
    rest = sentence.passage.text[at : min(sentence.tokens[-1].end, at + _LONGEST_ASIDE)]
    if not (aside := _ASIDE.fullmatch(rest)):
        return None
    return f"{rest})" if at == sentence.tokens[0].start else f"{aside[1]}){aside[2]}"


@check.passage_rule
def unpaired(sentences: Sequence[Sentence]) -> Iterator[Candidate]:
    passage = sentences[0].passage
    for at in passage.unpaired:
        token, name = token_at(sentences, at), _NAMES.get(passage.text[at], "quote")
        if token.start != at or not reads_as_prose(token.sentence):
            continue
        if facing(passage.text, at) not in CLOSERS:
            # A lone quote has more often lost its partner than been added, so it gets no fix.
            before = token.prev
            is_spare = name == "bracket" and token.touches_prev
            start, fixes = (before.start, (before.text,)) if is_spare else (at, ())
            yield Candidate(token, start, at + 1, f"This {name} was never opened.", fixes)
        elif closed := _closed(token.sentence, at):
            message = f"This {name} is never closed."
            yield Candidate(token, at, at + len(closed) - 1, message, (closed,))
        else:
            yield Candidate(token, at, at + 1, f"This {name} is never closed.")
