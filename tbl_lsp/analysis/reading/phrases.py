"""The words around a hint in the source, which a silencing comment quotes to identify the hint.

Punctuation and case are dropped, so a phrase holds nothing that could end its comment.
"""

import re
from bisect import bisect_right
from collections.abc import Iterator

from tbl_lsp.text.forms import normalise

Phrase = tuple[str, ...]

_WORD = re.compile(r"[^\W_]+(?:['’][^\W_]+)*")
_BREAK = re.compile(r"[\r\n]")
_REACH = 300


def phrase_of(text: str) -> Phrase:
    return tuple(normalise(word).lower() for word in _WORD.findall(text))


def words_around(source: str, start: int, end: int) -> tuple[list[re.Match[str]], int]:
    """Return the words on a hint's first line, and the index of the hint's first word.

    If the hint covers no word, the index is that of the nearest word.
    """
    low = max(start - _REACH, 0)
    low = max(low, *(source.rfind(mark, low, start) + 1 for mark in "\r\n"))
    line_end = _BREAK.search(source, start, start + _REACH)
    words = list(_WORD.finditer(source, low, line_end.start() if line_end else start + _REACH))
    index = bisect_right(words, start, key=lambda word: word.end())
    is_within = index < len(words) and words[index].start() < end
    return words, index if is_within else max(index - 1, 0)


def phrases_at(source: str, start: int, end: int, longest: int) -> Iterator[Phrase]:
    """Yield every phrase of up to `longest` words that includes the hint's first word."""
    words, index = words_around(source, start, end)
    first = max(index - longest + 1, 0)
    near = phrase_of(" ".join(word[0] for word in words[first : index + longest]))
    for low in range(index - first + 1):
        for high in range(index - first + 1, min(low + longest, len(near)) + 1):
            yield near[low:high]
