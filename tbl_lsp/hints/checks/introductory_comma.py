from tbl_lsp.hints.check import Candidate, Check
from tbl_lsp.hints.patterns.matching import patterns
from tbl_lsp.hints.syntax.linking_words import comma_after_link
from tbl_lsp.tagging.tokens import Token

check = Check(
    "introductory-comma",
    """Some linking words, such as "However" and "For example", must have a comma when they open a
    sentence. `optional-comma` covers those that need not.""",
    wrong={"However the shop was shut.": "However, the shop was shut."},
    right=["However hard we try, it fails.", "Finally we reached the top."],
    is_grammar=False,
)

_LINKS = patterns("""however; moreover; furthermore; for example; for instance; in other words;
    on the contrary; on the other hand; in addition; as a result; to sum up; in conclusion;
    in summary""")


@check.rule("missing_comma", at="FIRST")
def missing_comma(first: Token) -> Candidate | None:
    # Only "However" misleads without its comma, so only its fix is safe. The rest are style.
    return comma_after_link(first, _LINKS, safe=first.word == "however")
