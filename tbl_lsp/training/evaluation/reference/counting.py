"""Taggers that only count: constant, unigram and backoff."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable
from typing import TypeVar

from tbl_lsp.training.evaluation.reference.sequences import Examples, Tagger

Key = TypeVar("Key", bound=Hashable)
_START = ""


def _counts(pairs: Iterable[tuple[Key, str]]) -> dict[Key, Counter[str]]:
    counts: dict[Key, Counter[str]] = defaultdict(Counter)
    for key, tag in pairs:
        counts[key][tag] += 1
    return counts


def _commonest(counts: dict[Key, Counter[str]]) -> dict[Key, str]:
    return {key: max(seen, key=seen.__getitem__) for key, seen in counts.items()}


def _by_word(examples: Examples) -> dict[str, Counter[str]]:
    return _counts(pair for words, tags in examples for pair in zip(words, tags, strict=True))


def _commonest_tag(examples: Examples) -> str:
    return Counter(tag for _, tags in examples for tag in tags).most_common(1)[0][0]


def train_constant(examples: Examples) -> Tagger:
    tag = _commonest_tag(examples)
    return lambda words: [tag] * len(words)


def train_unigram(examples: Examples) -> Tagger:
    usual, fallback = _commonest(_by_word(examples)), _commonest_tag(examples)
    return lambda words: [usual.get(word, fallback) for word in words]


def _contexts(word: str, older: str, previous: str) -> list[tuple[object, ...]]:
    """Return the contexts to back off through, from the most specific to the least."""
    three, two = word[-3:], word[-2:]
    parts = [
        (older, previous, word), (previous, word), (word,),
        (older, previous, three), (previous, three), (three,), (two,),
        (older, previous), (previous,), (),
    ]  # fmt: skip
    return list(enumerate(parts))


def train_backoff(examples: Examples) -> Tagger:
    certain = {
        word: next(iter(seen)) for word, seen in _by_word(examples).items() if len(seen) == 1
    }
    usual = _commonest(
        _counts(
            (context, tag)
            for words, tags in examples
            for word, older, previous, tag in zip(
                words, [_START, _START, *tags], [_START, *tags], tags, strict=False
            )
            for context in _contexts(word, older, previous)
        )
    )

    def tag_words(words: list[str]) -> list[str]:
        tags = [_START, _START]
        for word in words:
            seen = (usual[c] for c in _contexts(word, tags[-2], tags[-1]) if c in usual)
            tags.append(certain.get(word) or next(seen))
        return tags[2:]

    return tag_words
