from tbl_lsp.english.inflection import Number, verb_lemma
from tbl_lsp.hints.check import Candidate, Check, quote, replace
from tbl_lsp.hints.syntax.words import is_ordinary, number_of
from tbl_lsp.tagging.tokens import Token

check = Check(
    "wrong-preposition",
    """Some words take one preposition, or none.""",
    wrong={
        "It depends of the weather.": "It depends on the weather.",
        "We went out despite of the rain.": "We went out despite the rain.",
        "Most of people agree.": "Most people agree.",
    },
    right=["It depends, of course, on you.", "Most of the people agree."],
)

_TAKE_NONE = {"despite": "of", "discuss": "about", "emphasize": "on", "emphasise": "on"}
# For each word: its right preposition, then the prepositions that are wrongly used instead.
_TAKE_ONE = {
    "depend": ("on", "of from"),
    "rely": ("on", "of"),
    "consist": ("of", "from on"),
    "participate": ("in", "to"),
    "interested": ("in", "on about"),
    "afraid": ("of", "from"),
    "responsible": ("for", "of"),
    "capable": ("of", "for"),
}
_ADVERBIALS = (
    "extent course time day average purpose behalf occasion occasions levels start half NUM"
)
"""Before these words, the preposition starts a phrase of its own: "to some extent"."""


@check.rule("after_governor", at="of from about on to for")
def after_governor(preposition: Token) -> Candidate | None:
    word = preposition.prev
    key = word.word if word.word in _TAKE_ONE else verb_lemma(word.word) or word.word
    if key not in _TAKE_ONE and key not in _TAKE_NONE:
        return None
    if not is_ordinary(word) or not preposition.next.matches("DET PRON NOUN ADJ"):
        return None
    if preposition.next_past("a an the JJ JJS").matches(_ADVERBIALS):
        return None
    if _TAKE_NONE.get(key) == preposition.word and word.tag != "VBN":
        return replace(word, "{new} takes no preposition.", word.word, last=preposition)
    if key in _TAKE_ONE and preposition.matches(_TAKE_ONE[key][1]):
        message = f"{quote(word.text)} takes {{new}}."
        return replace(preposition, message, _TAKE_ONE[key][0], safe=False)
    return None


@check.rule("quantity_of_bare_noun", at="most many")
def quantity_of_bare_noun(quantity: Token) -> Candidate | None:
    noun = quantity.next.next
    if quantity.next.word != "of" or quantity.prev.matches("the DET") or not is_ordinary(quantity):
        return None
    if number_of(noun) is not Number.PLURAL or noun.next.tag == "POS":
        return None
    return replace(quantity, "Without “the”, use {new} alone.", quantity.word, last=quantity.next)
