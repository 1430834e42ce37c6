import json
import math
from collections import Counter
from itertools import product
from random import Random

import numpy as np
import pytest

from tbl_lsp.hints.models.encoding import Encoding
from tbl_lsp.hints.models.hint_model_file import bundled_hint_model, read_hint_model
from tbl_lsp.hints.models.lstm import LstmWeights
from tbl_lsp.tagging.model_file import bundled_model
from tbl_lsp.text.passages import Passage
from tbl_lsp.training.corpora.corrected import Example, read_fixes, words_of
from tbl_lsp.training.grammar import lstm_trainer
from tbl_lsp.training.grammar.confusion_set_builder import counted_rates
from tbl_lsp.training.grammar.corruption import Corrupter
from tbl_lsp.training.grammar.encoder_labels import encoder_teacher
from tbl_lsp.training.grammar.labelled_candidates import labelled_groups, plain_edits
from tbl_lsp.training.grammar.lstm_gradients import _RIVAL_WEIGHT, gradient, sum_by
from tests.encoders import needs_encoder, real_encoder

SUBJECTS = {"The dog": "s", "A cook": "s", "She": "s", "The cooks": "", "They": "", "We": ""}
SENTENCES = [
    f"{subject} {verb}{ending} to {act} {thing} {place}."
    for (subject, ending), verb, act, thing, place in product(
        SUBJECTS.items(),
        ["want", "need", "hope"],
        ["see", "find", "paint"],
        ["the boat", "an old map", "a tent"],
        ["in the shed", "at the port", "on Monday"],
    )
]
Random(0).shuffle(SENTENCES)
TEXT = "\n\n".join(SENTENCES)


def test_it_learns_from_a_folder_in_any_format_and_check_uses_the_result(cli, tmp_path):
    (tmp_path / "docs").mkdir()
    (tmp_path / "docs" / "a.md").write_text("\n\n".join(SENTENCES[::2]))
    (tmp_path / "docs" / "b.html").write_text(
        "".join(f"<p>{s}</p>" for s in SENTENCES[1::2]), "utf-16"
    )
    (tmp_path / "docs" / "c.png").write_bytes(b"\0")
    status, out, err = cli("train-hints", "docs", "-o", "hints.zip", "--passes", 40)
    assert (status, "in 2 files" in out, "Training the scorer: 100%" in err) == (0, True, True)
    (tmp_path / "tbl-lsp.toml").write_text('hint_model = "hints.zip"')
    text = b"They hope paint a tent at the port. She walk home. We need to see the boat on Monday."
    hints = json.loads(cli("check", "--format", "json", "-", stdin=text).out)
    assert [hint["replacements"][0] for hint in hints] == ["hope to paint", "walks"]


def test_the_seed_decides_the_bytes(cli, tmp_path):
    (tmp_path / "a.txt").write_text(TEXT)
    for name, seed in (("one", 1), ("again", 1), ("other", 2)):
        assert cli("train-hints", "a.txt", "-o", name, "--seed", seed, "--passes", 1).status == 0
    one, again, other = ((tmp_path / name).read_bytes() for name in ("one", "again", "other"))
    assert one == again != other


def test_corrections_set_the_rates(cli, tmp_path):
    (tmp_path / "a.txt").write_text(TEXT)
    rows = ({"before": s.replace(" at ", " "), "after": s} for s in SENTENCES[:60])
    (tmp_path / "fixes.jsonl").write_text("\n".join(map(json.dumps, rows)))
    assert (
        cli("train-hints", "a.txt", "-o", "m", "--fixes", "fixes.jsonl", "--passes", 1).status == 0
    )
    confusions = read_hint_model(tmp_path / "m").confusions
    assert confusions.find("", "at").rate > confusions.find("", "to").rate + 2


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["none.md"], "none.md: cannot read"),
        (["short.md"], "short.md: too little prose"),
        (["binary.md"], "binary.md: a binary file"),
        (["a.txt", "--passes", "0"], "--passes must be at least 1"),
        (["a.txt", "--language", "klingon"], "unknown language"),
        (["a.txt", "--fixes", "short.md"], "short.md:1: expected a JSON object"),
        (["a.txt", "--fixes", "same.jsonl"], "same.jsonl: it holds no corrections"),
        (["a.txt", "-o", "a.txt"], "would overwrite"),
        (["a.txt", "-o", "no/m.zip"], "its folder does not exist"),
    ],
)
def test_bad_input_is_named_and_the_old_model_stays(cli, tmp_path, words, message):
    files = {"a.txt": TEXT, "short.md": "Too short.", "binary.md": "abc\0", "m.zip": "old"}
    for name, text in {**files, "same.jsonl": '{"before": "Go.", "after": "Go."}'}.items():
        (tmp_path / name).write_text(text)
    status, _, err = cli("train-hints", "-o", "m.zip", *words)
    assert (status, message in err) == (2, True)
    assert [(tmp_path / name).read_text() for name in files] == list(files.values())


