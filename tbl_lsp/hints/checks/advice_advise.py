from tbl_lsp.english.word_classes import CLAUSE_END
from tbl_lsp.hints.check import Check, Finding
from tbl_lsp.hints.syntax.words import stands_as_verb
from tbl_lsp.tagging.tokens import Token

check = Check(
    "advice-advise",
    """The noun is "advice", and the verb is "advise".""",
    wrong={
        "Thanks for your advise.": "Thanks for your advice.",
        "I would advice you to wait.": "I would advise you to wait.",
    },
    right=["Listen to advice from friends.", "Some advise against it."],
    confusions={
        ("advice", "advise"): "The verb is {new}.",
        ("adviced", "advised"): "The verb is {new}.",
        ("advise", "advice"): "The noun is {new}.",
    },
)


@check.at("advice")
def noun_for_verb(word: Token) -> Finding | None:
    return check.instead(word, "advise", sure=True) if stands_as_verb(word) else None


@check.at("adviced")
def noun_in_the_past(word: Token) -> Finding | None:
    return check.instead(word, "advised", sure=True)


@check.at("advise")
def verb_for_noun(word: Token) -> Finding | None:
    is_object = word.prev.matches("PRP$ ADP need needs me") and word.next.matches(
        f"{CLAUSE_END} ADP"
    )
    return check.instead(word, "advice") if is_object else None
