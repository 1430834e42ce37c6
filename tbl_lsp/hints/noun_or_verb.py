"""Places where only a verb, or only a noun, can stand."""

from tbl_lsp.english.inflection import verb_lemma
from tbl_lsp.english.word_classes import (
    ARTICLES,
    DO,
    MID_ADVERBS,
    NOT,
    OBJECT_STARTS,
    SUBJECT_PRONOUNS,
)
from tbl_lsp.hints.words import is_mentioned, is_ordinary, is_question
from tbl_lsp.sentences import Token

_TAKE_INFINITIVE = frozenset(
    """want need try able unable order how going have fail decide like forget attempt easy here
    nothing""".split()
)


def takes_infinitive(word: Token) -> bool:
    return not _TAKE_INFINITIVE.isdisjoint({word.word, verb_lemma(word.word)})


def stands_as_verb(word: Token) -> bool:
    if not is_ordinary(word) or is_mentioned(word):
        return False
    before = word.prev_past(f"{MID_ADVERBS} greatly negatively adversely directly strongly")
    if before.word == "to":
        if any(token.word == "from" for token in list(before.before())[:3]):
            return False
        return takes_infinitive(before.prev) or word.next.matches(f"{OBJECT_STARTS} you this these")
    if before.tag == "MD":
        return not is_question(word.sentence) and not before.prev.matches("DET PRP$ ADJ")
    if before.matches(DO):
        return before.next.matches(NOT)
    return before.matches(f"{SUBJECT_PRONOUNS} please") and not before.prev.matches("AUX")


def stands_as_noun(word: Token) -> bool:
    determiner = word.prev_past("JJ JJR JJS")
    is_determined = determiner.matches(f"{ARTICLES} my your his its our their no any")
    after_adjective = word.prev.usually_is("JJ") and word.prev.prev.matches("VERB ADP some")
    return is_ordinary(word) and not is_mentioned(word) and (is_determined or after_adjective)
