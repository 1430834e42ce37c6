"""A few words around a span, which identify it after its lines have moved or been rewrapped."""

import re
from typing import NamedTuple

from tbl_lsp.markup.blocks import OPAQUE
from tbl_lsp.text.forms import normalise

_WORDS_BESIDE, _REACH, _LONGEST = 3, 100, 120
_SENTENCE_BREAK = re.compile(r"(?<=[.!?])[\"')\]]*\s")
_BEFORE = re.compile(rf"(?:\S+ ){{0,{_WORDS_BESIDE}}}\S*$")
_AFTER = re.compile(rf"\S*(?: \S+){{0,{_WORDS_BESIDE}}}")
_UNWRITABLE = re.compile("[\0-\x1f\x7f\ud800-\udfff⟦⟧]")


class Excerpt(NamedTuple):
    """It is written as "It is ⟦a⟧ egg." Saved baselines depend on how it is made."""

    before: str = ""
    own: str = ""
    after: str = ""

    def __str__(self) -> str:
        return f"{self.before}⟦{self.own}⟧{self.after}"

    @property
    def nearest(self) -> "Excerpt":
        """The same with only one word on each side."""
        return Excerpt("".join(self.before.split()[-1:]), self.own, "".join(self.after.split()[:1]))


def parse_excerpt(text: str) -> Excerpt:
    before, _, rest = text.partition("⟦")
    own, closed, after = rest.partition("⟧")
    if not closed:
        raise ValueError(f"{text!r} has no words between ⟦ and ⟧")
    return Excerpt(before, own, after)


def excerpt_of(prose: str, start: int, end: int) -> Excerpt:
    """The words beside the span stop at its sentence's ends."""
    before = _SENTENCE_BREAK.split(_plain(prose[max(start - _REACH, 0) : start]))[-1].lstrip()
    after = _SENTENCE_BREAK.split(_plain(prose[end : end + _REACH]))[0].rstrip()
    own = _plain(prose[start:end])
    left, right = (
        _BEFORE.search(before),
        _AFTER.match("" if own.endswith((".", "!", "?")) else after),
    )
    return Excerpt(left[0] if left else "", own[:_LONGEST], right[0] if right else "")


def _plain(text: str) -> str:
    return _UNWRITABLE.sub("?", re.sub(r"\s+", " ", normalise(text))).replace(OPAQUE, "…")
