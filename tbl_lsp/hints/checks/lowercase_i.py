from tbl_lsp.english.word_classes import MID_ADVERBS
from tbl_lsp.hints.check import Candidate, Check, Unit, replace
from tbl_lsp.hints.syntax.words import is_hyphenated
from tbl_lsp.tagging.tokens import Token

check = Check(
    "lowercase-i",
    """The pronoun "I" is always a capital.""",
    wrong={"Today i walked home.": "Today I walked home."},
    right=["Add one to i for each row.", "See part (i) below."],
    is_grammar=False,
    waits_for=Unit.WORD,
)

_ALSO_CONJUNCTIONS = "as since than after before like that"
_INDEXED = "index row column item element variable node"


@check.rule("lowercase_pronoun", at="i")
def lowercase_pronoun(i: Token) -> Candidate | None:
    if i.text != "i" or i.is_mentioned or is_hyphenated(i) or not _is_pronoun(i):
        return None
    return replace(i, "The pronoun {new} is a capital.", "I", safe=not _may_be_variable(i))


def _may_be_variable(i: Token) -> bool:
    """Whether "i" may be a variable: "the entries at position i differ", "1 and i behave alike"."""
    if i.next.touches_prev or "am" in (i.prev.word, i.next.word):
        return False
    has_maths = any(t.is_opaque or t.matches("NUM SYM") for t in (*i.before(), *i.after()))
    return has_maths or i.prev.upos == "NOUN"


def _is_pronoun(i: Token) -> bool:
    """Whether "i" is the pronoun, and not a variable or a numeral."""
    before, verb = i.prev, i.next_past(MID_ADVERBS)
    if i.next.touches_prev:
        return i.next.matches("'m 've 'll 'd")
    if before.word == "am":
        return True
    is_in_name = before.entry.shape == "upper" and before.upos == "PROPN"
    if is_in_name:
        return False
    if before.matches(f"ADP DET SYM {_INDEXED}") and not before.matches(_ALSO_CONJUNCTIONS):
        return False
    if verb.tag == "MD":  # "the counter i will overflow"
        return not before.matches("NOUN here where") and verb.word != "must"
    return verb.matches("VBP VBD VB am") and not verb.matches("is are be equals")
