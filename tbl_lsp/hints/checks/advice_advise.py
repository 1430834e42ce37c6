from tbl_lsp.english.word_classes import CLAUSE_END
from tbl_lsp.hints.check import Check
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


def _is_object(word: Token) -> bool:
    return word.prev.matches("PRP$ ADP need needs me") and word.next.matches(f"{CLAUSE_END} ADP")


check.swap("noun_for_verb", "advice", "advise", when=stands_as_verb, safe=True)
check.swap("noun_in_the_past", "adviced", "advised", when=lambda _: True, safe=True)
check.swap("verb_for_noun", "advise", "advice", when=_is_object, safe=False)
