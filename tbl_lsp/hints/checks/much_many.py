from tbl_lsp.english.inflection import Number
from tbl_lsp.english.word_classes import MASS_NOUNS, NOUNS
from tbl_lsp.hints.check import Check, Finding, replace
from tbl_lsp.hints.words import is_ordinary, number_of, rest_of_clause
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
        or noun.next.matches(f"{NOUNS} POS")
        or much.prev.matches("pretty very")
    ):
        return None
    if much.prev.word == "how" and not noun.next.matches("do does did are were ?"):
        return None  # "how much people care"
    if much.prev.word == "so" and any(t.matches("VERB AUX") for t in rest_of_clause(noun)[:1]):
        return None
    return replace(much, "Use {new} with a plural noun.", "many")


@check.at("many fewer")
def many_with_mass_noun(many: Token) -> Finding | None:
    noun = many.next
    if not (noun.word in MASS_NOUNS or noun.matches("money")) or not is_ordinary(noun):
        return None
    if not noun.next.matches("EDGE . ? ! ADP AUX TO") or not is_ordinary(many):
        return None
    better = "much" if many.word == "many" else "less"
    return replace(many, "Use {new} with a noun that is not counted.", better)
