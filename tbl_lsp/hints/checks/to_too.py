from tbl_lsp.english.word_classes import SENTENCE_END
from tbl_lsp.hints.check import Candidate, Check
from tbl_lsp.hints.patterns.matching import patterns
from tbl_lsp.hints.syntax.words import is_first_word
from tbl_lsp.tagging.tokens import Token

check = Check(
    "to-too",
    """For "excessively" or "also", write "too"; otherwise "to".""",
    wrong={
        "The box is to heavy to lift.": "The box is too heavy to lift.",
        "We want too leave.": "We want to leave.",
    },
    right=["The aim is to clean it.", "I too want that.", "It went from bad to worse."],
    confusions={
        ("to", "too"): "For “also” or “excessively”, write {new}.",
        ("too", "to"): "Here, write {new}.",
    },
)

_AFFECTION = patterns("love|miss you")


@check.rule("to_for_also", at="to")
def to_for_also(to: Token) -> Candidate | None:
    echoes = to.prev.word == "me" and is_first_word(to.prev)
    is_also = to.next.matches(". !") and (echoes or _AFFECTION.last_token(to.prev.prev))
    return check.instead(to, "too") if is_also else None


@check.rule("to_before_quality", at="to")
def to_before_quality(to: Token) -> Candidate | None:
    """After "be", "to" before an adjective with no noun to follow means "too": "is to heavy"."""
    quality = to.next
    is_verb = quality.can_be("VB") and quality.next.matches(SENTENCE_END)
    is_graded = quality.usually_is("JJ") and not is_verb and quality.next.upos != "NOUN"
    ends = quality.next.matches(f"{SENTENCE_END} to for ADV outside")
    follows_be = to.prev.matches("is are was were 's")
    return check.instead(to, "too") if follows_be and is_graded and ends else None
