from tbl_lsp.english.word_classes import QUOTES
from tbl_lsp.hints.check import Check, Finding, Unit
from tbl_lsp.hints.syntax.words import is_first_word, is_ordinary, is_running_prose
from tbl_lsp.tagging.tokens import Token

check = Check(
    "proper-capital",
    """Days, months, languages and nationalities start with a capital.""",
    wrong={"She teaches english on Monday.": "She teaches English on Monday."},
    right=["We may march at dawn.", "Polish the brass."],
    is_grammar=False,
    waits_for=Unit.WORD,
)

# Only those that are never common words, as "march", "polish" and "french" can be.
_NAMES = """monday tuesday wednesday thursday friday saturday sunday january february april july
    september october november december english spanish german italian chinese japanese korean
    russian portuguese american british european african asian australian canadian mexican
    america europe africa asia britain england france germany italy spain australia canada"""


@check.at(_NAMES)
def lower_case_name(word: Token) -> Finding | None:
    if not word.text.islower() or not is_ordinary(word) or word.is_mentioned:
        return None
    is_in_address = word.touches_prev and not word.prev.matches(f"{QUOTES} (")
    if is_in_address or not is_running_prose(word.sentence) or is_first_word(word):
        return None
    capital = word.text.capitalize()
    return Finding(word.start, word.end, f"“{capital}” starts with a capital.", (capital,), True)
