from tbl_lsp.english.inflection import verb_lemma
from tbl_lsp.english.word_classes import BE, CLAUSE_END, OBJECT_STARTS, TIME_WORDS
from tbl_lsp.hints.check import Check, Finding, replace
from tbl_lsp.hints.noun_or_verb import takes_infinitive
from tbl_lsp.hints.words import (
    is_base_verb,
    is_first_word,
    is_mentioned,
    is_ordinary,
    may_end_relative_clause,
)
from tbl_lsp.sentences import Token

check = Check(
    "to-too",
    """For "excessively" or "also", write "too"; otherwise "to".""",
    wrong={
        "The box is to heavy to lift.": "The box is too heavy to lift.",
        "We want too leave.": "We want to leave.",
    },
    right=["The aim is to clean it.", "I too want that.", "It went from bad to worse."],
)

_SOFTENERS = "not n't just still also really a bit little"
_TAKE_AN_AMOUNT = frozenset("eat drink spend have take cost use make worry pay buy sleep".split())
_TAKE_TO = frozenset("go come give listen talk send move speak belong walk drive".split())


@check.at("to")
def to_for_too(to: Token) -> Finding | None:
    word = to.next
    if word.matches(". !"):
        is_me_too = to.prev.word == "me" and is_first_word(to.prev)
        echoes = is_me_too or to.preceded_by("love miss", "you")
        return replace(to, "For “also”, write {new}.", "too") if echoes else None
    if not word.can_be("JJ RB") or is_mentioned(word):
        return None
    grades = _grades_an_amount if word.matches("much many") else _grades_a_quality
    wrong = is_ordinary(to) and is_ordinary(word) and grades(to.prev_past(_SOFTENERS), word)
    return replace(to, "For “excessively”, write {new}.", "too") if wrong else None


def _is_copula(word: Token) -> bool:
    return word.matches(f"{BE} 's way far") and word.word != "been"  # "been to many places"


def _grades_an_amount(before: Token, much: Token) -> bool:
    if _is_copula(before):
        return before.prev.tag == "EX" or before.matches("way far") or much.next.matches(". ! ?")
    takes_amount = before.upos == "VERB" and verb_lemma(before.word) in _TAKE_AN_AMOUNT
    return takes_amount and not may_end_relative_clause(much.prev)


def _grades_a_quality(before: Token, word: Token) -> bool:
    following = word.next
    if before.upos == "VERB" and word.matches("fast slowly quickly loudly soon"):
        return following.word == "."
    is_gradable = word.usually_is("JJ") or word.matches("late early soon far long often")
    is_verb = word.often_is("VERB") or (word.can_be("VB") and following.matches(CLAUSE_END))
    ends = following.matches(f"{CLAUSE_END} to for outside here now today")
    return _is_copula(before) and is_gradable and not is_verb and ends and following.word != ","


@check.at("too")
def too_for_to(too: Token) -> Finding | None:
    word, governor = too.next, too.prev_past("it them")
    if is_base_verb(word) and word.usually_is("VERB AUX") and not word.often_is("ADJ ADV"):
        wrong = takes_infinitive(too.prev)
    else:
        is_noun = word.usually_is("NOUN") and not word.can_be("JJ") and not word.matches(TIME_WORDS)
        wrong = (is_noun or word.matches(OBJECT_STARTS)) and verb_lemma(governor.word) in _TAKE_TO
    return replace(too, "Here, write {new}.", "to") if wrong and is_ordinary(too) else None
