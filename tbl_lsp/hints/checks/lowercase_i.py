from tbl_lsp.english.word_classes import MID_ADVERBS, NOUNS
from tbl_lsp.hints.check import Check, Finding, replace
from tbl_lsp.hints.words import is_hyphenated, is_mentioned
from tbl_lsp.sentences import Token

check = Check(
    "lowercase-i",
    """The pronoun "I" is always a capital.""",
    wrong={"Today i walked home.": "Today I walked home."},
    right=["Add one to i for each row.", "See part (i) below."],
)


@check.at("i")
def lowercase_pronoun(i: Token) -> Finding | None:
    if i.text != "i" or is_mentioned(i) or is_hyphenated(i):
        return None
    verb = i.next_past(MID_ADVERBS)
    if i.next.touches_prev:
        is_pronoun = i.next.matches("'m 've 'll 'd")
    elif i.prev.matches("ADP DET SYM") and not i.prev.matches(
        "as since than after before like that"
    ):
        is_pronoun = False
    else:
        if verb.tag == "MD" and (i.prev.matches("NOUN here where") or verb.word == "must"):
            return None  # "the counter i will overflow"
        has_verb = verb.matches("VBP VBD MD VB am") and not verb.matches("is are be equals")
        is_label = i.prev.matches(NOUNS) and i.prev.matches(
            "index row column item element variable node"
        )
        asks = i.prev.matches("am") or (
            i.preceded_by("and") and verb.matches(". !") and i.prev.prev.tag == "PRP"
        )
        is_pronoun = (has_verb and not is_label) or asks
    return replace(i, "The pronoun {new} is a capital.", "I") if is_pronoun else None
