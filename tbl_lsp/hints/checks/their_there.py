from tbl_lsp.english.inflection import verb_lemma
from tbl_lsp.english.word_classes import INTRANSITIVE_VERBS, SENTENCE_END, TIME_WORDS, UNITS
from tbl_lsp.hints.check import Check, Finding, replace
from tbl_lsp.hints.possessives import must_be_possessive, must_be_subject_and_verb
from tbl_lsp.hints.subjects import opens_clause
from tbl_lsp.hints.words import is_mentioned, is_ordinary
from tbl_lsp.sentences import Token

check = Check(
    "their-there",
    """The possessive is "their", "they're" means "they are", and "there" is a place or
    introduces something.""",
    wrong={
        "Their is a problem.": "There is a problem.",
        "They came with there children.": "They came with their children.",
        "I think their not ready.": "I think they're not ready.",
        "They lost they're keys.": "They lost their keys.",
    },
    right=["Their will is strong.", "Are there people inside?", "From there things improved."],
)

_POSSESSIVE = "The possessive is {new}."


@check.at("their")
def their_for_another(their: Token) -> Finding | None:
    if not is_ordinary(their) or is_mentioned(their):
        return None
    following = their.next
    exists = following.matches("is are was were") or their.followed_by("MD has have", "be been")
    asks = their.prev.matches("is are was were") and following.matches("a an any")
    end = their.next_past(TIME_WORDS)
    is_place = end.matches(". ! ?") and not end.next.word and their.prev.word != "or"
    if (exists and is_ordinary(following)) or asks or is_place:
        return replace(their, "Did you mean {new}? {old} is possessive.", "there")
    if must_be_subject_and_verb(their):
        there_is = "there's" if following.matches("a an") else None
        return replace(their, "{old} is possessive. Did you mean {new}?", there_is, "they're")
    return None


@check.at("there")
def there_for_their(there: Token) -> Finding | None:
    noun, before = there.next_past("JJ"), there.prev
    if not (there.next.word == "own" or noun.upos == "NOUN") or not is_ordinary(there):
        return None
    if verb_lemma(before.word) in INTRANSITIVE_VERBS | {"be", "get", "move"}:
        return None  # "those who live there own a boat"
    if there.next.word == "own":
        return None if before.matches("NOUN PRON") else replace(there, _POSSESSIVE, "their")
    if not is_ordinary(noun) or noun.often_is("VERB ADV AUX") or noun.prev.matches("last next all"):
        return None
    if noun.matches(f"{TIME_WORDS} {UNITS}"):
        return None
    is_object = before.matches("VERB did do in") and noun.next.matches(SENTENCE_END)
    is_subject = opens_clause(there) and noun.next.matches("is are was were has have MD")
    if before.matches("of with for to about by at on") or is_subject or is_object:
        return replace(there, _POSSESSIVE, "their")
    return None


@check.at("they")
def they_are_for_another(they: Token) -> Finding | None:
    clitic = they.next
    if clitic.word != "'re":
        return None
    if clitic.next.matches("is are was were"):
        return replace(they, "To introduce something, write {new}.", "there", last=clitic)
    return (
        replace(they, _POSSESSIVE, "their", last=clitic)
        if must_be_possessive(they, clitic)
        else None
    )
