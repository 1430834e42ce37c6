"""Teaches a model a few corrected sentences, without the corpus that it came from."""

from collections import Counter
from dataclasses import replace
from itertools import islice

from tbl_lsp.tagging.labels import NO_TAG, split_label
from tbl_lsp.tagging.lexicon import Entry
from tbl_lsp.tagging.model import Model
from tbl_lsp.training.corpus import Corpus, all_labels
from tbl_lsp.training.learner import learn_rules
from tbl_lsp.training.templates import CORRECTION_TEMPLATES
from tbl_lsp.training.trainer import Limits, Progress, best_prefix, describe, no_progress

REFINING_LIMITS = Limits(min_gain=0.5)


def refine(
    base: Model,
    corrections: Corpus,
    limits: Limits = REFINING_LIMITS,
    dev: Corpus | None = None,
    progress: Progress = no_progress,
) -> Model:
    """Corrected words lean towards their new labels; narrow rules settle what is still wrong."""
    sentences = [sentence.forms for sentence in corrections.sentences]
    before = base.tag(sentences, phrases=False)
    usage: Counter[str] = Counter()
    for seen in base.lexicon.counts.values():
        usage.update(seen)
    known = [label for label, _ in usage.most_common()]
    given = zip(all_labels(corrections.sentences), before.labels, before.entries, strict=True)
    gold = [_completed(label, old, entry, known) for label, old, entry in given]

    taught = {word: list(labels) for word, labels in base.lexicon.taught.items()}
    for entry, old, new in zip(before.entries, before.labels, gold, strict=True):
        if new != old and new not in taught.setdefault(entry.word, []):
            taught[entry.word].append(new)
    model = replace(base, lexicon=replace(base.lexicon, taught=taught))

    _, table = model.look_up(sentences)
    table.apply(model.rules)
    learned = learn_rules(table, gold, CORRECTION_TEMPLATES, limits.min_gain)
    rules = list(progress(islice(learned, limits.max_rules), "corrections"))
    if dev:
        rules = best_prefix(model, rules, dev)
    earlier = base.about.get("refinements")
    refinements = [
        *(earlier if isinstance(earlier, list) else []),
        describe(corrections, limits, dev),
    ]
    return replace(
        model, rules=base.rules + rules, about={**base.about, "refinements": refinements}
    )


def _completed(given: str, old: str, entry: Entry, known: list[str]) -> str:
    """People correct or give one column only: fill in the other to match."""
    if given in known:
        return given
    pairs = zip(split_label(given), split_label(old), strict=True)
    stated = [(column, tag, was) for column, (tag, was) in enumerate(pairs) if tag != NO_TAG]
    meant = [item for item in stated if item[1] != item[2]] or stated
    for label in (old, *(label for label, _ in entry.choices), *known):
        if all(split_label(label)[column] == tag for column, tag, _ in meant):
            return label
    return given
