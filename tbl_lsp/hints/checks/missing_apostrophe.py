from tbl_lsp.english.inflection import Number, singular
from tbl_lsp.english.word_classes import MID_ADVERBS, PERSONAL_PRONOUNS
from tbl_lsp.hints.check import Check, Finding, replace
from tbl_lsp.hints.subjects import opens_clause
from tbl_lsp.hints.words import is_base_verb, is_first_word, is_mentioned, is_ordinary, number_of
from tbl_lsp.sentences import Token

check = Check(
    "missing-apostrophe",
    """A contraction or a possessive lacks its apostrophe.""",
    wrong={
        "We dont know.": "We don't know.",
        "Lets go home.": "Let's go home.",
        "Read todays paper.": "Read today's paper.",
    },
    right=["She lets us stay.", "As is his wont, he left."],
)

_CONTRACTION = "This contraction needs an apostrophe: {new}."
_POSSESSIVE = "This possessive needs an apostrophe: {new}."


@check.at("nt m ve re ll s")
def fused_contraction(ending: Token) -> Finding | None:
    """The tokenizer has already split "dont" into "do" and "nt"."""
    stem = ending.prev
    if (
        not ending.touches_prev
        or not stem.word.isalpha()
        or (stem.touches_prev and not is_first_word(stem))
    ):
        return None
    if not ending.text.islower() or ending.next.matches("- _ ( =") or is_mentioned(stem):
        return None
    is_modal = stem.prev.matches(PERSONAL_PRONOUNS) or is_base_verb(ending.next_past(MID_ADVERBS))
    if stem.matches("ca wo") and not is_modal:
        return None  # "cant" and "wont" are also nouns
    if stem.word == "i" and not (
        stem.prev.matches("EDGE PUNCT SCONJ CCONJ VERB ADV") and ending.next.word
    ):
        return None
    fixed = "n't" if ending.word == "nt" else f"'{ending.word}"
    return replace(
        stem, _CONTRACTION, ("I" if stem.word == "i" else stem.word) + fixed, last=ending
    )


@check.at("lets")
def lets(word: Token) -> Finding | None:
    verb = word.next_past("not just all")
    if (
        opens_clause(word)
        and is_ordinary(word)
        and is_base_verb(verb)
        and verb.usually_is("VERB AUX")
    ):
        return replace(word, _CONTRACTION, "let's")
    return None


@check.at(
    """todays tomorrows yesterdays tonights childrens mens womens everyones someones anyones
    everybodys somebodys nobodys elses"""
)
def possessive_only(word: Token) -> Finding | None:
    if not is_ordinary(word) or is_mentioned(word) or not word.next.matches("NOUN ADJ"):
        return None
    return replace(word, _POSSESSIVE, f"{word.word[:-1]}'s")


@check.at("a an one another next last each every")
def owner_after_singular(determiner: Token) -> Finding | None:
    """In "a persons life", the plural cannot belong to the determiner."""
    owner, owned = determiner.next, determiner.next.next
    if owned.upos != "NOUN" or not is_ordinary(owned) or number_of(owner) is not Number.PLURAL:
        return None
    owners = """persons childs mans womans peoples users customers students friends teachers
        managers companys years weeks months days moments hours nights"""
    if not owner.matches(owners) or (
        determiner.prev.matches("the") and not determiner.matches("a")
    ):
        return None
    return replace(owner, _POSSESSIVE, f"{singular(owner.word)}'s")
