"""A large table of sorted lines, in less memory than a string for each line takes."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from itertools import pairwise

_LINES_PER_BLOCK, _CHARACTERS_PER_BLOCK = 16, 500


class SortedLines:
    def __init__(self, lines: Sequence[str] = ()) -> None:
        """The lines must be sorted, and hold no line feed."""
        starts = range(0, len(lines), _LINES_PER_BLOCK)
        self._keep(["\n" + "\n".join(lines[n : n + _LINES_PER_BLOCK]) + "\n" for n in starts])

    @classmethod
    def of_blocks(cls, blocks: list[str]) -> "SortedLines":
        """Make a table again from another's `blocks`, which is far quicker than from its lines."""
        table = cls()
        table._keep(blocks)
        return table

    @classmethod
    def of_text(cls, text: str) -> "SortedLines":
        """Make a table without splitting the text into its lines, each of which ends in LF."""
        text = "\n" + text
        cuts = {text.index("\n", at) for at in range(0, len(text), _CHARACTERS_PER_BLOCK)}
        spans = pairwise(sorted({*cuts, len(text) - 1}))
        return cls.of_blocks([text[start : end + 1] for start, end in spans])

    def _keep(self, blocks: list[str]) -> None:
        self.blocks = blocks
        """Runs of lines, with a line feed before and after each line."""
        # Copies, since an original would keep the memory of its freed neighbours from the system.
        self._lasts = [block[block.rindex("\n", 0, -1) + 1 : -1] for block in blocks]

    def __iter__(self) -> Iterator[str]:
        return (line for block in self.blocks for line in block[1:-1].split("\n"))

    def __bool__(self) -> bool:
        return bool(self.blocks)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, SortedLines) and self.blocks == other.blocks

    def after(self, prefix: str) -> str | None:
        """Return the rest of the first line that starts with the prefix."""
        number = bisect_left(self._lasts, prefix)
        block = self.blocks[number] if number < len(self.blocks) else ""
        if (start := block.find("\n" + prefix)) < 0:
            return None
        start += len(prefix) + 1
        return block[start : block.find("\n", start)]
