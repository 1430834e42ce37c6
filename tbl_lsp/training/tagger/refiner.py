"""Adapts a model to a few corrected sentences, without the corpus that it was trained on."""

from dataclasses import replace
from itertools import islice

from tbl_lsp.errors import TblError
from tbl_lsp.tagging.corrections import completed_label, leaning
from tbl_lsp.tagging.labels import NO_TAG, split_label
from tbl_lsp.tagging.model import Model
from tbl_lsp.tagging.tagsets import PENN_NAMES, UPOS_NAMES
from tbl_lsp.training.corpora.tagged import Corpus, all_labels
from tbl_lsp.training.tagger.learner import learn_rules
from tbl_lsp.training.tagger.tagger_trainer import (
    Limits,
    Progress,
    best_prefix,
    describe,
    no_progress,
    with_notices,
)
from tbl_lsp.training.tagger.templates import CORRECTION_TEMPLATES

REFINING_LIMITS = Limits(min_gain=0.5)


def refine(
    base: Model,
    corrections: Corpus,
    limits: Limits = REFINING_LIMITS,
    dev: Corpus | None = None,
    progress: Progress = no_progress,
) -> Model:
    """Make corrected words' new labels likelier, then learn narrow rules for what stays wrong."""
    sentences = [sentence.forms for sentence in corrections.sentences]
    before = base.tag(sentences, phrases=False)
    known = base.lexicon.labels_by_use()
    if base.english:
        _require_english_tags(corrections)
    given = zip(all_labels(corrections.sentences), before.labels, before.entries, strict=True)
    gold = [completed_label(label, old, entry, known) for label, old, entry in given]
    model = leaning(base, zip(before.entries, before.labels, gold, strict=True))

    _, table = model.look_up(sentences)
    table.apply(model.rules)
    learned = learn_rules(table, gold, CORRECTION_TEMPLATES, limits.min_gain)
    rules = list(progress(islice(learned, limits.max_rules), "corrections", limits.min_gain))
    if dev:
        rules = best_prefix(model, rules, dev)
    earlier = base.about.get("refinements")
    refinements = [
        *(earlier if isinstance(earlier, list) else []),
        describe(corrections, limits, dev),
    ]
    about = with_notices(base.about, base.lexicon.dictionary) | {"refinements": refinements}
    return replace(model, rules=base.rules + rules, about=about)


def _require_english_tags(corrections: Corpus) -> None:
    """Refuse any tag but UPOS and Penn tags: the hints need them, and others are mostly typos."""
    tag_sets = set(UPOS_NAMES), set(PENN_NAMES)
    for number, sentence in enumerate(corrections.sentences, 1):
        for form, label in zip(sentence.forms, sentence.labels, strict=True):
            for tag, names in zip(split_label(label), tag_sets, strict=True):
                if tag != NO_TAG and tag not in names:
                    files = ", ".join(source.name for source in corrections.sources)
                    raise TblError(
                        f"{files}: sentence {number}: {form!r} has the tag {tag!r}, "
                        "which is not in the base model's tag set"
                    )
