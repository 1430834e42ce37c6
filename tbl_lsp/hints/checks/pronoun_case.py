from tbl_lsp.english.word_classes import CLAUSE_END, FINITE, MID_ADVERBS, TIME_WORDS
from tbl_lsp.hints.check import Candidate, Check, replace
from tbl_lsp.hints.patterns.matching import patterns
from tbl_lsp.hints.syntax.subjects import opens_clause, phrase_from
from tbl_lsp.hints.syntax.words import clause_so_far, is_ordinary
from tbl_lsp.tagging.tokens import Token

_AS_SUBJECT = {"me": "I", "him": "he", "her": "she", "us": "we", "them": "they"}
_AS_OBJECT = {subject.lower(): object_ for object_, subject in _AS_SUBJECT.items()}

check = Check(
    "pronoun-case",
    """A subject is "I", "he" or "they", and an object is "me", "him" or "them".""",
    wrong={
        "Tom and me went home.": "Tom and I went home.",
        "Me and Tom went home.": "Tom and I went home.",
        "Keep this between you and I.": "Keep this between you and me.",
        "She gave it to he.": "She gave it to him.",
    },
    right=["She saw Tom and me.", "I spoke to Tom and I left."],
    confusions={
        **{
            (a, b.lower()): "As a subject, use {new}." for a, b in _AS_SUBJECT.items() if a != "her"
        },
        **{(a, b): "As an object, use {new}." for a, b in _AS_OBJECT.items() if a != "i"},
    },
)

_BEFORE_SUBJECT = (
    "say says said cried asked replied thought do does did have has had is was are were"
)
_TO_THE = patterns("to the")
_PREPOSITIONS = "between with to from for at by of about against"


@check.rule("object_as_subject", at="me him her us them")
def object_as_subject(pronoun: Token) -> Candidate | None:
    if not is_ordinary(pronoun) or pronoun.is_mentioned:
        return None
    message, subject = "As a subject, use {new}.", _AS_SUBJECT[pronoun.word]
    if pronoun.next.word == "and" and opens_clause(pronoun) and pronoun.prev.tag != "VB":
        other = phrase_from(pronoun.next.next)
        if not other or not other[-1].next_past(MID_ADVERBS).matches(FINITE):
            return None
        text = other[0].text_through(other[-1])
        text = _AS_SUBJECT.get(text, text)
        both = f"{text} and I" if subject == "I" else f"{subject} and {text}"
        return replace(pronoun, message, both, last=other[-1])
    verb = pronoun.next_past(MID_ADVERBS)
    if not verb.matches(FINITE) or (pronoun.word == "her" and verb.can_be("NOUN JJ VBN")):
        return None
    other = pronoun.prev.prev.phrase() if pronoun.prev.word == "and" else []
    if other and opens_clause(other[0]) and not other[0].matches("me him her us them"):
        return replace(pronoun, message, subject)
    if opens_clause(pronoun) and verb.matches("AUX VBZ") and pronoun.prev.word != ",":
        return replace(pronoun, message, subject)
    return None


@check.rule("subject_as_object", at="i he she we they")
def subject_as_object(pronoun: Token) -> Candidate | None:
    if pronoun.text not in ("I", "he", "she", "we", "they") or pronoun.is_mentioned:
        return None
    other = pronoun.prev.prev.phrase() if pronoun.prev.word == "and" else []
    preposition = other[0].prev if other else pronoun.prev
    # A verb of speech can come before its subject: "said he".
    is_verb = preposition.upos == "VERB" and not preposition.matches(_BEFORE_SUBJECT)
    if not (preposition.matches(_PREPOSITIONS) or is_verb) or (pronoun.word == "i" and not other):
        return None
    ends = pronoun.next_past(TIME_WORDS).matches(". ! ?") or _TO_THE.last_token(pronoun.next)
    between = preposition.word == "between" and pronoun.next.matches(CLAUSE_END)
    if (ends or between) and not any(t.matches("so neither") for t in clause_so_far(pronoun)[:2]):
        return replace(pronoun, "As an object, use {new}.", _AS_OBJECT[pronoun.word])
    return None
