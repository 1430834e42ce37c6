"""Finds the words that no list accepts, where they are written as plain words."""

import re
from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from tbl_lsp.hints.spelling.word_list import WordList
from tbl_lsp.tagging.tokens import Sentence, Token
from tbl_lsp.text.forms import normalise

# An unknown word beside a digit, an underscore, a path's or a formula's mark, or inline code
# is part of an identifier.
_JOINED_TO = r"\w\u0300-\u036f\u00ad\u200b\u2060\ufffc\\@#$%&=<>^~`|+*{}"
WORD = re.compile(
    rf"""(?<![{_JOINED_TO}]) (?<![\w/][.:'’]) (?<![\s("“'‘][-./:]) (?<!^[-./]) (?<!--)
        [A-Za-z]++ (?:['’][A-Za-z]++)*+
        (?![{_JOINED_TO}]) (?![.:]+\w) (?!\((?!s\))) (?!\[[^\d^]) (?!/(?![A-Za-z]))""",
    re.VERBOSE,
)
_CHUNK_START, _CHUNK_END = re.compile(r"\S*\Z"), re.compile(r"\S*")
_CODE_IN_CHUNK = re.compile(r"[_\\@=]|/.*/|\w\.\w\w|::")
_ADDED_ENDING = re.compile(r"'(?:s|d|ll|ve|re|ed|ing|er|th)$")
_LONGEST_WORD, _SHORTEST_SHOUTED = 30, 5


class UnknownWord(NamedTuple):
    token: Token
    """The token that the word starts in."""
    start: int
    end: int
    word: str
    """As written, but with straight apostrophes."""


def is_in_code(text: str, start: int, end: int) -> bool:
    """Whether the run of text around a word is a path, an address or an identifier."""
    head = _CHUNK_START.search(text, max(start - 60, 0), start)
    tail = _CHUNK_END.match(text, end, end + 60)
    return bool(head and tail and _CODE_IN_CHUNK.search(text, head.start(), tail.end()))


def token_at(sentences: Sequence[Sentence], offset: int) -> Token:
    index = bisect_right(sentences, offset, key=lambda sentence: sentence.tokens[0].start)
    sentence = sentences[max(index - 1, 0)]
    return sentence.tokens[max(bisect_right(sentence.tokens, offset, key=lambda t: t.start) - 1, 0)]


def unlisted_words(text: str, words: WordList) -> Iterator[tuple[int, str]]:
    """Yield the offset and text of each unlisted word, without any ending such as 's."""
    accepted = words.accepted
    unknown = {w for w in WORD.findall(text) if w not in accepted and w.lower() not in accepted}
    for match in WORD.finditer(text) if unknown else ():
        if match[0] in unknown:
            word = match[0].replace("’", "'")
            stem = _ADDED_ENDING.sub("", word)
            if not words.is_accepted(word) and not words.is_accepted(stem):
                yield match.start(), stem


def _is_shouted(unknown: UnknownWord, words: WordList) -> bool:
    """Whether a word is in capitals as its neighbour is, and so is probably no acronym."""
    others = (unknown.token.prev.text, unknown.token.next.text)
    is_among = any(len(w) > 1 and w.isupper() and w.lower() in words.accepted for w in others)
    return len(unknown.word) >= _SHORTEST_SHOUTED and unknown.word.isupper() and is_among


def unknown_words_in(sentences: Sequence[Sentence], words: WordList) -> list[UnknownWord]:
    """Return one passage's unknown words, except acronyms and words with a capital inside."""
    text = sentences[0].passage.text if sentences else ""
    found = (
        UnknownWord(token_at(sentences, start), start, start + len(word), word)
        for start, word in unlisted_words(text, words)
        if len(word) <= _LONGEST_WORD and not is_in_code(text, start, start + len(word))
    )
    return [one for one in found if one.word[1:].islower() or _is_shouted(one, words)]


def own_parts(words: Iterable[str]) -> set[str]:
    return {part for word in words for part in WORD.findall(normalise(word))}


def own_forms(words: Iterable[str]) -> set[str]:
    """Return, in lower case, each form that a user's own words allow."""
    return {part.lower() + ending for part in own_parts(words) for ending in ("", "s", "es")}
