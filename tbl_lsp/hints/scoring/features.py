"""The features that the scorer is given for each grammar edit.

Saved hint models depend on their names, order and meaning: changing one needs a new format version.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from itertools import chain
from typing import NamedTuple

import numpy as np

from tbl_lsp.hints.candidate import Candidate
from tbl_lsp.hints.models.confusion_set import ConfusionSet
from tbl_lsp.hints.models.encoding import Encoding, Lstm
from tbl_lsp.hints.models.scoring_model import GRAMMAR_COLUMNS, Features
from tbl_lsp.markup.rewriting import shared_end, shared_start
from tbl_lsp.tagging.columns import Ints
from tbl_lsp.tagging.guesser import Floats
from tbl_lsp.tagging.guesser_features import FIRST
from tbl_lsp.tagging.tagger import split_sentences, word_keys
from tbl_lsp.tagging.tokens import Token

_CONTEXT = 16
"""How many tokens the LSTM encodes on each side of an edit."""
_NEIGHBOURS, _LONGEST_CHANGE = 3, 4
_EDITS_PER_BATCH = 40
_UNLISTED_RATE = -5.0


class _Window(NamedTuple):
    """The lexicon keys of the tokens around an edit, in the old text and in the new."""

    old: tuple[str, ...]
    new: tuple[str, ...]
    head: int
    tail: int
    """`head` and `tail` count the unchanged keys at the start and at the end."""
    first: Token
    """The first token that changes, or that follows an insertion."""


def features_of(candidates: Sequence[Candidate], lstm: Lstm, confusions: ConfusionSet) -> Features:
    numeric, categorical = np.zeros((len(candidates), GRAMMAR_COLUMNS), np.float32), []
    for start in range(0, len(candidates), _EDITS_PER_BATCH):
        batch = candidates[start : start + _EDITS_PER_BATCH]
        windows, rates = list(map(_window, batch)), []
        for candidate, window in zip(batch, windows, strict=True):
            written, meant = _changed_words(window.old, window), _changed_words(window.new, window)
            listed = confusions.find(written, meant)
            rates.append(listed.rate if listed else _UNLISTED_RATE)
            kind = listed.kind if listed else "other" if written and meant else "other-length"
            own = [f"kind={kind}", f"slip={written}>{meant}", f"meant={meant}"]
            own.insert(1, f"action={(action := kind.partition(' ')[0])}")
            categorical.append(own + _context_features(candidate, window, action, lstm))
        columns = _numeric_features(windows, rates, lstm)
        numeric[start : start + len(batch)] = np.column_stack(list(columns.values()))
    return Features(numeric, categorical)


def _keys(text: str) -> tuple[str, ...]:
    return word_keys(list(chain.from_iterable(split_sentences(text)[0])))


def _lowered(keys: Sequence[str]) -> list[str]:
    return [key.removeprefix(FIRST).lower() for key in keys]


def _window(candidate: Candidate) -> _Window:
    tokens, text = candidate.sentence.tokens, candidate.sentence.passage.text
    start, end, replacement = candidate.edit
    low = max(bisect_right(tokens, start, key=lambda token: token.end) - _CONTEXT, 0)
    around = tokens[low : bisect_left(tokens, end, key=lambda token: token.start) + _CONTEXT]
    old = _keys(text[around[0].start : around[-1].end])
    new = _keys(text[around[0].start : start] + replacement + text[end : around[-1].end])
    old_words, new_words = _lowered(old), _lowered(new)
    head = shared_start(old_words, new_words)
    tail = shared_end(old_words[head:], new_words[head:])
    return _Window(old, new, head, tail, around[min(head, len(around) - 1)])


def _changed_words(keys: tuple[str, ...], window: _Window) -> str:
    """Spell the changed words as the confusion set does, with each contraction whole."""
    start, end = window.head, len(keys) - window.tail
    if any("'" in key for version in (window.old, window.new) for key in version[start:][:1]):
        start = max(start - 1, 0)
    return "".join(w if "'" in w else f" {w}" for w in _lowered(keys[start:end])).strip()


def _context_features(candidate: Candidate, window: _Window, action: str, lstm: Lstm) -> list[str]:
    first, sentence = window.first, candidate.sentence
    left, right = first.prev, first
    for _ in range(len(window.old) - window.head - window.tail):
        right = right.next
    features = [f for id in candidate.rules for f in (f"rule={id}", f"check={id.split('/')[0]}")]
    features += ["by a rule"] * bool(candidate.rules)
    places = {"-2": left.prev, "-1": left, "0": first, "+1": right, "+2": right.next}
    for place, token in places.items():
        features += [f"tag{place}={token.tag}", f"shape{place}={token.entry.shape}"]
        if token.is_opaque:
            features.append(f"opaque{place}")
        elif token.word and token.word not in lstm.vocabulary.words:
            features.append(f"{'rare' if token.is_known else 'unknown'}{place}")
        features += [f"mentioned{place}"] * token.is_mentioned
        features += [f"touches{place}"] * token.touches_prev
    features += [
        f"options={first.entry.options}",
        f"{action} before {right.tag}",
        f"{action} after {left.tag}",
        f"{action} at {first.tag}",
        f"block={sentence.passage.kind.value}",
        f"{action} ends={sentence.tokens[-1].upos == 'PUNCT'}",
        f"last={sentence.tokens[-1].tag}",
        f"opens={sentence.tokens[0].tag}",
        f"opening={sentence.tokens[0].entry.shape}",
    ]
    return features + ["quoted"] * sentence.passage.is_quoted(candidate.edit[0])


def _numeric_features(windows: list[_Window], rates: list[float], lstm: Lstm) -> dict[str, Floats]:
    """Return the columns by name, in the saved order. A value may be several columns wide."""
    ids: dict[tuple[str, ...], int] = {}
    olds, news = np.array([[ids.setdefault(keys, len(ids)) for keys in w[:2]] for w in windows]).T
    heads, tails = np.array([(window.head, window.tail) for window in windows]).T
    both, lengths = np.concatenate([olds, news]), np.array(list(map(len, ids)))
    near = np.tile(heads, 2) - _NEIGHBOURS, lengths[both] - np.tile(tails, 2) + _NEIGHBOURS
    dictionary = windows[0].first.sentence.lexicon.dictionary
    encoding = Encoding(lstm, list(ids), dictionary, (both, *near))
    old_log_odds, old = _version_features(encoding, olds, heads, tails)
    new_log_odds, new = _version_features(encoding, news, heads, tails)
    log_ratio = np.clip(new_log_odds - old_log_odds, -15, 25)
    starts, sizes = encoding.starts[olds], encoding.lengths[olds]
    commonness = encoding.biases[encoding.word_ids]
    rare_so_far = (encoding.features[encoding.word_ids, 0] == 0).cumsum()
    return {
        "log-likelihood ratio": log_ratio,
        "log rate of the mistake": np.array(rates),
        **{f"old {name}": column for name, column in old.items()},
        **{f"new {name}": column for name, column in new.items()},
        "log odds from ratio and rate": np.minimum(log_ratio + rates, 4),
        "fall in total surprisal": old["total surprisal"] - new["total surprisal"],
        "commonness of the word before": commonness[starts + heads - 1],
        "commonness of the word after": commonness[starts + sizes - tails],
        "log length of the context": np.log1p(np.column_stack([heads, tails])),
        "share of rare words": (rare_so_far[starts + sizes] - rare_so_far[starts]) / (sizes + 3),
        "worst new neighbour": new["neighbours' surprisals"].max(axis=1),
        "worst new gap": new["gaps' surprisals"].max(axis=1),
        "capped ratio": np.minimum(log_ratio, 3),
    }


def _version_features(
    encoding: Encoding, sentences: Ints, heads: Ints, tails: Ints
) -> tuple[Floats, dict[str, Floats]]:
    """Return the changed words' log odds against an empty slot, and one version's columns."""
    start = encoding.starts[sentences, None]
    end = start + encoding.lengths[sentences, None]
    first, after = start + heads[:, None], end - tails[:, None]

    # The chain rule: putting the changed words in one at a time adds up their log odds.
    inside = first + np.arange(_LONGEST_CHANGE)
    is_inside = inside < after
    slots = encoding.slots(inside[is_inside], np.broadcast_to(after, inside.shape)[is_inside])
    log_odds = np.zeros(inside.shape, np.float32)
    log_odds[is_inside] = encoding.logits(slots, inside[is_inside]) - encoding.empty_logits(slots)

    near = np.hstack([first - 1 - np.arange(_NEIGHBOURS), after + np.arange(_NEIGHBOURS)])
    gaps = np.hstack([first - 1, first, after, after + 1])
    is_near = (start <= near) & (near < end)
    columns = {
        "surprisal": encoding.surprisals(inside, inside + 1, is_inside).sum(axis=1),
        "neighbours' surprisals": encoding.surprisals(near, near + 1, is_near),
        "gaps' surprisals": encoding.surprisals(gaps, gaps, (start <= gaps) & (gaps <= end)),
    }
    columns["total surprisal"] = np.column_stack(list(columns.values())).sum(axis=1) / 3
    word_ids = encoding.word_ids[np.where(after > first, first, end)[:, 0]]
    return log_odds.sum(axis=1), {**columns, "commonness": encoding.biases[word_ids]}
