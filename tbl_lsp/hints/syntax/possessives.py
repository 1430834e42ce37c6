"""Tells a possessive (its, your, their) from the contraction that sounds like it."""

from tbl_lsp.english.word_classes import (
    FINITE,
    NOUNS,
    OBJECT_STARTS,
    SIMPLE_PREPOSITIONS,
    TIME_WORDS,
)
from tbl_lsp.hints.syntax.subjects import opens_clause
from tbl_lsp.hints.syntax.words import is_reporting_verb, rest_of_clause
from tbl_lsp.tagging.tokens import Token


def cannot_own(possessive: Token) -> bool:
    """Whether the next word cannot start a noun phrase for the possessive to own."""
    return possessive.next_past("ADV").matches(f"{OBJECT_STARTS} been because something nothing")


def lacks_a_noun(possessive: Token) -> bool:
    """Whether the possessive has no noun to own, and the clause that it opens has no verb."""
    word, before = possessive.next_past("ADV not"), possessive.prev
    if cannot_own(possessive):
        return True
    if word.matches(FINITE) and possessive.next.upos == "ADV" and possessive.next.can_be("NN"):
        return False  # the adverb is the verb's subject: "its right is absolute"
    if word.matches("being having NUM") or word.next.word == "of":
        return False  # "its being late", "their want of a house"
    if (word.next.word == "," and before.upos != "SCONJ") or (
        before.upos == "VERB" and word.can_be("NN") and word.tag != "VBG" and word.next.word == "."
    ):
        return False  # "their long, cold winter", "it proved its worth"
    # A gerund's phrase may hold commas: "your coming here, and so late, is odd".
    rest = word.after() if word.tag == "VBG" else rest_of_clause(word)
    has_verb = any(token.matches(FINITE) for token in rest)
    is_predicate = word.usually_is("ADJ VBG") and word.next.matches(". !")  # "your welcome."
    is_noun = word.often_is(NOUNS) and not is_predicate
    has_noun = is_noun or word.next.matches(f"{NOUNS} - and or")
    opens = opens_clause(possessive) or is_reporting_verb(before)
    return opens and not has_verb and (not has_noun or word.next.matches(TIME_WORDS))


def needs_a_noun_phrase(pronoun: Token) -> bool:
    """Whether the contraction here stands for a possessive, in an object or a verb's subject."""
    clitic = pronoun.next
    noun = clitic.next_past("JJ JJS")
    if clitic.next.word == "own":
        return True
    is_object = pronoun.prev.matches(f"{SIMPLE_PREPOSITIONS} VERB")
    is_subject = noun.next.matches("is are was were has have")
    is_noun = noun.often_is(NOUNS) and not noun.often_is("ADJ VBG VBN") and noun.next.tag != "TO"
    return is_noun and (is_subject or (is_object and not is_reporting_verb(pronoun.prev)))
