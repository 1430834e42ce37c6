from tbl_lsp.hints.check import Candidate, Check, replace
from tbl_lsp.hints.patterns.matching import patterns
from tbl_lsp.hints.syntax.words import is_ordinary
from tbl_lsp.tagging.tokens import Token

check = Check(
    "closed-form",
    """Both spellings are accepted, but most style guides close up "cannot" and "website".""",
    wrong={"We can not find the way.": "We cannot find the way."},
    right=["It can not only read but also write."],
    on_by_default=False,
    is_grammar=False,
)

_OPEN_FORMS = patterns("(can not|web site|web sites) !only|just|merely|simply")


@check.rule("open_form", at=_OPEN_FORMS.openings)
def open_form(first: Token) -> Candidate | None:
    second = first.next
    if not _OPEN_FORMS.last_token(first) or second.touches_prev or second.is_mentioned:
        return None
    if not (is_ordinary(first) and is_ordinary(second)):
        return None
    message = "This is usually one word: {new}."
    return replace(first, message, first.word + second.word, last=second, safe=False)
