from tbl_lsp.hints.check import Candidate, Check, Unit, replace
from tbl_lsp.hints.syntax.words import is_hyphenated, is_question, is_running_prose
from tbl_lsp.markup.blocks import Kind
from tbl_lsp.tagging.lexicon import NONE
from tbl_lsp.tagging.tokens import Token

check = Check(
    "sentence-start",
    """A sentence starts with a capital. Names such as npm are left alone, and so is the start of a
    list item, a heading or a comment.""",
    wrong={"It rained. we stayed at home.": "It rained. We stayed at home."},
    right=["npm is a package manager.", "Bring fruit, e.g. the pears."],
    is_grammar=False,
    outranks_speller=False,
    waits_for=Unit.WORD,
)

# A noun or a verb at the start may be a program's name, but a function word never is.
_FUNCTION_WORDS = "PRON DET ADP SCONJ CCONJ AUX ADV INTJ"
_SURELY_A_SENTENCE = 10  # tokens, when there is no full stop
_CLIPPED = "min max sec temp var ref fig est lit gal tab math admin"


@check.rule("lower_case_start", at="FIRST")
def lower_case_start(word: Token) -> Candidate | None:
    sentence = word.sentence
    if not word.text.islower() or not word.word.isalpha() or word.word == "i":
        return None
    if not word.is_known or word.is_mentioned or is_hyphenated(word):
        return None
    is_long = len(sentence.tokens) >= _SURELY_A_SENTENCE and word.usually_is(_FUNCTION_WORDS)
    in_paragraph = sentence.passage.kind is Kind.PARAGRAPH
    if not (is_running_prose(sentence) or (is_long and in_paragraph)) or len(sentence.tokens) < 4:
        return None
    if word.next.touches_prev and not (word.next.word == "," or word.next.ends_contraction):
        return None
    if not any(token.matches("VERB AUX") for token in (word, *word.after())):
        return None
    if end := sentence.follows:
        if not _ends_sentence(end, word):
            return None
    elif sentence.passage.continues or (
        word.matches("MD is where which here") and not is_question(sentence)
    ):
        return None  # it may go on from a code sample or a formula
    names_itself = word.next.matches("is VBZ MD") and not word.usually_is("PRON DET")
    if not word.usually_is(_FUNCTION_WORDS) and (names_itself or not _is_plain_opening(word)):
        return None
    capital = word.text[0].upper() + word.text[1:]
    is_safe = end is not None and _surely_ends_sentence(end)
    return replace(word, "Start a sentence with a capital.", capital, safe=is_safe)


def _surely_ends_sentence(end: Token) -> bool:
    """Some people never use capitals, and a short word or one in brackets may be abbreviated."""
    has_capital = end.sentence.tokens[0].entry.shape in ("title", "letter")
    is_whole = len(end.prev.word) > 3 or end.prev.usually_is("PRON AUX VERB")
    bracket = next((token.word for token in end.before() if token.word in ("(", ")")), "")
    return end.word == "." and has_capital and is_whole and bracket != "("


def _ends_sentence(end: Token, following: Token) -> bool:
    """Whether the mark is a full stop, and not the dot of an abbreviation or a name."""
    before = end.prev
    if end.word not in (".", "?") or not end.touches_prev or not before.word.isalpha():
        return False
    if end.word != ".":
        # One sentence may hold several questions, so only a following statement is surely new.
        is_statement = not is_question(following.sentence) and not following.matches("CCONJ ADP")
        return before.entry.shape == "lower" and before.prev.word != "" and is_statement
    is_name = before.upos == "PROPN" and len(before.word) > 3
    is_word = is_name or (len(before.word) > 2 and before.entry.classes != NONE)
    return (is_word or before.usually_is("PRON ADV VERB AUX ADP")) and not before.matches(_CLIPPED)


def _is_plain_opening(word: Token) -> bool:
    narrates = word.sentence.follows is not None and word.next.matches("was were")
    is_command = word.usually_is("VB") and word.next.matches("DET PRON")
    return narrates or is_command or word.usually_is("ADJ VBG NUM NNS")
