from tbl_lsp.hints.check import Candidate, Check
from tbl_lsp.hints.patterns.matching import patterns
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

_LINKS = patterns("""nevertheless; nonetheless; consequently; meanwhile; additionally; also;
    unfortunately; fortunately; firstly; secondly; thirdly; lastly; conversely; in contrast; second;
    in my opinion; first of all; similarly; likewise; accordingly; in fact; on one hand; finally;
    third""")


@check.rule("missing_comma", at="FIRST")
def missing_comma(first: Token) -> Candidate | None:
    return comma_after_link(first, _LINKS, safe=False)
