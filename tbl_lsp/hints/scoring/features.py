"""What the judge is told about a repair: the network's measures, and clues from the tokens.

Measures and clues give saved hint models their meaning: changing one needs a new format version.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from itertools import chain
from typing import NamedTuple

import numpy as np

from tbl_lsp.hints.models.confusion_set import ConfusionSet
from tbl_lsp.hints.models.encoding import Encoding, Lstm
from tbl_lsp.hints.models.scoring_model import MEASURES, Features
from tbl_lsp.markup.rewriting import shared_end, shared_start
from tbl_lsp.tagging.guesser import Floats
from tbl_lsp.tagging.guesser_features import FIRST
from tbl_lsp.tagging.table import Ints
from tbl_lsp.tagging.tagger import split_sentences, word_keys
from tbl_lsp.tagging.tokens import Sentence, Token

_CONTEXT = 16
"""Tokens read on each side of a repair."""
_NEIGHBOURS = 3
_LONGEST_CHANGE = 4
_REPAIRS_PER_READING = 40
_UNLISTED_RATE = -5.0


class Repair(NamedTuple):
    """A change to a sentence. Offsets are into its passage's text."""

    sentence: Sentence
    start: int
    end: int
    new: str
    rules: tuple[str, ...] = ()
    """The hand-written rules that propose it, each as "code/name"."""


class _Versions(NamedTuple):
    """The keys around a repair, before and after it, and how many of them it leaves alone."""

    old: tuple[str, ...]
    new: tuple[str, ...]
    head: int
    tail: int
    first: Token
    """The first token that changes, or that follows an insertion."""


def _keys(text: str) -> tuple[str, ...]:
    return word_keys(list(chain.from_iterable(split_sentences(text)[0])))


def _plain(keys: Sequence[str]) -> list[str]:
    return [key.removeprefix(FIRST).lower() for key in keys]


def _versions(repair: Repair) -> _Versions:
    tokens, text = repair.sentence.tokens, repair.sentence.passage.text
    low = max(bisect_right(tokens, repair.start, key=lambda token: token.end) - _CONTEXT, 0)
    high = bisect_left(tokens, repair.end, key=lambda token: token.start) + _CONTEXT
    around = tokens[low:high]
    before, after = text[around[0].start : repair.start], text[repair.end : around[-1].end]
    old, new = _keys(text[around[0].start : around[-1].end]), _keys(before + repair.new + after)
    old_words, new_words = _plain(old), _plain(new)
    head = shared_start(old_words, new_words)
    tail = shared_end(old_words[head:], new_words[head:])
    return _Versions(old, new, head, tail, around[min(head, len(around) - 1)])


def _surprises(encoding: Encoding, first: Ints, after: Ints, valid: Ints) -> Floats:
    """Minus the log probability of the token, or of no token, from `first` up to `after`."""
    first, after, found = first[valid], after[valid], np.zeros(first.shape, np.float32)
    slots = encoding.slots(first, after)
    own = np.where(after > first, encoding.logits(slots, first), encoding.empty_logits(slots))
    logits = encoding.lstm.common_logits(slots)
    best = logits.max(axis=1, keepdims=True)
    total = np.log(np.exp(np.maximum(logits - best, -40)).sum(axis=1)) + best[:, 0]
    found[valid] = np.clip(total - own, 0, 20)
    return found


def _measure(encoding: Encoding, numbers: Ints, heads: Ints, tails: Ints) -> tuple[Floats, Floats]:
    """For one version of each repair: its fit against an empty slot, and what surprises in it."""
    start = encoding.starts[numbers, None]
    end = start + encoding.lengths[numbers, None]
    first, after = start + heads[:, None], end - tails[:, None]

    # Putting the changed tokens in one at a time multiplies their odds against an empty slot.
    inside = first + np.arange(_LONGEST_CHANGE)
    is_inside = inside < after
    slots = encoding.slots(inside[is_inside], np.broadcast_to(after, inside.shape)[is_inside])
    odds = np.zeros(inside.shape, np.float32)
    odds[is_inside] = encoding.logits(slots, inside[is_inside]) - encoding.empty_logits(slots)
    own = _surprises(encoding, inside, inside + 1, is_inside).sum(axis=1)

    reach = np.arange(_NEIGHBOURS)
    near = np.hstack([first - 1 - reach, after + reach])
    gaps = np.hstack([first - 1, first, after, after + 1])
    near_surprises = _surprises(encoding, near, near + 1, (start <= near) & (near < end))
    gap_surprises = _surprises(encoding, gaps, gaps, (start <= gaps) & (gaps <= end))
    commonness = encoding.biases[encoding.word_ids[np.where(after > first, first, end)[:, 0]]]
    surprises = np.column_stack([own, near_surprises, gap_surprises])
    columns = [surprises, surprises.sum(axis=1) / 3, commonness]
    return odds.sum(axis=1), np.column_stack(columns).astype(np.float32)


