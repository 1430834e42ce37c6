from tbl_lsp.english.word_classes import CLAUSE_END, FINITE, SUBJECT_PRONOUNS
from tbl_lsp.hints.check import Check, Finding, replace
from tbl_lsp.hints.words import clause_so_far, is_first_word, is_ordinary
from tbl_lsp.sentences import Token

check = Check(
    "then-than",
    """Comparisons take "than"; "then" is about time or consequence.""",
    wrong={
        "This rope is longer then that one.": "This rope is longer than that one.",
        "We ate, and than we left.": "We ate, and then we left.",
    },
    right=["Life was simpler then.", "If it is larger then we split it."],
)

_IN_COMPARISON = "In a comparison, write {new}."
_COMPARATIVE = "JJR RBR more less fewer rather other"


def _is_comparative(token: Token) -> bool:
    return token.matches(_COMPARATIVE) or token.usually_is("JJR RBR")


@check.at("then")
def then_in_comparison(then: Token) -> Finding | None:
    before = then.prev
    graded = before.matches("ADJ ADV") and before.prev.matches("more less")
    prefers = before.tag == "VB" and before.prev.word == "rather" and then.next.can_be("VB")
    if prefers and not any(token.word == "than" for token in then.after()):
        return replace(then, _IN_COMPARISON, "than")
    counted = before.upos == "NOUN" and before.prev.matches("more less fewer")
    if counted and then.followed_by("PRP", ". !") and is_ordinary(then):
        return replace(then, _IN_COMPARISON, "than")
    if not (_is_comparative(before) or graded) or not is_ordinary(then):
        return None
    if then.next.matches(f"{CLAUSE_END} than and but") or before.preceded_by("each the any"):
        return None
    # "At that time" is followed by an adjunct: "life was harder then for women".
    if then.next.matches("ADP SCONJ TO so relative") and not then.next.matches("that before"):
        return None
    if then.followed_by("that", SUBJECT_PRONOUNS):
        return None
    earlier = clause_so_far(then)
    if any(token.word == "than" for token in earlier):
        return None
    conditional = any(token.matches("if when once unless") for token in then.before())
    if conditional and not then.next.matches("NUM") and before.word != "rather":
        return None
    sequence = before.matches("later earlier further") or before.prev.matches("or and")
    if (sequence or then.next.usually_is(f"VB {FINITE}")) and not before.matches("rather more"):
        return None
    return replace(then, _IN_COMPARISON, "than")


@check.at("than")
def than_in_sequence(than: Token) -> Finding | None:
    if not is_ordinary(than) or any(_is_comparative(t) or t.word == "than" for t in than.before()):
        return None
    is_time = than.prev.matches("since until by back") and than.next.matches(CLAUSE_END)
    opens = (is_first_word(than) or than.prev.word == ",") and than.next.matches(
        "i we you he she they ,"
    )
    if than.prev.matches("and") or is_time or opens:
        return replace(than, "For time or consequence, write {new}.", "then")
    return None
