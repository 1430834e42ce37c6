from tbl_lsp.english.word_classes import FINITE
from tbl_lsp.hints.check import Candidate, Check
from tbl_lsp.hints.syntax.possessives import cannot_own, lacks_a_noun, needs_a_noun_phrase
from tbl_lsp.hints.syntax.words import clause_so_far
from tbl_lsp.tagging.tokens import Token

_SUBORDINATORS = "if when whenever once unless until because although though while"

check = Check(
    "its-its",
    """The possessive is "its", and "it's" means "it is" or "it has".""",
    wrong={
        "The owl turned it's head.": "The owl turned its head.",
        "I think its a good plan.": "I think it's a good plan.",
    },
    right=["It has needed repairs since its opening.", "I know it's time to go."],
    confusions={
        ("its", "it's"): "For “it is” or “it has”, write {new}.",
        ("it's", "its"): "The possessive is {new}, with no apostrophe.",
    },
    heeds_encoder=True,
)
check.swap("possessive_without_noun", "its", "it's", when=lacks_a_noun, safe=cannot_own)


@check.rule("contraction_before_noun", at="it")
def contraction_before_noun(word: Token) -> Candidate | None:
    if not needs_a_noun_phrase(word):
        return None
    if not _may_open_main_clause(word):
        return check.instead(word, "its", safe=True)
    has_later_verb = any(token.matches(FINITE) for token in word.next.after())
    return check.instead(word, "its") if has_later_verb else None


def _may_open_main_clause(word: Token) -> bool:
    """Whether a subordinate clause may end here with no comma: "if it fails it's trouble"."""
    clause = clause_so_far(word)
    is_after_verb = word.prev.upos == "VERB" and word.next.next.word != "own"
    return is_after_verb and any(token.matches(_SUBORDINATORS) for token in clause[-2:])
