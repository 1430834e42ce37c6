from itertools import takewhile

from tbl_lsp.hints.check import Candidate, Check
from tbl_lsp.tagging.tokens import Token

check = Check(
    "noun-stack",
    """Four or more nouns in a row are hard to read.""",
    wrong={"We read the airport security policy review report.": None},
    right=["We read the review of airport security."],
    on_by_default=False,
    is_grammar=False,
)

_TOO_MANY = 4


@check.rule("long_stack", at="NOUN")
def long_stack(first: Token) -> Candidate | None:
    if first.prev.upos == "NOUN":
        return None
    stack = [first, *takewhile(lambda token: token.upos == "NOUN", first.after())]
    if len(stack) < _TOO_MANY:
        return None
    message = f"{len(stack)} nouns in a row are hard to read. Try a preposition between them."
    return Candidate(first, first.start, stack[-1].end, message)
