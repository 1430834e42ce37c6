from tbl_lsp.hints.check import Check, Finding, replace
from tbl_lsp.hints.possessives import must_be_possessive, must_be_subject_and_verb
from tbl_lsp.sentences import Token

check = Check(
    "your-youre",
    """The possessive is "your", and "you're" means "you are".""",
    wrong={
        "I think your going to like it.": "I think you're going to like it.",
        "Put it in you're bag.": "Put it in your bag.",
    },
    right=["Your running shoes are wet.", "I know you're friends."],
)


@check.at("your")
def your_for_you_are(your: Token) -> Finding | None:
    if must_be_subject_and_verb(your):
        return replace(your, "For “you are”, write {new}.", "you're")
    return None


@check.at("you")
def you_are_for_your(you: Token) -> Finding | None:
    if you.next.word == "'re" and must_be_possessive(you, you.next):
        return replace(you, "The possessive is {new}.", "your", last=you.next)
    return None
