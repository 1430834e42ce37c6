from tbl_lsp.english.word_classes import FINITE
from tbl_lsp.hints.check import Check, Finding
from tbl_lsp.hints.words import rest_of_clause
from tbl_lsp.markup.blocks import Kind
from tbl_lsp.sentences import Token

check = Check(
    "introductory-comma",
    """A linking word such as "However" or "For example" takes a comma when it opens a
    sentence.""",
    wrong={"However the shop was shut.": "However, the shop was shut."},
    right=["However hard we try, it fails.", "In addition to tea, we sell coffee."],
)

_LINKS = [
    link.split()
    for link in """however, moreover, furthermore, nevertheless, nonetheless, consequently,
    meanwhile, additionally, unfortunately, fortunately, firstly, secondly, thirdly, lastly,
    conversely, for example, for instance, in addition, in conclusion, in contrast, in other words,
    in my opinion, in summary, on the other hand, on the contrary, as a result, first of all,
    to sum up, therefore, also, similarly, likewise, accordingly, in fact, on one hand,
    finally, second, third""".split(",")
]
_CLAUSE_STARTS = "DET PRON NOUN PROPN NUM if when in many most some"


@check.at("FIRST")
def missing_comma(first: Token) -> Finding | None:
    if first.entry.shape != "title" or first.sentence.passage.kind is Kind.HEADING:
        return None
    link = next((w for w in _LINKS if w[0] == first.word and first.followed_by(*w[1:])), None)
    if not link:
        return None
    last = first.sentence.tokens[len(link) - 1]
    following = last.next
    if not following.matches(_CLAUSE_STARTS) or not any(
        t.matches(f"{FINITE} VB") for t in last.after()
    ):
        return None
    if first.matches("second third") and not following.matches("the PRP EX if"):
        return None
    if first.word == "however" and _means_in_whatever_way(first):
        return None
    text = first.sentence.passage.text[first.start : last.end]
    message = f"Put a comma after an opening “{' '.join(text.split())}”."
    return Finding(first.start, last.end, message, (f"{text},",), True)


def _means_in_whatever_way(however: Token) -> bool:
    """As in "however you do it, it works" and "however many there are"."""
    if however.next.matches("many much few"):
        return True
    clause = rest_of_clause(however)
    manner = "do does did choose look slice decide put get use want define measure achieve see"
    ends_at_comma = bool(clause) and clause[-1].next.word == ","
    return ends_at_comma and any(token.matches(manner) and token.upos == "VERB" for token in clause)
