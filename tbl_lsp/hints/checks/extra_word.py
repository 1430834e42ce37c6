from tbl_lsp.english.word_classes import SUBJECT_PRONOUNS
from tbl_lsp.hints.check import Candidate, Check, quote, replace
from tbl_lsp.hints.syntax.words import is_ordinary
from tbl_lsp.tagging.tokens import Token

check = Check(
    "extra-word",
    """A short word does not belong, as often happens after rewording.""",
    wrong={
        "This value is can be changed later.": "This value can be changed later.",
        "Each key has a exactly one owner.": "Each key has exactly one owner.",
    },
    right=["What it is can be changed later."],
    heeds_encoder=True,
)


@check.rule("be_after_its_contraction", at="is are am")
def be_after_its_contraction(be: Token) -> Candidate | None:
    """As in "it's is late". After a noun, "'s" may be a possessive: "Ann's is late"."""
    clitic, word = be.prev, be.next
    is_repeat = (clitic.word, be.word) in (("'s", "is"), ("'re", "are"), ("'m", "am"))
    if not is_repeat or not clitic.prev.matches(f"{SUBJECT_PRONOUNS} it you that there"):
        return None
    if clitic.prev.word == "they" or not word.text.isalpha() or not is_ordinary(be):
        return None  # "they're are" is mostly meant as "there are"
    message = f"{quote(be.text)} repeats the verb in {quote(clitic.prev.text_through(clitic))}."
    return replace(be, message, word.text, last=word, safe=False)


@check.rule("article_before_a_count", at="a an")
def article_before_a_count(article: Token) -> Candidate | None:
    """As in "has a exactly one owner". In "a nearly one-way street", the article is needed."""
    adverb, number = article.next, article.next.next
    if not adverb.matches("exactly only just precisely") or number.upos != "NUM":
        return None
    if (
        not number.next.often_is("NOUN")
        or number.next.next.upos == "NOUN"
        or not is_ordinary(article)
    ):
        return None
    message = f"{quote(number.text)} already counts the noun, so it needs no article."
    return replace(article, message, adverb.text, last=adverb, safe=False)
