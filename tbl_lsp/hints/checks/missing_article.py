from itertools import takewhile

from tbl_lsp.english.inflection import Number
from tbl_lsp.english.sounds import article_for
from tbl_lsp.english.word_classes import COUNTED_OR_NOT, PERSONAL_PRONOUNS, QUANTITIES
from tbl_lsp.hints.check import Check, Finding, quote, replace
from tbl_lsp.hints.words import is_often_plural, is_ordinary, is_running_prose, number_of
from tbl_lsp.sentences import Token

check = Check(
    "missing-article",
    """A singular noun that is counted needs an article. The check looks only where it is surest:
    after "be", with an adjective.""",
    wrong={
        "This is important problem.": "This is an important problem.",
        "We waited for long time.": "We waited for a long time.",
    },
    right=["This is good practice.", "They are old friends."],
)

_LIKE_DETERMINERS = (
    "such same other own next last many much more most less little enough former due"
)


def _with_article(first: Token, noun: Token) -> Finding | None:
    article = article_for(first.text, is_known_word=True)
    message = f"{quote(noun.text)} needs an article here."
    return replace(first, message, article and f"{article} {first.word}", sure=False)


@check.at("is was am 's 'm be")
def after_linking_verb(verb: Token) -> Finding | None:
    if verb.word == "'s" and verb.prev.upos != "PRON":
        return None  # a possessive
    if not verb.prev_past("MD not n't also").matches(f"{PERSONAL_PRONOUNS} this there NN"):
        return None
    first = verb.next_past("not n't also")
    adjectives = (
        list(takewhile(lambda t: t.matches("JJ very"), first.prev.after())) if first.word else []
    )
    if not adjectives or not all(map(is_ordinary, adjectives)) or adjectives[-1].word == "very":
        return None
    noun = adjectives[-1].next
    if noun.tag != "NN" or number_of(noun) is not Number.SINGULAR or not is_often_plural(noun):
        return None
    if noun.matches(f"{COUNTED_OR_NOT} {QUANTITIES}") or any(
        t.matches(_LIKE_DETERMINERS) for t in adjectives
    ):
        return None
    ends = noun.next.matches(". ! ADP TO that which who because") and is_running_prose(
        noun.sentence
    )
    return _with_article(first, noun) if ends else None


@check.at("lot")
def lot_of(lot: Token) -> Finding | None:
    if lot.next.word != "of" or not lot.prev.matches("VERB AUX ADP") or not is_ordinary(lot):
        return None
    return replace(lot, "The phrase is “a lot of”.", "a lot")


@check.at("for")
def for_a_long_time(preposition: Token) -> Finding | None:
    adjective = preposition.next_past("very")
    if not adjective.matches("long short") or adjective.next.word != "time":
        return None
    ends = not adjective.next.next.matches("NOUN PROPN ADJ -") and is_ordinary(adjective)
    return _with_article(preposition.next, adjective.next) if ends else None
