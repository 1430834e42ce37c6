from tbl_lsp.english.word_classes import ARTICLES, NOUNS, POSSESSIVES
from tbl_lsp.hints.check import Candidate, Check, replace
from tbl_lsp.hints.syntax.words import is_ordinary
from tbl_lsp.tagging.tokens import Token

check = Check(
    "double-determiner",
    """A noun takes one article or possessive, not two.""",
    wrong={"She parked the my car.": "She parked my car."},
    right=["I gave her the book.", "Press the A key."],
)


@check.rule("two_determiners", at="the a an my our")
def two_determiners(first: Token) -> Candidate | None:
    second = first.next
    if not second.matches(f"{ARTICLES} my your his its our their this these those"):
        return None
    is_plain = all(is_ordinary(word) and not word.is_mentioned for word in (first, second))
    if first.word == second.word or not is_plain or not second.next.matches(f"{NOUNS} ADJ"):
        return None
    message = "{old} is two determiners; keep one."
    says_less = first.matches(ARTICLES) and second.matches(POSSESSIVES)
    return replace(first, message, second.word, None if says_less else first.word, last=second)


@check.rule("article_with_many", at="a")
def article_with_many(article: Token) -> Candidate | None:
    many = article.next
    if not many.matches("many several") or many.next.tag != "NNS":
        return None
    return replace(article, "{new} takes no article.", many.word, last=many)
