"""Candidates that add, remove or change a comma or a hyphen. Only the encoder proposes them."""

from tbl_lsp.english.word_classes import FINITE
from tbl_lsp.hints.candidate import Candidate
from tbl_lsp.hints.check import quote
from tbl_lsp.hints.models.confusion_set import Confusion
from tbl_lsp.hints.syntax.words import is_hyphenated
from tbl_lsp.markup.blocks import Kind
from tbl_lsp.tagging.tokens import Token

_OPEN_A_LATIN_PHRASE = "ad de bona prima"
"""Such a phrase takes no hyphen, even before a noun: "an ad hoc group"."""
_SPLICE = "comma-splice"
_SHORT_OPENING = 4
"""In tokens. Style guides differ on the comma after an opening phrase up to this long."""


def mark_candidate(token: Token, confusion: Confusion) -> Candidate | None:
    """`token` is the written mark. For a missing mark, it is the token after the gap."""
    before, after = token.prev, token.next if confusion.written else token
    if not (before.word and after.word) or after.touches_prev or after.upos == "PUNCT":
        return None
    if confusion.written and not token.touches_prev:
        return None
    if confusion.meant == "-":
        return _hyphen(before, after)
    first = before.prev if before.ends_contraction else before
    head, text = first.text_through(before), token.sentence.passage.text
    tail = text[after.prev.end : after.end]
    if not confusion.written:
        code = "optional-comma" if _is_optional(after) else "missing-comma"
        message, fixes = "A comma seems to be missing here.", [f"{head},{tail}"]
    elif not confusion.meant:
        code, message, fixes = "stray-comma", "This comma does not seem to belong.", [head + tail]
    else:
        code, fixes = _SPLICE, [f"{head};{tail}"]
        message = "This comma joins two whole sentences. Use a full stop or a semicolon."
    if code == "optional-comma" or (code == "stray-comma" and after.upos == "CCONJ"):
        return None
    return Candidate(token, first.start, after.end, message, tuple(fixes), code=code)


def with_full_stop_first(candidate: Candidate) -> Candidate:
    """Most people mend a comma splice with a full stop, but the encoder scores only a semicolon."""
    after = candidate.token.next
    if candidate.code != _SPLICE or not (after.text.islower() or after.text.istitle()):
        return candidate
    head, _, tail = candidate.replacements[0].rpartition(";")
    stop = f"{head}.{tail.removesuffix(after.text)}{after.text.capitalize()}"
    return candidate._replace(replacements=(stop, *candidate.replacements))


def _is_optional(after: Token) -> bool:
    """Whether a comma before this token is a matter of style."""
    earlier = list(after.before())
    is_opening = len(earlier) <= _SHORT_OPENING and not any(t.matches(FINITE) for t in earlier)
    is_label = after.sentence.passage.kind is Kind.HEADING
    return (
        is_opening or is_label or after.matches("CCONJ so etc") or after.prev.matches("e.g. i.e.")
    )


def _hyphen(before: Token, after: Token) -> Candidate | None:
    are_words = all(t.text.isalnum() and not is_hyphenated(t) for t in (before, after))
    if not are_words or before.ends_contraction or not after.text.islower():
        return None
    if before.matches(_OPEN_A_LATIN_PHRASE):
        return None
    joined = f"{before.text}-{after.text}"
    message = f"These words seem to need a hyphen: {quote(joined)}."
    return Candidate(after, before.start, after.end, message, (joined,), code="compound-modifier")
