from tbl_lsp.hints.check import Check, Finding
from tbl_lsp.hints.syntax.possessives import cannot_own, lacks_a_noun, needs_a_noun_phrase
from tbl_lsp.tagging.tokens import Token

check = Check(
    "your-youre",
    """The possessive is "your", and "you're" means "you are".""",
    wrong={
        "I think your going to like it.": "I think you're going to like it.",
        "Put it in you're bag.": "Put it in your bag.",
    },
    right=["Your running shoes are wet.", "I know you're friends."],
    confusions={
        ("your", "you're"): "For “you are”, write {new}.",
        ("you're", "your"): "The possessive is {new}.",
    },
)


@check.at("your")
def possessive_without_noun(word: Token) -> Finding | None:
    return check.instead(word, "you're", sure=cannot_own(word)) if lacks_a_noun(word) else None


@check.at("you")
def contraction_before_noun(word: Token) -> Finding | None:
    return check.instead(word, "your", sure=True) if needs_a_noun_phrase(word) else None
