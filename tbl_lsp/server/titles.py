"""Titles for code actions, which tell one hint's rows from another's."""

from collections.abc import Sequence

from tbl_lsp.hints.finding import Finding

_SHORT_WORD, _LONGEST = 3, 60


def _one_line(text: str) -> str:
    text = " ".join(text.split())
    return text if len(text) <= _LONGEST else f"{text[: _LONGEST // 2]}…{text[-_LONGEST // 2 :]}"


def _beside(hint: Finding, words: int) -> tuple[str, str]:
    """Return up to `words` words after the hint, and then one fewer before it."""
    before, _, after = hint.excerpt
    following = " ".join(after.split(" ")[: words + 1]).rstrip(",.;:!?") if words else ""
    earlier = max(words - bool(following.strip()), 0)
    return " ".join(before.split(" ")[-earlier - 1 :]) if earlier else "", following


class Titles:
    def __init__(self, source: str, hints: Sequence[Finding]) -> None:
        """A short word is named with its neighbour, and so is one that two hints share."""
        self._source = source
        self._words = {hint: int(hint.end - hint.start <= _SHORT_WORD) for hint in hints}
        for words in (1, 2, 3):
            names = list(map(self.words, hints))
            shared = (h for h, name in zip(hints, names, strict=True) if names.count(name) > 1)
            self._words.update(dict.fromkeys(shared, words))

    def _around(self, hint: Finding, text: str) -> str:
        before, after = _beside(hint, self._words[hint])
        return _one_line(before + text + after)

    def words(self, hint: Finding) -> str:
        return self._around(hint, self._source[hint.start : hint.end])

    def fix(self, hint: Finding, replacement: str) -> str:
        old, new = self.words(hint), self._around(hint, replacement)
        if old == new:  # only spaces differ
            return f"Correct the spacing in “{old}”"
        return f"{old} → {new}" if new else f"Remove “{old}”"
