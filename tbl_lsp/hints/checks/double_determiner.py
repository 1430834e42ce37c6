from tbl_lsp.english.word_classes import NOUNS
from tbl_lsp.hints.check import Check, Finding, replace
from tbl_lsp.hints.words import is_mentioned, is_ordinary
from tbl_lsp.sentences import Token

check = Check(
    "double-determiner",
    """A noun takes one article or possessive, not two.""",
    wrong={"She parked the my car.": "She parked my car."},
    right=["I gave her the book.", "Press the A key."],
)

_DETERMINERS = "the a an my your our their"


@check.at("a")
def a_many(article: Token) -> Finding | None:
    many = article.next
    if not many.matches("many several") or not is_ordinary(many) or many.next.tag != "NNS":
        return None
    return replace(article, "{new} takes no article.", many.word, last=many)


@check.at(_DETERMINERS)
def two_determiners(first: Token) -> Finding | None:
    second = first.next
    if not second.matches(f"{_DETERMINERS} his its this these those") or first.word == second.word:
        return None
    if (
        not (is_ordinary(first) and is_ordinary(second))
        or is_mentioned(first)
        or is_mentioned(second)
    ):
        return None
    if not second.next.matches(f"{NOUNS} ADJ") or second.next.matches(
        "priori posteriori la cappella"
    ):
        return None
    if (first.word == "a" and first.prev.matches(NOUNS)) or first.matches("your their"):
        return None  # a letter, or a slip for "you're" or "there"
    if second.word == "a" and second.next.matches("attribute tag element variable parameter key"):
        return None
    if second.word == "this" and second.next.matches("keyword pointer value binding argument"):
        return None
    return replace(
        first, "{old} is two determiners; keep one.", second.word, first.word, last=second
    )
