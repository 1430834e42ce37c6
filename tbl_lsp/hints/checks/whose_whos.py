from tbl_lsp.hints.check import Check, Finding
from tbl_lsp.hints.syntax.possessives import cannot_own, lacks_a_noun, needs_a_noun_phrase
from tbl_lsp.tagging.tokens import Token

check = Check(
    "whose-whos",
    """The possessive is "whose", and "who's" means "who is" or "who has".""",
    wrong={
        "Whose going to drive?": "Who's going to drive?",
        "I met a man who's car was stolen.": "I met a man whose car was stolen.",
    },
    right=["Whose running shoes are these?", "Ask the man who's driving."],
    confusions={
        ("whose", "who's"): "For “who is” or “who has”, write {new}.",
        ("who's", "whose"): "The possessive is {new}.",
    },
)


@check.at("whose")
def possessive_without_noun(word: Token) -> Finding | None:
    return check.instead(word, "who's", sure=cannot_own(word)) if lacks_a_noun(word) else None


@check.at("who")
def contraction_before_noun(word: Token) -> Finding | None:
    return check.instead(word, "whose", sure=True) if needs_a_noun_phrase(word) else None
