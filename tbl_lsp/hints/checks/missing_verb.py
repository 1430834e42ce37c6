from tbl_lsp.hints.check import Candidate, Check
from tbl_lsp.hints.syntax.words import is_running_prose
from tbl_lsp.tagging.tokens import Token

check = Check(
    "missing-verb",
    """A sentence has no verb. Headings, list items and very short sentences are left alone.""",
    wrong={"A long road through the hills.": None},
    right=["The road runs through the hills.", "Good morning."],
    on_by_default=False,
    is_grammar=False,
)

_FEWEST_TOKENS = 5


@check.rule("no_verb", at="FIRST")
def no_verb(first: Token) -> Candidate | None:
    tokens = first.sentence.tokens
    if len(tokens) < _FEWEST_TOKENS or not is_running_prose(first.sentence):
        return None
    if any(token.matches("VERB AUX") or token.usually_is("VERB") for token in tokens):
        return None
    return Candidate(first, first.start, tokens[-1].end, "This sentence seems to have no verb.")
