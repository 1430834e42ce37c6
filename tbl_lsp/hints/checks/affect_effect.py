from tbl_lsp.english.word_classes import BE, CLAUSE_END, OBJECT_PRONOUNS, SUBJECT_PRONOUNS
from tbl_lsp.hints.check import Check, Finding, replace
from tbl_lsp.hints.noun_or_verb import stands_as_noun, stands_as_verb
from tbl_lsp.hints.words import is_ordinary
from tbl_lsp.sentences import Token

check = Check(
    "affect-effect",
    """To influence is to "affect", and the result is an "effect".""",
    wrong={
        "It had no affect on us.": "It had no effect on us.",
        "The delay will effect your trip.": "The delay will affect your trip.",
    },
    right=["They hope to effect a change.", "The patient had a flat affect."],
)

# Changes, arrests and mergers are effected, in the sense of brought about. These never are.
_ONLY_AFFECTED = """way performance outcome quality results environment economy health behavior
    behaviour speed size price people ability"""


@check.at("affect affects")
def affect_for_effect(word: Token) -> Finding | None:
    # In psychology, "affect" is a mass noun, so it has no article.
    is_counted = (
        word.prev_past("JJ JJR JJS").matches("a an the no any its") or word.word == "affects"
    )
    is_result = is_counted and stands_as_noun(word) and word.next.matches("on of upon is was")
    takes = word.prev.matches("take takes took") and word.next.matches(f"{CLAUSE_END} ADP ADV")
    is_idiom = word.prev.matches("side into") and not word.next.matches("DET PRON NOUN")
    if (is_result or takes or is_idiom) and is_ordinary(word) and word.next.word != "how":
        return replace(word, "The noun is {new}.", "e" + word.word[1:])
    return None


@check.at("effect effects effected")
def effect_for_affect(word: Token) -> Finding | None:
    following = word.next
    is_personal = following.matches(f"{OBJECT_PRONOUNS} my your our you how")
    has_object = is_personal or word.next_past("the their").matches(_ONLY_AFFECTED)
    is_finite = word.word == "effected" or not word.prev_past("NOUN JJ").matches("DET ADP")
    after_subject = word.prev.matches("it this which") or (word.prev.upos == "NOUN" and is_finite)
    takes_object = has_object and (
        stands_as_verb(word) or after_subject or following.matches("my me us")
    )
    is_passive = word.preceded_by(f"{SUBJECT_PRONOUNS} you people", BE) and word.word == "effected"
    adverb = word.prev.matches("negatively adversely badly")
    if (takes_object or is_passive or adverb) and is_ordinary(word) and not stands_as_noun(word):
        return replace(word, "For “influence”, the verb is {new}.", "a" + word.word[1:], sure=False)
    return None
