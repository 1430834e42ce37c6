from tbl_lsp.english.inflection import Number, verb_lemma
from tbl_lsp.hints.check import Check, Finding, quote, replace
from tbl_lsp.hints.words import is_mentioned, is_ordinary, number_of
from tbl_lsp.sentences import Token

check = Check(
    "wrong-preposition",
    """Some words take one preposition, or none. The check knows the commonest slips.""",
    wrong={
        "It depends of the weather.": "It depends on the weather.",
        "We went out despite of the rain.": "We went out despite the rain.",
        "Most of people agree.": "Most people agree.",
    },
    right=["It depends, of course, on you.", "Most of the people agree."],
)

_TAKE_NONE = {"despite": "of", "discuss": "about", "emphasize": "on", "emphasise": "on"}
# For each word, its preposition and those mistaken for it.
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
_NOT_ITS_OBJECT = (
    "extent course time day average purpose behalf occasion respect regard start half several NUM"
)


@check.at("of from about on to with for")
def after_governor(preposition: Token) -> Finding | None:
    word = preposition.prev
    key = (verb_lemma(word.word) if word.upos == "VERB" else None) or word.word
    key = word.word if word.word in _TAKE_ONE else key
    if key not in _TAKE_NONE and key not in _TAKE_ONE:
        return None
    if (
        not is_ordinary(word)
        or is_mentioned(word)
        or preposition.next_past("the fullest").matches(_NOT_ITS_OBJECT)
    ):
        return None
    if not preposition.next.matches("DET PRON NOUN PROPN ADJ") or word.prev.matches("most more"):
        return None
    if key in _TAKE_NONE:
        if (
            preposition.word != _TAKE_NONE[key]
            or word.tag == "VBN"
            or preposition.next.upos == "PROPN"
        ):
            return None
        return replace(word, "{new} takes no preposition.", word.word, last=preposition)
    right, wrong = _TAKE_ONE[key]
    if not preposition.matches(wrong) or (
        word.prev.matches("something anything NOUN") and word.upos == "ADJ"
    ):
        return None
    return replace(preposition, f"{quote(word.text)} takes {{new}}.", right, sure=False)


@check.at("most many")
def quantity_of_bare_noun(quantity: Token) -> Finding | None:
    noun = quantity.next.next
    if quantity.next.word != "of" or quantity.prev.matches("the DET") or not is_ordinary(quantity):
        return None
    if number_of(noun) is not Number.PLURAL or noun.next.matches("POS NOUN"):
        return None
    return replace(quantity, "Without “the”, use {new} alone.", quantity.word, last=quantity.next)
