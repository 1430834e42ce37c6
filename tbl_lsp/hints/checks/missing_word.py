from tbl_lsp.english.word_classes import MID_ADVERBS, SUBJECT_PRONOUNS
from tbl_lsp.hints.check import Candidate, Check, replace
from tbl_lsp.hints.syntax.words import is_only, may_end_relative_clause
from tbl_lsp.tagging.tokens import Token

check = Check(
    "missing-word",
    """A short word, such as "to", "of" or "is", is left out.""",
    wrong={
        "You may want restart the server.": "You may want to restart the server.",
        "This can useful for testing.": "This can be useful for testing.",
    },
    right=["You need not restart the server.", "I think it works."],
    heeds_encoder=True,
)


@check.rule("infinitive_without_to", at="want wants wanted decide decides decided")
def infinitive_without_to(governor: Token) -> Candidate | None:
    verb = governor.next
    has_subject = governor.prev_past(MID_ADVERBS).matches(SUBJECT_PRONOUNS)
    is_bare = verb.word == "be" or (is_only(verb, "VB") and not verb.can_be("NN JJ ADV ADP"))
    if not has_subject or not is_bare or verb.is_mentioned or may_end_relative_clause(governor):
        return None
    message, new = "A word seems to be missing: “to”.", f"{governor.word} to {verb.word}"
    return replace(governor, message, new, last=verb, safe=False)
