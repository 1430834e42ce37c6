from tbl_lsp.english.inflection import positive_degree
from tbl_lsp.english.word_classes import NOUNS
from tbl_lsp.hints.check import Candidate, Check, quote, replace
from tbl_lsp.hints.syntax.words import is_ordinary
from tbl_lsp.tagging.tokens import Token

check = Check(
    "double-comparative",
    """A word in -er or -est takes no "more" or "most".""",
    wrong={"This way is more easier.": "This way is easier."},
    right=["We need more better tools.", "Most older people agree."],
)


@check.rule("doubled", at="more most")
def doubled(more: Token) -> Candidate | None:
    word = more.next
    degree = "JJR RBR" if more.word == "more" else "JJS RBS"
    if not word.usually_is(degree) or not is_ordinary(word):
        return None
    # "More" or "most" may be a quantity instead: "more older people", "do more later".
    is_quantity = word.next.matches(f"{NOUNS} ADJ VBN") or word.often_is("ADV")
    is_quantity &= not more.prev.matches("a AUX" if more.word == "more" else "the")
    if is_quantity or not positive_degree(word.word):
        return None
    return replace(more, f"{quote(word.text)} needs no {quote(more.word)}.", word.word, last=word)
