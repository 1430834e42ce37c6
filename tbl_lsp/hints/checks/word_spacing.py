from tbl_lsp.english.word_classes import NOUNS
from tbl_lsp.hints.check import Candidate, Check, replace
from tbl_lsp.hints.patterns.matching import patterns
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

_PHRASES = """a lot, in fact, up to, of course, as well, at least, in order, in front, in spite,
    each other, no one, thank you, in case, a bit, even though, at all"""
_RUN_TOGETHER = {"".join(phrase.split()): phrase.strip() for phrase in _PHRASES.split(",")}
SPLIT = patterns("""some|any|every thing; some|no|any|every where; them|your selves; some body|one;
    my|your|him|her|it self; with|through out; there fore; al though; be cause; further more;
    more over; mean|worth while; never the less; now a days; where as; home work; in deed;
    life style; class mates; text book|books; news paper|papers; air plane|planes""")


@check.rule("run_together", at=" ".join(_RUN_TOGETHER))
def run_together(word: Token) -> Candidate | None:
    is_term = word.word == "inorder" and word.next.word != "to"  # a way to walk a tree
    if not is_ordinary(word) or word.is_mentioned or is_term:
        return None
    return replace(word, "Write {new} as two words.", _RUN_TOGETHER[word.word])


@check.rule("split_in_two", at=SPLIT.openings)
def split_in_two(first: Token) -> Candidate | None:
    if first.next.word not in SPLIT.words or not (last := SPLIT.last_token(first)):
        return None
    tokens = list(dict.fromkeys([first, first.next, last]))
    if not all(map(is_ordinary, tokens)) or last.is_mentioned:
        return None
    starts_phrase = last.next.matches(f"{NOUNS} ADP ADJ NUM here there")
    if starts_phrase and last.matches("body one self out over while as cause"):
        return None  # "any body of water", "your self esteem"
    if first.matches("more mean where be in") and first.prev.word:
        return None  # "more over time", "there may be cause"
    joined = "".join(token.word for token in tokens)
    # The parts may be words of their own: "there are no where clauses".
    return replace(first, "Write {new} as one word.", joined, last=last, safe=False)


@check.rule("everyday", at="everyday")
def everyday(word: Token) -> Candidate | None:
    is_adjective = word.prev.matches("DET AUX CCONJ very more so quite almost")
    if is_ordinary(word) and word.next.matches(". ! ? and at for") and not is_adjective:
        return replace(word, "For “each day”, write {new}.", "every day")
    return None
