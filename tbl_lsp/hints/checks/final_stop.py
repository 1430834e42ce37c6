from collections.abc import Iterator, Sequence

from tbl_lsp.english.word_classes import FINITE, QUOTES
from tbl_lsp.hints.check import Answer, Candidate, Check, Unit
from tbl_lsp.hints.syntax.words import is_question, reads_as_prose
from tbl_lsp.markup.blocks import Kind
from tbl_lsp.tagging.tokens import Sentence

check = Check(
    "final-stop",
    """A paragraph of several sentences has lost its last full stop. One that may lead into a
    list, a formula or code is left alone.""",
    wrong={
        "It rained all day. We stayed at home and read": (
            "It rained all day. We stayed at home and read."
        )
    },
    right=["It rained all day. The things that we read are", "Notes on the weather"],
    is_grammar=False,
    waits_for=Unit.PARAGRAPH,
    answered_by=Answer.CONTINUATION,
)

_LEADS_ON = """AUX ADP DET SCONJ CCONJ PART WDT WRB SYM X example following follows like see run use
    type say says write include includes then"""
_FEWEST_TOKENS = 5


@check.passage_rule
def missing_stop(sentences: Sequence[Sentence]) -> Iterator[Candidate]:
    sentence, passage = sentences[-1], sentences[-1].passage
    first, last = sentence.tokens[0], sentence.tokens[-1]
    if passage.kind is not Kind.PARAGRAPH or not passage.is_last or passage.is_quoted(last.start):
        return
    has_earlier_stop = sentence.follows.word == "." if sentence.follows else not passage.is_first
    is_whole = first.text[0].isupper() and len(sentence.tokens) >= _FEWEST_TOKENS
    if not (has_earlier_stop and is_whole and reads_as_prose(sentence)) or is_question(sentence):
        return
    end = last.prev if last.word == ")" else last
    is_citation = end.prev_past(f"{QUOTES} )").word in (".", "!", "?")
    is_code = end.is_opaque and len(end.text) == 1 and not is_citation
    is_open = (end.word.isalpha() and not end.matches(_LEADS_ON)) or is_code
    has_verb = first.tag == "VB" or any(token.matches(FINITE) for token in sentence.tokens)
    if is_open and has_verb and not first.matches("AUX WP WRB") and end.prev.word != ":":
        message = "End the paragraph with a full stop."
        yield Candidate(last, last.start, last.end, message, (f"{last.text}.",))