def _clues(repair: Repair, versions: _Versions, confusion: str, kind: str, lstm: Lstm) -> list[str]:
    first, sentence = versions.first, repair.sentence
    left, right = first.prev, first
    for _ in range(len(versions.old) - versions.head - versions.tail):
        right = right.next
    action = kind.partition(" ")[0]
    categorical = [
        f"kind={kind}",
        f"action={action}",
        f"slip={confusion}",
        f"meant={confusion.partition('>')[2]}",
    ]
    for rule in repair.rules:
        categorical += [f"rule={rule}", f"check={rule.partition('/')[0]}"]
    categorical += ["by a rule"] * bool(repair.rules)
    places = {"-2": left.prev, "-1": left, "0": first, "+1": right, "+2": right.next}
    for place, token in places.items():
        categorical += [f"tag{place}={token.tag}", f"shape{place}={token.entry.shape}"]
        if token.is_opaque:
            categorical.append(f"opaque{place}")
        elif token.word and token.word not in lstm.vocabulary.words:
            categorical.append(f"{'rare' if token.is_known else 'unknown'}{place}")
        if token.is_mentioned:
            categorical.append(f"mentioned{place}")
        if token.touches_prev:
            categorical.append(f"touches{place}")
    categorical += [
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
    return categorical + ["quoted"] * sentence.passage.is_quoted(repair.start)


def _gather(
    lstm: Lstm, confusions: ConfusionSet, edits: Sequence[Repair]
) -> tuple[Floats, list[list[str]]]:
    versions = list(map(_versions, edits))
    numbers: dict[tuple[str, ...], int] = {}
    olds, news = np.array(
        [[numbers.setdefault(k, len(numbers)) for k in v[:2]] for v in versions]
    ).T
    heads, tails = np.array([(v.head, v.tail) for v in versions]).T
    both, lengths = np.concatenate([olds, news]), np.array(list(map(len, numbers)))
    near = np.tile(heads, 2) - _NEIGHBOURS, lengths[both] - np.tile(tails, 2) + _NEIGHBOURS
    encoding = Encoding(lstm, list(numbers), edits[0].sentence.lexicon.dictionary, (both, *near))
    old_fit, before = _measure(encoding, olds, heads, tails)
    new_fit, after = _measure(encoding, news, heads, tails)

    rates, categorical = [], []
    for repair, version in zip(edits, versions, strict=True):
        written, meant = (_changed(keys, version) for keys in version[:2])
        confusion = confusions.find(written, meant)
        rates.append(confusion.rate if confusion else _UNLISTED_RATE)
        kind = confusion.kind if confusion else "other" if written and meant else "other-length"
        categorical.append(_clues(repair, version, f"{written}>{meant}", kind, lstm))
    log_ratio = np.clip(new_fit - old_fit, -15, 25)
    first, after_last = (
        encoding.starts[olds] + heads,
        encoding.starts[olds] + encoding.lengths[olds],
    )
    commonness = encoding.biases[encoding.word_ids]
    is_rare = (encoding.features[encoding.word_ids, 0] == 0).cumsum()
    columns = [
        log_ratio,
        rates,
        before,
        after,
        np.minimum(log_ratio + rates, 4),
        before[:, -2] - after[:, -2],
        commonness[first - 1],
        commonness[after_last - tails],
        np.log1p(heads),
        np.log1p(tails),
        (is_rare[after_last] - is_rare[encoding.starts[olds]]) / (encoding.lengths[olds] + 3),
        after[:, 1:7].max(axis=1),
        after[:, 7:11].max(axis=1),
        np.minimum(log_ratio, 3),
    ]
    return np.column_stack(columns).astype(np.float32), categorical


def _changed(keys: tuple[str, ...], versions: _Versions) -> str:
    """The changed words, with a contraction whole, as the table of slips spells them."""
    start, end = versions.head, len(keys) - versions.tail
    if any("'" in key for version in versions[:2] for key in version[start:][:1]):
        start = max(start - 1, 0)
    words = _plain(keys[start:end])
    return "".join(word if "'" in word else f" {word}" for word in words).strip()


def gather_evidence(lstm: Lstm, confusions: ConfusionSet, edits: Sequence[Repair]) -> Features:
    starts = range(0, len(edits), _REPAIRS_PER_READING)
    parts = [_gather(lstm, confusions, edits[n : n + _REPAIRS_PER_READING]) for n in starts]
    numeric = np.concatenate([np.zeros((0, MEASURES), np.float32), *(part[0] for part in parts)])
    categorical = [categorical for part in parts for categorical in part[1]]
    return Features(numeric, categorical, [repair.rules for repair in edits])
