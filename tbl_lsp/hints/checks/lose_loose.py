from tbl_lsp.hints.check import Check
from tbl_lsp.hints.syntax.words import stands_as_verb
from tbl_lsp.tagging.tokens import Token

check = Check(
    "lose-loose",
    """The verb is "lose"; "loose" means not tight.""",
    wrong={
        "You will loose the key.": "You will lose the key.",
        "I have a lose tooth.": "I have a loose tooth.",
    },
    right=["It led to loose bolts.", "They let loose a cheer."],
    confusions={
        ("loose", "lose"): "To no longer have something is {new}.",
        ("looses", "loses"): "To no longer have something is {new}.",
        ("loosing", "losing"): "To no longer have something is {new}.",
        ("lose", "loose"): "For “not tight”, write {new}.",
    },
)


def _is_verb(loose: Token) -> bool:
    sets_free = loose.next_past("DET PRP$").matches("arrow arrows volley hounds dogs")
    return stands_as_verb(loose) and not sets_free


def _is_adjective(lose: Token) -> bool:
    return lose.prev.matches("a the very too my your our their") and lose.next.often_is("NOUN")


check.swap("adjective_for_verb", "loose", "lose", when=_is_verb, safe=True)
check.swap("verb_for_adjective", "lose", "loose", when=_is_adjective, safe=False)
