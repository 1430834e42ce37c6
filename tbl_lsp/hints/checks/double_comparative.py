from tbl_lsp.english.inflection import positive_degree
from tbl_lsp.hints.check import Check, Finding, quote, replace
from tbl_lsp.hints.words import is_ordinary
from tbl_lsp.sentences import Token

check = Check(
    "double-comparative",
    """A word in -er or -est takes no "more" or "most".""",
    wrong={"This way is more easier.": "This way is easier."},
    right=["We need more better tools.", "Most older people agree."],
)


@check.at("more most")
def doubled(more: Token) -> Finding | None:
    word = more.next
    degree = "JJR RBR" if more.word == "more" else "JJS RBS"
    if not word.usually_is(degree) or word.matches(
        "more less most least later further earlier sooner"
    ):
        return None
    if not (is_ordinary(more) and is_ordinary(word) and positive_degree(word.word)):
        return None
    # Before a plural or mass noun it can be a quantity: "more older people".
    if word.next.matches("NOUN PROPN ADJ VBN") and not more.prev.matches(
        "a AUX" if more.word == "more" else "a the AUX"
    ):
        return None
    message = f"{quote(word.text)} needs no {quote(more.word)}."
    return replace(more, message, word.word, last=word)
