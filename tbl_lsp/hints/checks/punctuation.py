import re
from collections.abc import Iterator, Sequence

from tbl_lsp.hints.check import Candidate, Check
from tbl_lsp.hints.spelling.spelling_model import bundled_spelling_model
from tbl_lsp.hints.spelling.unknown_words import token_at
from tbl_lsp.hints.syntax.words import reads_as_prose
from tbl_lsp.markup.blocks import OPAQUE
from tbl_lsp.tagging.tokens import Sentence

check = Check(
    "punctuation",
    """A mark is doubled, has its space on the wrong side, or ends a sentence inside a bracket
    that opened in the middle of it.""",
    wrong={
        "It rained,, so we left.": "It rained, so we left.",
        "It rained , so we left.": "It rained, so we left.",
        "It rained,so we left.": "It rained, so we left.",
        "We left early (it was raining.)": "We left early (it was raining).",
    },
    right=["Well... we left.", "We left early. (It was raining.)", "Use the .NET tools."],
    is_grammar=False,
    # A linked title keeps its own mark, as in "[Why?](url)."
    is_made_by_markup=lambda block, a, b: block.text[a] in "?!." and block.has_markup_within(a, b),
)

_OPENERS = """The This That These Those It If In For To We You They There When See Note An As But
    However Also Each Every All Some Use Please What How Then So With On By Our Your He She"""
_BEFORE = rf"(?:(?<=[a-z]{{2}})|(?<=[){OPAQUE}]))"
_FAULTS = [
    (re.compile(pattern), fix, message)
    for pattern, fix, message in (
        (
            rf"{_BEFORE}(?:([,;])\1|,(\.)|(\.) ?\.|([?!])\.)(?=\s+[A-Za-z]|\s*$)",
            r"\1\2\3\4",
            "One mark is enough here.",
        ),
        (
            r"(?<=[a-z]{2}|[a-z]\)) +(,(?= +[A-Za-z])|\.(?= +[A-Z][a-z]|\s*$))",
            r"\1",
            "No space goes before this mark.",
        ),
        (
            r"(?<=[a-z]{2})( ?),(?=[a-z]{2,}\s)",
            ", ",
            "The space goes after a comma.",
        ),
        (
            rf"(?<=[a-z]{{3}})([.?!])(?=(?:I|{'|'.join(_OPENERS.split())}),? [A-Za-z])",
            r"\1 ",
            "Put a space between sentences.",
        ),
    )
]
_ANY_FAULT = re.compile(r"[,;.?!](?:[,;.A-Za-z]| \.)| [,.]")
_LAST_WORD = re.compile(rf"(?<!\S)\(?([A-Za-z'’-]+|{OPAQUE})\)?\Z|\)\Z")
_STOP_INSIDE = re.compile(
    r"(?<=[\w\ufffc] )\([a-z][^().!?]*?(\w{3,}|\ufffc)(\.\))(?=\s+[A-Z]|\s*$)"
)


def _follows_word(text: str, at: int) -> bool:
    """Whether a word ends at this offset, and not an abbreviation, a path or a dotted name."""
    last = _LAST_WORD.search(text, max(at - 40, 0), at)
    word = last and (last[1] or OPAQUE).rpartition("-")[2]
    return bool(word) and (word == OPAQUE or bundled_spelling_model().words.is_accepted(word or ""))


@check.passage_rule
def misplaced_mark(sentences: Sequence[Sentence]) -> Iterator[Candidate]:
    text = sentences[0].passage.text
    for pattern, fix, message in _FAULTS if _ANY_FAULT.search(text) else ():
        for match in pattern.finditer(text):
            token = token_at(sentences, match.start() - 1)
            is_abbreviation = token.word.endswith(".") or token.matches("etc al vs")
            is_named = token.matches("ADP DET CCONJ is are be") and match[0][0] == " "
            if is_abbreviation or is_named or not reads_as_prose(token.sentence):
                continue
            if _follows_word(text, match.start()):
                yield Candidate(token, *match.span(), message, (match.expand(fix),))


@check.passage_rule
def stop_inside_aside(sentences: Sequence[Sentence]) -> Iterator[Candidate]:
    text = sentences[0].passage.text
    for match in _STOP_INSIDE.finditer(text) if ".)" in text else ():
        if (token := token_at(sentences, match.start(2))).word == "." and match[1] != "etc":
            message = "The full stop ends the whole sentence, so it goes after the bracket."
            yield Candidate(token, *match.span(2), message, (").",))
