from tbl_lsp.hints.check import Candidate, Check, quote
from tbl_lsp.tagging.tokens import Token

check = Check(
    "weak-adverb",
    """An adverb of manner props up a verb, where a stronger verb might do.""",
    wrong={"She walked quickly to the door.": None},
    right=["She hurried to the door.", "We usually walk."],
    on_by_default=False,
    is_grammar=False,
)

_NOT_OF_MANNER = """only usually early daily weekly monthly yearly hourly likely probably possibly
    recently currently previously finally eventually generally typically normally rarely
    occasionally frequently immediately initially originally respectively approximately nearly
    mainly mostly partly particularly especially directly automatically manually apparently"""


@check.rule("props_up_verb", at="RB")
def props_up_verb(adverb: Token) -> Candidate | None:
    if not adverb.word.endswith("ly") or adverb.matches(_NOT_OF_MANNER):
        return None
    if adverb.next.upos == "VERB" and adverb.next.tag != "VBN":
        first, last = adverb, adverb.next
    elif adverb.prev.upos == "VERB" and not adverb.next.matches("ADJ ADV VBN"):
        first, last = adverb.prev, adverb
    else:
        return None
    message = f"Would a stronger verb do without {quote(adverb.text)}?"
    return Candidate(first, first.start, last.end, message)
