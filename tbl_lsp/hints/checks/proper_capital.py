from tbl_lsp.english.word_classes import QUOTES
from tbl_lsp.hints.check import Candidate, Check, Unit, replace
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

# Only names that are never common words, as "march", "polish" and "french" can be.
_NAMES = """monday tuesday wednesday thursday friday saturday sunday january february april july
    september october november december english spanish german italian chinese japanese korean
    russian portuguese american british european african asian australian canadian mexican
    america europe africa asia britain england france germany italy spain australia canada"""


@check.rule("lower_case_name", at=_NAMES)
def lower_case_name(word: Token) -> Candidate | None:
    if not word.text.islower() or not is_ordinary(word) or word.is_mentioned:
        return None
    is_in_address = word.touches_prev and not word.prev.matches(f"{QUOTES} (")
    if is_in_address or not is_running_prose(word.sentence) or is_first_word(word):
        return None
    return replace(word, "{new} starts with a capital.", word.text.capitalize())
