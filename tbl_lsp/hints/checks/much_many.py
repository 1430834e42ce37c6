from tbl_lsp.english.inflection import Number
from tbl_lsp.english.word_classes import CLAUSE_END, TIME_WORDS
from tbl_lsp.hints.check import Candidate, Check, replace
from tbl_lsp.hints.syntax.words import is_first_word, is_question, is_uncounted, number_of
from tbl_lsp.tagging.tokens import Token

check = Check(
    "much-many",
    """Use "many" for things that are counted, and "much" for things that are not.""",
    wrong={
        "There are too much cars here.": "There are too many cars here.",
        "We do not have many information.": "We do not have much information.",
    },
    right=["It shows how much people care.", "They sell many software products."],
    confusions={
        ("much", "many"): "Use {new} with a plural noun.",
        ("many", "much"): "Use {new} with a noun that is not counted.",
        ("less", "fewer"): "Use {new} with a plural noun.",
    },
)


@check.rule("before_plural", at="much")
def before_plural(much: Token) -> Candidate | None:
    """Flag "much" before a plural, unless that opens a clause: "it shows how much people care"."""
    noun = much.next
    if noun.tag != "NNS" or number_of(noun) is not Number.PLURAL:
        return None
    asks = is_first_word(much.prev) and is_question(much.sentence)
    is_subject = noun.next.matches("VERB AUX POS NOUN as") and not asks
    return None if is_subject else check.instead(much, "many")


@check.rule("before_mass_noun", at="many fewer few")
def before_mass_noun(many: Token) -> Candidate | None:
    ends_phrase = many.next.next.matches(f"{CLAUSE_END} ADP TO {TIME_WORDS}")
    if not (is_uncounted(many.next) and ends_phrase):
        return None
    better = {"many": "much", "fewer": "less", "few": "little"}[many.word]
    return replace(many, "Use {new} with a noun that is not counted.", better)
