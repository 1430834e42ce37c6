from tbl_lsp.english.word_classes import NOUNS
from tbl_lsp.hints.check import Check, Finding, replace
from tbl_lsp.hints.syntax.words import is_ordinary
from tbl_lsp.tagging.tokens import Token

check = Check(
    "word-spacing",
    """A common word is split in two, or two are run together.""",
    wrong={
        "We went with out a map.": "We went without a map.",
        "It rains alot here.": "It rains a lot here.",
        "She walks there everyday.": "She walks there every day.",
    },
    right=["Any body of water will do.", "These are everyday shoes."],
    is_grammar=False,
)

_RUN_TOGETHER = {
    phrase.replace(" ", ""): phrase
    for phrase in """a lot|in fact|up to|of course|as well|at least|in order|in front|in spite
    |each other|no one|thank you|in case|a bit|even though|at all""".replace("\n    ", "").split(
        "|"
    )
}
_SPLIT = """some|thing any|thing every|thing some|where no|where any|where every|where
    them|selves my|self your|self him|self her|self it|self with|out there|fore
    al|though be|cause further|more more|over mean|while never|the|less now|a|days
    through|out where|as some|body some|one worth|while
    home|work in|deed life|style class|mates text|book text|books news|paper news|papers
    air|plane air|planes your|selves"""
JOINED = {tuple(word.split("|")) for word in _SPLIT.split()}


@check.at(" ".join(_RUN_TOGETHER))
def run_together(word: Token) -> Finding | None:
    if (
        not is_ordinary(word)
        or word.is_mentioned
        or (word.word == "inorder" and word.next.word != "to")
    ):
        return None
    return replace(word, "Write {new} as two words.", _RUN_TOGETHER[word.word])


@check.at(" ".join(parts[0] for parts in JOINED))
def split_in_two(first: Token) -> Finding | None:
    if (first.word, first.next.word) in JOINED:
        tokens = [first, first.next]
    elif (first.word, first.next.word, first.next.next.word) in JOINED:
        tokens = [first, first.next, first.next.next]
    else:
        return None
    last = tokens[-1]
    if not all(map(is_ordinary, tokens)) or last.is_mentioned:
        return None
    if last.matches("body one self out over while as cause") and last.next.matches(
        f"{NOUNS} ADP ADJ NUM here there"
    ):
        return None  # "any body of water", "your self esteem"
    if first.matches("more mean where be in") and first.prev.word:
        return None  # "more over time", "there may be cause"
    joined = "".join(token.word for token in tokens)
    # The parts may be words of their own: "there are no where clauses".
    return replace(first, "Write {new} as one word.", joined, last=last, sure=False)


@check.at("everyday")
def everyday(word: Token) -> Finding | None:
    if (
        is_ordinary(word)
        and word.next.matches(". ! ? and at for")
        and not word.prev.matches("DET AUX CCONJ very more so quite almost")
    ):
        return replace(word, "For “each day”, write {new}.", "every day")
    return None
