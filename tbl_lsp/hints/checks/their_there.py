from tbl_lsp.english.word_classes import SENTENCE_END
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
    exists = their.next.matches("is are was were 's") or their.followed_by("MD has have", "be been")
    is_place = their.next.matches(". ! ?") and not their.next.next.word and their.prev.word != "or"
    if (exists and not their.next.touches_prev and is_ordinary(their.next)) or is_place:
        return replace(their, "Did you mean {new}? {old} is possessive.", "there")
    if must_be_subject_and_verb(their):
        return replace(their, "For “they are”, write {new}.", "they're")
    return None


@check.at("there")
def there_for_their(there: Token) -> Finding | None:
    if not is_ordinary(there):
        return None
    noun = there.next_past("JJ")
    if there.next.word == "own" and not there.prev.matches("NOUN PRON"):
        return replace(there, _POSSESSIVE, "their")
    if noun.upos != "NOUN" or not is_ordinary(noun) or noun.often_is("VERB ADV AUX"):
        return None
    if noun.matches("today tonight tomorrow yesterday") or noun.prev.matches("last next all"):
        return None
    after_preposition = there.prev.matches("of with for to about by at on")
    after_preposition |= there.prev.word == "in" and noun.next.matches(SENTENCE_END)
    is_subject = opens_clause(there) and noun.next.matches("is are was were has have MD")
    is_object = there.prev.upos == "VERB" and noun.next.matches(SENTENCE_END) and noun is there.next
    is_object = is_object and not there.prev.matches("is are was were be been go went get got")
    if after_preposition or is_subject or (is_object and noun.tag == "NNS"):
        return replace(there, _POSSESSIVE, "their")
    return None


@check.at("they")
def they_are_for_their(they: Token) -> Finding | None:
    if they.next.word == "'re" and must_be_possessive(they, they.next):
        return replace(they, _POSSESSIVE, "their", last=they.next)
    return None