def test_an_interrupted_run_leaves_the_old_model(cli, tmp_path, monkeypatch):
    def interrupt(*_):
        raise KeyboardInterrupt

    (tmp_path / "a.txt").write_text(TEXT)
    (tmp_path / "m.zip").write_text("old")
    monkeypatch.setattr(lstm_trainer, "gradient", interrupt)
    assert cli("train-hints", "a.txt", "-o", "m.zip").status == 130
    assert {path.name for path in tmp_path.iterdir()} == {"a.txt", "m.zip"}
    assert (tmp_path / "m.zip").read_text() == "old"


@pytest.mark.parametrize("name", LstmWeights._fields)
def test_the_gradient_is_the_slope_of_the_loss(name):
    random = np.random.default_rng(0)
    sentences = [sentence[:-1].split() for sentence in SENTENCES[:12]]
    vocabulary, text = lstm_trainer.number_words(sentences, bundled_model().lexicon.dictionary)
    weights, batches = (
        lstm_trainer._initial_weights(vocabulary.size, text, random),
        lstm_trainer.Batches(text),
    )
    batch = batches.batch(np.arange(12), random)

    def loss():
        guesses, rivals = gradient(weights, batch, text.features, batches.sampling).losses
        return (guesses + _RIVAL_WEIGHT * rivals) * sum(map(len, sentences))

    found = gradient(weights, batch, text.features, batches.sampling)
    slope, array = getattr(found.weights, name), getattr(weights, name)
    rows = found.rows if name in ("vectors", "biases") else slice(None)
    step = 0.005 * slope / np.linalg.norm(slope)
    array[rows] += step
    higher = loss()
    array[rows] -= 2 * step
    assert (higher - loss()) / 0.01 == pytest.approx(np.linalg.norm(slope), rel=0.03)


def test_sum_by_equals_a_plain_sum():
    random = np.random.default_rng(0)
    keys, rows = random.integers(9, size=200) ** 2, random.normal(size=(200, 3))
    distinct, sums = sum_by(keys, rows.copy())
    assert np.allclose(sums, [rows[keys == key].sum(axis=0) for key in distinct])


def test_a_sentence_reads_the_same_alone_and_in_a_large_batch():
    def logits(sentences):
        encoding = Encoding(
            bundled_hint_model().lstm, sentences, bundled_model().lexicon.dictionary
        )
        cells = np.arange(len(sentences[0]))
        return encoding.logits(encoding.slots(cells, cells + 1), cells)

    sentences = [sentence.split() for sentence in SENTENCES]
    assert np.allclose(logits(sentences[:1]), logits(sentences), atol=1e-3)


def test_a_slip_seen_once_keeps_the_rate_of_its_kind():
    kinds = {("form", "from"): "typo", ("fro", "for"): "typo", ("tow", "two"): "typo"}
    made = Counter({("form", "from"): 20, ("fro", "for"): 1})
    often, once, never = counted_rates(kinds, made, Counter({"from": 99, "for": 99, "two": 99}))
    assert once == never == pytest.approx(often - math.log(20))


def test_corrections_are_read_as_sentences_with_their_edits(tmp_path):
    row = {"format": "markdown", "before": "Fine. Its a *the* end.", "after": "Fine. It's a end."}
    (tmp_path / "f").write_text(json.dumps(row))
    fixes = read_fixes(tmp_path / "f")
    assert +fixes.made == {("its", "it's"): 1, ("the", ""): 1}
    assert [len(example.corrected) for example in fixes.examples] == [0, 0, 2]


def test_a_made_up_mistake_changes_one_place():
    sentences = list(map(Passage, SENTENCES))
    examples = list(
        Corrupter(bundled_hint_model().confusions, sentences).corrupt(sentences, Random(0))
    )
    assert len(examples) == len(sentences)
    for example in examples:
        wrong, [right] = Counter(words_of(example.passage.text)), map(Counter, example.corrected)
        assert 1 <= (wrong - right).total() + (right - wrong).total() <= 3


@needs_encoder
def test_the_encoder_tells_an_overlooked_mistake_from_a_sound_sentence():
    model = bundled_hint_model()
    find, teacher = plain_edits(model.lstm, model.confusions), encoder_teacher(real_encoder())
    examples = [
        Example(Passage(text))
        for text in ("You need restart the server.", "Virtue or excellence is its aim.")
    ]
    wrong, sound = labelled_groups(examples, bundled_model(), find, teacher)
    assert max(wrong.overlooked) > 0.6 > max(sound.overlooked if sound else [0])


def test_teaching_needs_the_encoder(cli, tmp_path):
    (tmp_path / "a.txt").write_text(TEXT)
    status, _, error = cli("train-hints", "a.txt", "-o", "hints.zip", "--use-encoder")
    assert (status, "encoder install" in error) == (2, True)
