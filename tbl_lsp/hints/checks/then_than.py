from tbl_lsp.english.word_classes import CLAUSE_END, FINITE
from tbl_lsp.hints.check import Candidate, Check
from tbl_lsp.hints.syntax.words import clause_so_far, rest_of_clause
from tbl_lsp.tagging.tokens import Token

check = Check(
    "then-than",
    """Comparisons take "than"; "then" is about time or consequence.""",
    wrong={
        "This rope is longer then that one.": "This rope is longer than that one.",
        "We ate, and than we left.": "We ate, and then we left.",
    },
    right=["Life was simpler then.", "If it is larger then we split it."],
    confusions={
        ("then", "than"): "In a comparison, write {new}.",
        ("than", "then"): "For time or consequence, write {new}.",
    },
)


@check.rule("after_comparative", at="then")
def after_comparative(then: Token) -> Candidate | None:
    """A comparative takes "than" before what it is compared with."""
    earlier = clause_so_far(then)
    compares = then.prev.usually_is("JJR RBR") or any(t.matches("rather more") for t in earlier[:2])
    is_settled = any(token.matches("than if when once") for token in (*then.before(), then.next))
    # Before a clause, "then" may still be right: "if it is larger then the loop ends".
    is_safe = not any(token.matches(f"{FINITE} VB") for token in rest_of_clause(then))
    is_compared = not then.next.matches(f"{CLAUSE_END} ADP TO CCONJ SCONJ AUX so") and not (
        then.next.next.matches("to PRP") and then.next.matches("that relative")
    )
    is_than = compares and is_compared and not is_settled
    return check.instead(then, "than", safe=is_safe) if is_than else None


@check.rule("without_comparative", at="than")
def without_comparative(than: Token) -> Candidate | None:
    words = "rather other otherwise scarcely hardly"
    compares = any(token.can_be("JJR RBR") or token.matches(words) for token in than.before())
    return check.instead(than, "then") if than.prev.matches(", and") and not compares else None
