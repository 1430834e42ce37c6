"""Tells a possessive (its, your, their) from the contraction that sounds like it."""

from tbl_lsp.english.inflection import verb_lemma
from tbl_lsp.english.word_classes import (
    CLAUSE_END,
    COLLECTIVES,
    FINITE,
    NOUNS,
    OBJECT_STARTS,
    SENTENCE_END,
    TIME_WORDS,
)
from tbl_lsp.hints.subjects import opens_clause
from tbl_lsp.hints.words import (
    has_finite_verb_before,
    is_first_word,
    is_ing_form,
    is_mentioned,
    is_ordinary,
    is_reporting_verb,
    is_running_prose,
    rest_of_clause,
)
from tbl_lsp.sentences import Token

_PREPOSITIONS = "of with for from by on in into at to through about under within without upon"
_ALSO_NOUNS = "own worth first last next other same best good due past future present original"
_DEGREE_WORDS = "very so too really quite pretty also just still only always never all now rightly"


def must_be_subject_and_verb(possessive: Token) -> bool:
    """Whether what follows cannot be the rest of a noun phrase."""
    if not is_ordinary(possessive) or is_mentioned(possessive) or possessive.prev.upos == "ADP":
        return False
    word = possessive.next_past(_DEGREE_WORDS)
    if not (is_ordinary(word) or word.word == "ok") or is_mentioned(word):
        return False
    if word.matches(f"{OBJECT_STARTS} been because gon something nothing") and word.word != "it":
        return not word.followed_by("priori posteriori attribute")
    if word.word == "not":  # but "its not inconsiderable cost"
        adjective = word.next_past("so quite very too")
        return not (adjective.matches("ADJ VBG VBN") and adjective.next.matches(NOUNS))
    before = possessive.prev
    if not (opens_clause(possessive) or is_reporting_verb(before) or before.matches("but so ,")):
        return False
    # With no verb of its own and no noun to come, the clause needs the verb in the contraction.
    if any(token.matches(FINITE) for token in rest_of_clause(word)):
        return False
    following = word.next
    if following.matches(f"{NOUNS} - and or") and not following.matches(f"{TIME_WORDS} outside"):
        return False
    if word.matches("in on at for from like") and following.matches(OBJECT_STARTS):
        return True
    if word.matches("welcome right wrong ok kind") and following.matches(SENTENCE_END):
        return opens_clause(possessive)
    if word.word == "time":
        return possessive.word == "its" and following.matches("to for") and opens_clause(possessive)
    if word.usually_is("VBG"):
        is_complete = following.matches(f"to {OBJECT_STARTS} {TIME_WORDS} ADV ADJ")
        return is_complete or (is_first_word(possessive) and following.matches(". !"))
    is_adjective = word.usually_is("JJ VBN") and not word.matches(_ALSO_NOUNS)
    if following.word == ",":
        return is_adjective and before.matches("if when")
    ends = following.matches(f"{CLAUSE_END} to that for if when {TIME_WORDS} ADV outside")
    return is_adjective and ends and (is_running_prose(word.sentence) or not word.can_be("NN"))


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
    has_governor = pronoun.prev_past("this that").matches("is was like")
    if has_governor and pronoun.word != "it" and noun.tag == "NN" and noun.next.matches("? ."):
        return not noun.matches(COLLECTIVES)  # "you're" would need an article before the noun
    if before.upos == "VERB":
        is_clause = is_reporting_verb(before) or verb_lemma(before.word) in ("be", "ask", "wonder")
        is_clause = is_clause or noun.next.matches("who")
        return not is_clause and noun.upos != "PROPN" and not noun.often_is("ADJ")
    # As a subject, it leaves no room for a second verb: "it's color is red".
    is_subject = opens_clause(pronoun) or (before.word == "and" and before.prev.matches(NOUNS))
    has_verb = noun.next.matches("is are was were has have") or (
        before.word == "and" and noun.next.tag == "VBD" and not has_finite_verb_before(pronoun)
    )
    return is_subject and has_verb and noun.upos == "NOUN"
