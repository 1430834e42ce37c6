import random

import numpy as np
import pytest

from tbl_lsp.tagging.clause_wording import CLAUSE_WORDINGS
from tbl_lsp.tagging.clauses import CLAUSE_FEATURES
from tbl_lsp.tagging.guesser_features import shape_of
from tbl_lsp.tagging.model_file import bundled_model
from tbl_lsp.tagging.rule_wording import rule_in_words
from tbl_lsp.tagging.table import Table
from tbl_lsp.tagging.tagger import split_sentences
from tests.support import cases

LABELS = {
    "the": "DET DT", "old": "ADJ JJ", "fox": "NOUN NN", "foxes": "NOUN NNS", "does": "AUX VBZ",
    "can": "AUX MD", "run": "VERB VB", "runs": "VERB VBZ", "running": "VERB VBG", "in": "ADP IN",
    "and": "CCONJ CC", "if": "SCONJ IN", "then": "ADV RB", "?": "PUNCT .", "x": "NOUN NN",
}  # fmt: skip


def features_at_x(text):
    """Neighbouring sentences are added, which must make no difference."""
    sentences = [["can", "the"], text.split(), ["runs", "?"]]
    forms = [form for sentence in sentences for form in sentence]
    words = [form.lower() for form in forms]
    table = Table(
        list(map(len, sentences)),
        np.arange(len(words)),
        {"word": words, "shape": map(shape_of, forms)},
        [((LABELS[word], 3),) for word in words],
    )
    table.start_round(1)
    cell = table.positions[words.index("x")]
    return {name: list(codes)[cells[cell]] for name, (codes, cells) in table.columns.items()}


def test_a_word_alone_has_no_clause_features():
    assert {features_at_x("x")[name] for name in CLAUSE_FEATURES} == {""}


@pytest.mark.parametrize(
    ("text", "feature", "value"),
    [
        ("runs running in the old fox x", "verb_before", "VERB VBG"),
        ("x in the old fox can run", "verb_after", "AUX MD"),
        ("does the old fox x ?", "waiting", "do"),
        ("can the old fox x ?", "waiting", "modal"),
        ("does the old x run ?", "waiting", ""),
        ("can run the x", "waiting", ""),
        ("running the x", "finite", ""),
        ("runs if the x runs", "finite", "both"),
        ("runs if the x runs", "clause_verb_before", ""),
        ("runs if the x runs", "clause_verb_after", "finite"),
        ("running the x", "clause_verb_before", "non-finite"),
        ("runs if the x", "clause_opener", "SCONJ IN"),
        ("run and then x", "joined", "VERB VB"),
        ("run then x", "joined", ""),
        ("can then then x", "past_adverbs", "AUX MD"),
        ("in the old fox x", "before_phrase", "ADP IN"),
        ("in old fox x", "phrase_start", "ADJ JJ"),
        ("in the old fox x", "phrase_word", "the"),
        ("x fox foxes runs", "after_phrase", "VERB VBZ"),
        ("run in the old x", "first_label", "VERB VB"),
        ("x fox ?", "last_mark", "?"),
        ("X the Old Foxes", "capitals", "title"),
        ("X the Old foxes", "capitals", ""),
    ],
)
def test_feature(text, feature, value):
    assert features_at_x(text)[feature] == value


def test_every_bundled_rule_has_plain_words():
    assert CLAUSE_WORDINGS.keys() == CLAUSE_FEATURES
    wordings = " ".join(map(rule_in_words, bundled_model().rules))
    assert "“do”, “does” or “did” is still waiting for its verb" in wordings
    assert [
        mark for mark in ("{", "“”", "  ", "verb_") if mark in wordings.replace("“{”", "")
    ] == []


def test_leaving_out_rules_changes_no_tag_in_a_batch_of_any_size():
    model = bundled_model()
    sentences = [forms for line in cases("sound.txt") for forms in split_sentences(line)[0]]
    sentences += [random.Random(0).sample(forms, len(forms)) for forms in sentences[:200]]
    _, table = model.look_up(sentences)
    table.apply(model.rules)
    for size in (1, 20, 300):
        batches = (sentences[n : n + size] for n in range(0, len(sentences), size))
        labels = [label for batch in batches for label in model.tag(batch, phrases=False).labels]
        assert labels == table.labels()
