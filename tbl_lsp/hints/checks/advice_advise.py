from tbl_lsp.english.word_classes import CLAUSE_END
from tbl_lsp.hints.check import Check, Finding, replace
from tbl_lsp.hints.noun_or_verb import stands_as_noun, stands_as_verb
from tbl_lsp.hints.words import is_ordinary
from tbl_lsp.sentences import Token

check = Check(
    "advice-advise",
    """The noun is "advice", and the verb is "advise".""",
    wrong={
        "Thanks for your advise.": "Thanks for your advice.",
        "I would advice you to wait.": "I would advise you to wait.",
    },
    right=["Listen to advice from friends.", "Some advise against it."],
)


@check.at("advice")
def advice_for_advise(word: Token) -> Finding | None:
    listens = (
        word.prev.word == "to" and word.next.matches("the a you") and word.next.next.upos == "VERB"
    )
    if stands_as_verb(word) and not listens:
        return replace(word, "The verb is {new}.", "advise")
    return None


@check.at("adviced")
def adviced(word: Token) -> Finding | None:
    return replace(word, "The verb is {new}.", "advised") if is_ordinary(word) else None


@check.at("advise")
def advise_for_advice(word: Token) -> Finding | None:
    after_preposition = (
        word.prev.matches("of for need needs me")
        and word.next.matches(f"{CLAUSE_END} ADP")
        and is_ordinary(word)
    )
    quantified = word.prev.word == "some" and word.next.matches(f"{CLAUSE_END} on about from")
    if stands_as_noun(word) or after_preposition or quantified:
        return replace(word, "The noun is {new}.", "advice")
    return None
