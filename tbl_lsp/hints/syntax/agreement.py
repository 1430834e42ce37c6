"""The form that a verb needs after a subject."""

from tbl_lsp.english.inflection import Number, verb_form
from tbl_lsp.english.word_classes import NOT
from tbl_lsp.hints.check import Candidate, quote, replace
from tbl_lsp.hints.syntax.words import is_base_verb, is_only, is_ordinary
from tbl_lsp.tagging.tokens import Token

AUXILIARIES = "am is are was were has have do does"
_TO_SINGULAR = {"are": "is", "were": "was", "have": "has", "do": "does", "am": "is"}
_TO_PLURAL = {"is": "are", "was": "were", "has": "have", "does": "do", "am": "are"}
_TO_FIRST_PERSON = {"is": "am", "are": "am", "were": "was", "has": "have", "does": "do"}


def agreeing_form(verb: Token, number: Number | None, subject: Token) -> str | None:
    """Return the form that agrees with the subject, or None if the verb needs no change."""
    if number is None or not is_ordinary(verb):
        return None
    table = _TO_SINGULAR if number is Number.SINGULAR else _TO_PLURAL
    if verb.matches(AUXILIARIES):
        return (_TO_FIRST_PERSON if subject.word == "i" else table).get(verb.word)
    if number is Number.PLURAL:
        return verb_form(verb.word, "VB") if is_only(verb, "VBZ") else None
    is_present = is_only(verb, "VB VBN") and is_base_verb(verb)
    is_modal_need = verb.word == "need" and verb.next.matches(f"{NOT} ADV have be")
    is_modal = verb.matches("be MD dare") or is_modal_need
    return verb_form(verb.word, "VBZ") if is_present and not is_modal else None


def disagreement(
    verb: Token, number: Number | None, subject: Token, *, safe: bool = False
) -> Candidate | None:
    message = f"The subject {quote(subject.text)} takes {{new}}, not {{old}}."
    form = agreeing_form(verb, number, subject)
    if form and verb.next.word == "n't":
        negative = "am not" if form == "am" else f"{form}n't"
        return replace(verb, message, negative, last=verb.next, safe=safe)
    past = verb_form(verb.word, "VBD") if form and _is_about_the_past(verb) else None
    return replace(verb, message, past, form, safe=safe)


def _is_about_the_past(verb: Token) -> bool:
    return not verb.matches("am is are was were has have") and any(
        token.matches("yesterday ago")
        or (token.word == "last" and token.next.matches("night week month year summer winter"))
        or (token.prev.word == "in" and len(token.word) == 4 and token.word.isdigit())
        for token in (*verb.before(), *verb.after())
    )
