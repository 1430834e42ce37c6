"""Finds the brackets and double quotes of a block that have no partner in it."""

import re
from collections.abc import Iterator

CLOSERS = {"(": ")", "[": "]", "“": "”"}
OPENERS = {closer: opener for opener, closer in CLOSERS.items()}

_MARK = re.compile(
    r"""(?=["'“”‘`()\[\]:;=\\]) (?: (?P<other>
          (?<!\w)["'“‘`][()\[\]"]+["'”’`]        # a mark that is spoken of
        | \(["“”]\)
        | (?<![\w)])[:;=]-?[()](?![\w(])        # a smiley
        | [(\[][^\s,()\[\]]{1,20},\ ?[^\s,()\[\]]{1,20}(?:[)\]]|\[(?![\w:-]))  # an interval
        | \\. )
      | [()\[\]“”"] )""",
    re.VERBOSE,
)
_ANY_MARK = re.compile(r'[()\[\]“”"]')
_LABEL = re.compile(r"(?:^|\s)(?:[\d.]{1,6}[a-z]?|[A-Za-z]|[ivx]{1,4}|[IVX]{1,4})\Z")
_SMILEY = re.compile(r"[:;]-?\)")
_OTHER_QUOTES = re.compile(r"``|''|[„«»]")


def facing(text: str, at: int) -> str:
    """Return the mark at `at`, with a straight quote made curly, or "" if its side is unclear."""
    if text[at] != '"':
        return text[at]
    before, after = text[at - 1 : at] or " ", text[at + 1 : at + 2] or " "
    if (before.isspace() or before in "([") and not after.isspace():
        return "“"
    return "”" if not before.isspace() and (after.isspace() or after in ".,;:!?)]") else ""


def unpaired_marks(text: str) -> tuple[int, ...]:
    """Return the sorted offsets of the brackets and double quotes that have no partner."""
    if not _ANY_MARK.search(text):
        return ()
    marks = [match.start() for match in _MARK.finditer(text) if not match["other"]]
    quotes = [at for at in marks if text[at] in '“”"']
    is_plain = len(quotes) % 2 and not _OTHER_QUOTES.search(text)
    brackets = [at for at in marks if text[at] in "()[]"]
    if is_plain and all(facing(text, at) for at in quotes):
        return tuple(sorted([*_unpaired(text, brackets), *_unpaired(text, quotes)]))
    return tuple(sorted(_unpaired(text, brackets)))


def _unpaired(text: str, marks: list[int]) -> Iterator[int]:
    waiting: dict[str, list[int]] = {opener: [] for opener in CLOSERS}
    for at in marks:
        mark = facing(text, at)
        if mark in CLOSERS:
            if mark == "“" and waiting[mark]:  # double quotes do not nest
                yield waiting[mark].pop()
            waiting[mark].append(at)
        elif waiting[OPENERS[mark]]:
            waiting[OPENERS[mark]].pop()
        elif not _ends_label(text, at):
            yield at
    if waiting["("] and _SMILEY.search(text, waiting["("][-1]):  # a smiley also closes a bracket
        waiting["("].pop()
    yield from (at for own in waiting.values() for at in own)


def _ends_label(text: str, at: int) -> bool:
    """Whether a closing mark needs no partner, as in the label "a)" or in 5" for inches."""
    if text[at] == ")":
        return bool(_LABEL.search(text, max(at - 9, 0), at))
    return text[at] != "]" and text[at - 1 : at].isnumeric()
