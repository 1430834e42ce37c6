"""Finds a linking word that opens a sentence with no comma after it."""

from itertools import takewhile

from tbl_lsp.english.word_classes import FINITE
from tbl_lsp.hints.check import Candidate, quote
from tbl_lsp.hints.patterns.matching import Patterns
from tbl_lsp.hints.syntax.words import rest_of_clause
from tbl_lsp.markup.blocks import Kind
from tbl_lsp.tagging.tokens import Token

_SUBJECT_STARTS = "DET PRON NOUN PROPN NUM many most some"


def comma_after_link(first: Token, links: Patterns, *, safe: bool) -> Candidate | None:
    if first.entry.shape != "title" or first.sentence.passage.kind is Kind.HEADING:
        return None
    if first.word not in links.words or not (last := links.last_token(first)):
        return None
    if not _clause_follows(last) or (first.word == "however" and _means_in_whatever_way(first)):
        return None
    if first.matches("second third") and not last.next.matches("the PRP EX if"):
        return None
    text = first.text_through(last)
    message = f"Put a comma after an opening {quote(text)}."
    return Candidate(first, first.start, last.end, message, (f"{text},",), safe)


def _clause_follows(link: Token) -> bool:
    following = link.next
    if following.matches("if when in after not"):
        is_inverted = link.word == "also" and following.word == "in"  # "also in the box is"
        return not is_inverted and any(token.matches(f"{FINITE} VB") for token in link.after())
    modifies_noun = following.tag == "JJ" and following.next.tag == "NNS"
    up_to_comma = takewhile(lambda token: token.word != ",", link.after())
    has_verb = any(token.matches(f"{FINITE} VB") for token in up_to_comma)
    return (following.matches(_SUBJECT_STARTS) or modifies_noun) and has_verb


def _means_in_whatever_way(however: Token) -> bool:
    """Whether a main clause follows the clause of "however": "however it ends, we tried"."""
    clause = rest_of_clause(however)
    if however.next.matches("many much few JJ"):
        return sum(token.matches(FINITE) for token in however.after()) > 1
    end = clause[-1].next if clause else however
    return end.word == "," and end.next.matches(f"{_SUBJECT_STARTS} VB") and end.next.tag != "WDT"
