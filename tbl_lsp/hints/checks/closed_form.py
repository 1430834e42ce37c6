from tbl_lsp.hints.check import Check, Finding, replace
from tbl_lsp.hints.syntax.words import is_ordinary
from tbl_lsp.tagging.tokens import Token

check = Check(
    "closed-form",
    """Both spellings are accepted, but most style guides close up "cannot" and "website".""",
    wrong={
        "We can not find the way.": "We cannot find the way.",
    },
    right=["It can not only read but also write."],
    on_by_default=False,
    is_grammar=False,
)

_SECOND_PARTS = {"can": "not", "web": "site sites"}


@check.at(" ".join(_SECOND_PARTS))
def open_form(first: Token) -> Finding | None:
    second = first.next
    if not second.matches(_SECOND_PARTS[first.word]) or second.touches_prev or second.is_mentioned:
        return None
    if not (is_ordinary(first) and is_ordinary(second)) or second.next.matches(
        "only just merely simply"
    ):
        return None
    message = "This is usually one word: {new}."
    return replace(first, message, first.word + second.word, last=second, sure=False)
