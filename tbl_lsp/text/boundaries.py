"""Finds where sentences end in a run of tokens."""

from tbl_lsp.markup.blocks import Span
from tbl_lsp.text.tokenizer import TITLES

_CLOSERS = frozenset("\"')]}»›*")
_EMOTICONS = frozenset({":)", ":-)", ";)", ";-)", ":(", ":-(", ":D", ":P"})
# After an abbreviation, these capitalised words start a new sentence and are not names.
_OPENERS = frozenset(
    "The This That These Those There It He She We They You I But However If In When What A An "
    "My Our Its For As So And Please Then Thanks".split()
)


def sentence_ends(forms: list[str], spans: list[Span]) -> list[int]:
    """Return the index after each sentence's last token."""
    ends = []
    for index in [n for n, form in enumerate(forms) if form[-1] in ".!?"]:
        after = index + 1
        while after < len(forms) and (
            forms[after] in _EMOTICONS
            or (forms[after] in _CLOSERS and spans[after][0] == spans[after - 1][1])
        ):
            after += 1
        if after < len(forms) and _ends_sentence(forms, spans, index, after):
            ends.append(after)
    return [*ends, len(forms)] if forms else []


def _ends_sentence(forms: list[str], spans: list[Span], index: int, after: int) -> bool:
    mark, following = forms[index], forms[after]
    if spans[after][0] == spans[after - 1][1]:  # either a missing space or a dotted name
        return mark in ".!?" and following in _OPENERS and forms[index - 1].islower()
    if mark.strip(".!?"):
        return following in _OPENERS and mark[:-1].lower() not in TITLES | {"e.g", "i.e"}
    if following[0] in ",;:.!?)":
        return False
    if mark == "." and index == 1 and forms[0].isdigit():  # a list item's number
        return False
    if following[0].islower():
        return after == index + 1 and not mark.startswith("..")
    return True
