"""Converts English Web Treebank tokens to the tokens that another corpus uses."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property

from tbl_lsp.markup.blocks import OPAQUE, Span
from tbl_lsp.text.forms import normalise
from tbl_lsp.text.pairs import facing

_MOST_JOINED = 7
_LONGEST_WORD = 60


@dataclass(frozen=True)
class Splitting:
    """How a corpus's tokens differ from the treebank's. The defaults change nothing.

    All words are in lower case.
    """

    whole: frozenset[str] = frozenset()
    """Words that stay in one piece: "cannot", "aujourd'hui"."""
    kept_endings: frozenset[str] = frozenset()
    """English clitics that stay on their word: "n't"."""
    keeps_hyphens: bool = False
    prefixes: frozenset[str] = frozenset()
    """Clitics that come off the front: "l'"."""
    suffixes: frozenset[str] = frozenset()
    """Clitics that come off the end: "-il"."""
    contractions: dict[str, tuple[str, ...]] = field(default_factory=dict)
    """Contractions, each with the words that it stands for: "au" for "à le"."""
    marks: dict[str, str] = field(default_factory=dict)
    """How the corpus writes quotes and brackets: "``" for an opening quote, "-LRB-" for "("."""

    @cached_property
    def _longest_first(self) -> list[str]:
        return sorted(self.suffixes, key=len, reverse=True)

    def tokens(self, text: str, spans: list[Span]) -> Iterator[tuple[str, Span]]:
        """Yield the form and span of each corpus token, given the treebank's token spans."""
        for start, end in self._joined(text, spans):
            for span in self._split(text, start, end):
                yield from self._expanded(text, *span)

    def mark_for(self, text: str, span: Span, form: str) -> str:
        """Return a quote or bracket as the corpus writes it. Other forms are unchanged."""
        if form not in self.marks and form not in "\"'":
            return form
        opens = not text[span[0] - 1 : span[0]].strip(' \n(["“') and bool(
            text[span[1] : span[1] + 1].strip()
        )
        if form == '"':
            return self.marks.get(facing(text, span[0]) or "”", form)
        return self.marks.get("‘", form) if form == "'" and opens else self.marks.get(form, form)

    def _joined(self, text: str, spans: list[Span]) -> Iterator[Span]:
        index = 0
        while index < len(spans):
            start, last = spans[index][0], index
            for later in range(index + 1, min(index + _MOST_JOINED, len(spans))):
                if spans[later][0] != spans[later - 1][1]:
                    break
                if self._is_one(text, spans[index : later + 1], later - last):
                    last = later
            yield start, spans[last][1]
            index = last + 1

    def _is_one(self, text: str, spans: list[Span], loose: int) -> bool:
        """Whether the spans form one word. All but the last `loose` spans are already joined."""
        word, last = (normalise(text[s : spans[-1][1]]).lower() for s, _ in (spans[0], spans[-1]))
        if OPAQUE in word:
            return False
        rest = word.removesuffix(last)
        if word in self.whole or (loose == 1 and last in self.kept_endings and rest[-1].isalnum()):
            return True
        if loose == 1 and last == "'" and word[-2:] in self.kept_endings:
            return True  # "girls'"
        has_hyphen = rest.endswith("-") and rest[-2:-1].isalnum() and last[0].isalnum()
        is_wanted = self.keeps_hyphens or word.endswith(tuple(self.suffixes))
        return loose <= 2 and has_hyphen and is_wanted

    def _split(self, text: str, start: int, end: int) -> list[Span]:
        def word() -> str:
            return normalise(text[start:end]).lower()

        heads, tails = [], []
        while end - start < _LONGEST_WORD and word() not in self.whole:
            cut = next((n for n in range(start + 2, end) if normalise(text[n - 1]) == "'"), 0)
            suffix = next((s for s in self._longest_first if word()[1:].endswith(s)), "")
            if cut and normalise(text[start:cut]).lower() in self.prefixes:
                heads.append((start, start := cut))
            elif suffix and len(suffix) < end - start:
                tails.append((end - len(suffix), end))
                end -= len(suffix)
            else:
                break
        return [*heads, (start, end), *reversed(tails)]

    def _expanded(self, text: str, start: int, end: int) -> Iterator[tuple[str, Span]]:
        """Yield a token, or a contraction's words, which share out its letters to get spans."""
        form = normalise(text[start:end])
        words = self.contractions.get(form.lower(), ())
        if not words or len(words) > end - start:
            yield form, (start, end)
            return
        for left, word in zip(range(len(words) - 1, -1, -1), words, strict=True):
            stop = min(start + len(word), end - left) if left else end
            yield (
                word.capitalize() if form[0].isupper() and left == len(words) - 1 else word,
                (start, start := stop),
            )
