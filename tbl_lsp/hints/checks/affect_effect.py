from tbl_lsp.english.word_classes import OBJECT_PRONOUNS, POSSESSIVES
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

# What people do effect, in the sense of bring about.
_BROUGHT_ABOUT = """change changes transfer reform reforms cure escape entry improvement
    improvements transition transformation repairs payment sale settlement reconciliation"""


@check.at("affect affects")
def affect_for_effect(word: Token) -> Finding | None:
    is_result = stands_as_noun(word) and word.next.matches("on of upon")
    is_idiom = word.prev.matches("side into") or (
        word.prev.matches("take takes took") and word.word == "affect"
    )
    if is_result or (is_idiom and is_ordinary(word) and not word.next.matches("DET PRON NOUN")):
        return replace(word, "The noun is {new}.", "e" + word.word[1:])
    return None


@check.at("effect effects effected")
def effect_for_affect(word: Token) -> Finding | None:
    if any(token.matches(_BROUGHT_ABOUT) for token in list(word.after())[:4]):
        return None
    has_object = word.next.matches(f"{OBJECT_PRONOUNS} {POSSESSIVES} the you how people")
    after_subject = word.word != "effect" and word.prev.matches("it this which") and has_object
    adverb = word.prev.matches("negatively adversely badly") and is_ordinary(word)
    if (stands_as_verb(word) and has_object) or after_subject or adverb:
        return replace(word, "For “influence”, the verb is {new}.", "a" + word.word[1:], sure=False)
    return None
