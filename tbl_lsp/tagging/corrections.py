"""Makes a model follow the tags that people corrected."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import accumulate
from typing import NamedTuple

from tbl_lsp.tagging.labels import NO_TAG, split_label
from tbl_lsp.tagging.lexicon import Entry
from tbl_lsp.tagging.model import Model
from tbl_lsp.tagging.rules import EDGE, REACH, Condition, Rule
from tbl_lsp.tagging.tagger import NAME_STAND_IN

CODE_FORM = "`code`"
"""The form that replaces inline code in a corrected sentence."""


class Correction(NamedTuple):
    forms: tuple[str, ...]
    """The words of the sentence that holds the corrected word."""
    position: int
    label: str
    line: int
    """The correction's line number in its file."""


class CorrectingRule(Rule):
    """A rule that comes from a person's correction, and was not learned from a corpus."""

    __slots__ = ()


def as_tagged(form: str) -> str:
    return NAME_STAND_IN if form == CODE_FORM else form


def corrected(
    base: Model, corrections: Sequence[Correction], refuse: Callable[[Correction], None]
) -> Model:
    """Return a model that follows the corrections.

    A corrected word always gets its new label between the same neighbours, and leans towards it
    elsewhere. `refuse` is called with each correction whose tag the model does not know.
    """
    sentences = [list(map(as_tagged, correction.forms)) for correction in corrections]
    before, known = base.tag(sentences, phrases=False), base.lexicon.labels_by_use()
    starts = accumulate(map(len, sentences), initial=0)
    changes, usable = [], []
    for start, correction in zip(starts, corrections, strict=False):
        entries = before.entries[start : start + len(correction.forms)]
        entry, old = entries[correction.position], before.labels[start + correction.position]
        if (label := completed_label(correction.label, old, entry, known)) in known:
            changes.append((entry, old, label))
            words = tuple(entry.word for entry in entries)
            usable.append(correction._replace(forms=words, label=label))
        else:
            refuse(correction)
    if not usable:
        return base
    model = leaning(base, changes)
    entries = model.lexicon.entries([entry.key for entry, _, _ in changes])
    rules = list(_rules(usable, entries))
    model = replace(model, rules=[*base.rules, *rules])
    model.digest = base.digest and ascii((base.digest, model.lexicon.taught, rules))
    return model


def differently_corrected(one: Model, other: Model) -> set[str] | None:
    """Return the words whose corrections differ, or None if the models differ in more than that."""
    if one is other:
        return set()
    if one.lexicon.counts is not other.lexicon.counts or one.splitting:
        return None
    rules, taught = set[Rule](), set[tuple[str, ...]]()
    for model in (one, other):
        rules ^= {rule for rule in model.rules if isinstance(rule, CorrectingRule)}
        taught ^= {(word, *labels) for word, labels in model.lexicon.taught.items()}
    return {rule.conditions[0].value for rule in rules} | {word for word, *_ in taught}


def _context(correction: Correction, reach: int) -> tuple[Condition, ...]:
    words = dict(enumerate(correction.forms, -correction.position))
    offsets = sorted(range(-reach, reach + 1), key=abs)
    return tuple(Condition("word", at, at, words.get(at, EDGE)) for at in offsets)


def _rules(corrections: Sequence[Correction], entries: Sequence[Entry]) -> Iterator[Rule]:
    """Yield the rules that enforce each correction between the word's two neighbours.

    Where two corrections have the same neighbours and disagree, their rules test a wider context.
    """
    labels: dict[tuple[Condition, ...], set[str]] = defaultdict(set)
    for correction in corrections:
        labels[_context(correction, 1)].add(correction.label)
    for correction, entry in zip(corrections, entries, strict=True):
        is_disputed = len(labels[_context(correction, 1)]) > 1
        context = _context(correction, REACH if is_disputed else 1)
        for source in (label for label, _ in entry.choices if label != correction.label):
            yield CorrectingRule(source, correction.label, context)


def leaning(base: Model, changes: Iterable[tuple[Entry, str, str]]) -> Model:
    """Return a model in which each changed word's new label is likelier wherever it occurs.

    A change is a word's entry, its old label and its new label.
    """
    taught = {word: list(labels) for word, labels in base.lexicon.taught.items()}
    for entry, old, new in changes:
        if new != old and new not in taught.setdefault(entry.word, []):
            taught[entry.word].append(new)
    return replace(base, lexicon=replace(base.lexicon, taught=taught))


def completed_label(given: str, old: str, entry: Entry, known: list[str]) -> str:
    """Fill in a label's other tag, since people give only one tag, or change only the UPOS."""
    upos, xpos = split_label(given)
    is_partial = NO_TAG in (upos, xpos) or xpos == split_label(old)[1]
    if given in known or not is_partial:
        return given
    column, tag = (1, xpos) if upos == NO_TAG else (0, upos)
    labels = (old, *(label for label, _ in entry.choices), *known)
    return next((label for label in labels if split_label(label)[column] == tag), given)
