from tbl_lsp.english.inflection import Number
from tbl_lsp.english.word_classes import NOUNS, TIME_WORDS
from tbl_lsp.hints.check import Check, Finding, replace
from tbl_lsp.hints.words import is_first_word, is_ordinary, is_question, is_uncounted, number_of
from tbl_lsp.sentences import Token

check = Check(
    "much-many",
    """Use "many" for things that are counted, and "much" for things that are not.""",
    wrong={
        "There are too much cars here.": "There are too many cars here.",
        "We do not have many information.": "We do not have much information.",
    },
    right=["It shows how much people care.", "They sell many software products."],
)


@check.at("much")
def much_with_plural(much: Token) -> Finding | None:
    noun = much.next
    if noun.tag != "NNS" or number_of(noun) is not Number.PLURAL or not is_ordinary(much):
        return None
    if (
        noun.often_is("VBZ")
        or noun.next.matches(f"{NOUNS} POS as")
        or much.prev.matches("pretty very")
    ):
        return None
    if much.prev.word == "how" and not (is_first_word(much.prev) and is_question(much.sentence)):
        return None  # "it shows how much people care"
    if much.prev.word != "how" and noun.next.matches("VERB AUX") and much.prev.word != "too":
        return None  # "there is only so much doctors can do"
    return replace(much, "Use {new} with a plural noun.", "many")


@check.at("many fewer few")
def many_with_mass_noun(many: Token) -> Finding | None:
    noun = many.next
    if not is_uncounted(noun) or not is_ordinary(noun):
        return None
    if not noun.next.matches(f"EDGE . ? ! ADP TO {TIME_WORDS}") or not is_ordinary(many):
        return None
    better = {"many": "much", "fewer": "less", "few": "little"}[many.word]
    return replace(many, "Use {new} with a noun that is not counted.", better)
