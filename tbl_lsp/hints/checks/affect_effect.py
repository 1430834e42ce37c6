from tbl_lsp.english.word_classes import ARTICLES, BE, OBJECT_PRONOUNS
from tbl_lsp.hints.check import Candidate, Check
from tbl_lsp.tagging.tokens import Token

check = Check(
    "affect-effect",
    """To influence is to "affect", and the result is an "effect".""",
    wrong={
        "It had no affect on us.": "It had no effect on us.",
        "The delay will effect your trip.": "The delay will affect your trip.",
    },
    right=["They hope to effect a change.", "The patient had a flat affect."],
    confusions={
        ("affect", "effect"): "The noun is {new}.",
        ("affects", "effects"): "The noun is {new}.",
        ("effect", "affect"): "For “influence”, the verb is {new}.",
        ("effects", "affects"): "For “influence”, the verb is {new}.",
        ("effected", "affected"): "For “influence”, the verb is {new}.",
        ("effecting", "affecting"): "For “influence”, the verb is {new}.",
    },
)


@check.rule("with_personal_object", at="effect effects effected")
def with_personal_object(word: Token) -> Candidate | None:
    """Changes and mergers are effected, but people and their things never are."""
    is_personal = word.next.matches(f"{OBJECT_PRONOUNS} my your our")
    is_passive = word.word == "effected" and word.prev.matches(BE)
    is_personal |= is_passive and word.prev.prev.matches("i he she we you")
    return check.instead(word, "a" + word.word[1:]) if is_personal else None


@check.rule("after_article", at="affect affects")
def after_article(word: Token) -> Candidate | None:
    """In psychology "affect" is a noun, but a mass noun, so it has no article."""
    is_result = word.prev_past("JJ").matches(f"{ARTICLES} no") and word.next.matches("of on AUX")
    return check.instead(word, "e" + word.word[1:]) if is_result else None
