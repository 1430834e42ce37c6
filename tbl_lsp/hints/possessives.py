"""Tells a possessive (its, your, their) from the contraction that sounds like it."""

from tbl_lsp.english.inflection import verb_lemma
from tbl_lsp.english.word_classes import ARTICLES, CLAUSE_END, FINITE, NOUNS, POSSESSIVES
from tbl_lsp.hints.subjects import opens_clause
from tbl_lsp.hints.words import (
    is_first_word,
    is_ing_form,
    is_mentioned,
    is_ordinary,
    is_reporting_verb,
    rest_of_clause,
)
from tbl_lsp.sentences import Token

_PREPOSITIONS = "of with for from by on in into at to through about under within without upon"
_DEGREE_WORDS = "very so too really quite pretty also just still only always never all now rightly"


def must_be_subject_and_verb(possessive: Token) -> bool:
    """Whether what follows cannot be the rest of a noun phrase."""
    if not is_ordinary(possessive) or is_mentioned(possessive) or possessive.prev.upos == "ADP":
        return False
    word = possessive.next_past(_DEGREE_WORDS)
    if not is_ordinary(word) or is_mentioned(word):
        return False
    if word.matches(f"{ARTICLES} {POSSESSIVES} been because gonna gon something nothing"):
        return not word.followed_by("priori posteriori attribute")
    if word.word == "not":
        return not word.followed_by("so quite very too") and not word.next.usually_is("VBG")
    if not (
        opens_clause(possessive)
        or is_reporting_verb(possessive.prev)
        or possessive.prev.matches("but so ,")
    ):
        return False
    has_own_verb = any(token.matches(FINITE) for token in rest_of_clause(word))
    if word.usually_is("VBG"):
        is_whole_sentence = is_first_word(possessive) and word.next.matches(". !")
        return (
            word.next.matches(f"to {ARTICLES} {POSSESSIVES} me it") or is_whole_sentence
        ) and not has_own_verb
    is_verdict = word.matches("welcome right wrong") and word.next.matches(". !")
    if is_verdict or (possessive.word == "its" and word.word == "time" and word.next.word == "to"):
        return opens_clause(possessive) and not has_own_verb
    if possessive.next.matches("very so too really quite") and word.usually_is("JJ"):
        return not word.next.matches(f"{NOUNS} ADJ , and -") and not word.matches("own best first")
    is_adjective = (
        word.usually_is("JJ VBN") and not word.often_is("NOUN") and not word.matches("own worth")
    )
    ends = word.next.matches(f"{CLAUSE_END} to that for if when") and word.next.word != ","
    return (
        is_adjective
        and ends
        and not has_own_verb
        and not word.matches("first last next other same")
    )


def must_be_possessive(pronoun: Token, clitic: Token) -> bool:
    """Whether the contraction stands where only a noun phrase can."""
    word, before = clitic.next, pronoun.prev
    if word.word == "own":
        return True
    noun = clitic.next_past("JJ JJS")
    ends_as_noun = noun is word and noun.can_be("NN NNS") and noun.next.matches(CLAUSE_END)
    if not noun.usually_is(NOUNS) and (not ends_as_noun or noun.often_is("ADJ ADV VBN VBG ADP")):
        return False
    if (is_ing_form(noun) and not before.matches(_PREPOSITIONS)) or noun.matches("time"):
        return False
    if before.matches(_PREPOSITIONS) and before.upos in ("ADP", "SCONJ", "PART"):
        return not before.prev.matches("VERB") or before.tag != "RP"
    follows_be = pronoun.prev_past("this that").matches("is was")
    if follows_be and pronoun.word != "it" and noun.tag == "NN" and noun.next.matches("? ."):
        return True  # "you're" would need an article: "is this you're book?"
    if before.upos == "VERB":
        is_clause = is_reporting_verb(before) or verb_lemma(before.word) in ("be", "ask", "wonder")
        return not is_clause and noun.upos != "PROPN" and not noun.often_is("ADJ")
    # As a subject, it leaves no room for a second verb: "it's color is red".
    is_subject = opens_clause(pronoun) and noun.next.matches("is are was were has have")
    return is_subject and noun.upos == "NOUN"
