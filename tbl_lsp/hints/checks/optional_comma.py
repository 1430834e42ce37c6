from tbl_lsp.hints.check import Check, Finding
from tbl_lsp.hints.syntax.linking_words import comma_after_link
from tbl_lsp.tagging.tokens import Token

check = Check(
    "optional-comma",
    """Many style guides put a comma after any linking word that opens a sentence.""",
    wrong={"Finally we reached the top.": "Finally, we reached the top."},
    right=["Also in the box is a cable."],
    on_by_default=False,
    is_grammar=False,
)

_LINKS = """nevertheless, nonetheless, consequently, meanwhile, additionally, unfortunately,
    fortunately, firstly, secondly, thirdly, lastly, conversely, in contrast, in my opinion,
    first of all, also, similarly, likewise, accordingly, in fact, on one hand, finally, second,
    third"""
_PHRASES = [link.split() for link in _LINKS.split(",")]


@check.at("FIRST")
def missing_comma(first: Token) -> Finding | None:
    return comma_after_link(first, _PHRASES, sure=False)
