"""`train --teacher`, end to end."""

import json
import os
import random
import subprocess
import sys

import pytest

from tbl_lsp.tagging.model_file import read_model
from tests.support import DATA, write

REASON = "needs the train extra"
torch = pytest.importorskip("torch", reason=REASON)
transformers = pytest.importorskip("transformers", reason=REASON)
pytestmark = pytest.mark.xdist_group("teacher")

SUBJECTS, OBJECTS = "mi tu lo".split(), "kala pona sewi".split()
AMBIGUOUS, NEW = "moku lape".split(), "zib wug dax fep".split()


def clause(chance, words):
    """In this language, a word is a verb after "li" and a noun after "e"."""
    subject, verb, noun = chance.choice(SUBJECTS), chance.choice(words), chance.choice(words)
    return f"{subject}/P li/M {verb}/V e/M {noun}/N ./X"


def untagged(sentence):
    return " ".join(word.partition("/")[0] for word in sentence.split())


@pytest.fixture(scope="module")
def encoder(tmp_path_factory):
    """A small BERT with random weights, which has to learn everything from the corpus."""
    folder = tmp_path_factory.mktemp("encoder")
    pieces = "[PAD] [UNK] [CLS] [SEP] [MASK] a li e .".split() + SUBJECTS + OBJECTS + AMBIGUOUS
    vocabulary = {piece: number for number, piece in enumerate(pieces)}
    transformers.BertTokenizer(vocab=vocabulary).save_pretrained(folder)
    torch.manual_seed(0)
    sizes = {"hidden_size": 32, "intermediate_size": 32, "max_position_embeddings": 16}
    config = transformers.BertConfig(
        vocab_size=len(pieces), num_hidden_layers=1, num_attention_heads=2, **sizes
    )
    transformers.BertModel(config).save_pretrained(folder)
    return folder


@pytest.fixture
def teach(cli, tmp_path, monkeypatch, encoder):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    chance = random.Random(0)
    text = [untagged(clause(chance, NEW)) for _ in range(200)]
    corpus = [clause(chance, OBJECTS + AMBIGUOUS) for _ in range(150)]
    write(
        tmp_path,
        {
            "corpus.txt": "\n".join([*corpus, " ".join(corpus[:9])]),  # one exceeds the window
            "text/a.md": "\n\n".join(text[:100]) + "\n\n```\nnot prose\n```\n",
            "text/b.html": "".join(f"<p>{sentence}</p>" for sentence in text[100:]),
        },
    )
    command = "train", "corpus.txt", "--teacher", encoder, "--text", "text", "-o", "m.json"
    return lambda *more: cli(*command, *more)


def saved(tmp_path):
    return json.loads((tmp_path / "m.json").read_text())


def text_counts(tmp_path):
    return read_model(tmp_path / "m.json").lexicon.text_counts


def test_the_lexicon_learns_the_texts_words_in_any_tag_set(teach, cli, tmp_path):
    status, out, err = teach()
    assert (status, "The teacher labelled" in out) == (0, True)
    assert "Tuning the teacher: 100%" in err and "Labelling the text: 100%" in err
    model = saved(tmp_path)
    assert {word: set(text_counts(tmp_path)[word]) for word in NEW} == {
        word: {"_ N", "_ V"} for word in NEW
    }
    assert "prose" not in text_counts(tmp_path)
    assert model["about"]["teacher"]["text"] == ["a.md", "b.html"]
    assert str(tmp_path.parent) not in json.dumps(model)
    tagged = cli("tag", "--model", "m.json", stdin=b"mi li wug e wug .").out
    assert tagged == "mi/P li/M wug/V e/M wug/N ./X\n"


def test_an_interrupted_run_leaves_the_old_model_and_resumes_to_the_same_bytes(
    teach, tmp_path, monkeypatch
):
    from tbl_lsp.training.teacher import teacher

    def interrupted_after(calls, name):
        real, made = getattr(teacher, name), iter(range(calls))

        def stand_in(*arguments, **options):
            if next(made, None) is None:
                raise KeyboardInterrupt
            return real(*arguments, **options)

        with monkeypatch.context() as patch:
            patch.setattr(teacher, name, stand_in)
            if name == "save_checkpoint":
                patch.setattr(teacher, "SECONDS_BETWEEN_CHECKPOINTS", 0)
            return teach("--label-words", 200)

    monkeypatch.setattr(teacher, "_SENTENCES_PER_SAVE", 5)
    assert teach("--label-words", 200).status == 0
    whole = (tmp_path / "m.json").read_bytes()
    assert 150 < saved(tmp_path)["about"]["teacher"]["words"] <= 200

    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "another cache"))
    (tmp_path / "m.json").write_text("old")
    assert interrupted_after(7, "save_checkpoint").status == 130
    assert interrupted_after(3, "_predict").status == 130
    assert (tmp_path / "m.json").read_text() == "old"
    [labels] = (tmp_path / "another cache").rglob("labels-v1.jsonl")
    with labels.open("a") as file:
        file.write('\n[["cut", "sho')
    status, _, err = teach("--label-words", 200)
    assert (status, "Tuning" in err, "Labelling a sample" in err) == (0, False, False)
    assert (tmp_path / "m.json").read_bytes() == whole


def test_a_damaged_checkpoint_is_named(teach, tmp_path):
    teach("--label-words", 20)
    [checkpoint] = (tmp_path / "cache").rglob("teacher.pt")
    checkpoint.write_bytes(b"broken")
    status, _, err = teach()
    assert (status, "teacher.pt: the checkpoint is damaged" in err) == (2, True)


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["--teacher", "text"], "text: cannot load it"),
        (["--text", "missing.md"], "missing.md: cannot read"),
        (["--text", "empty.md"], "empty.md: no prose to label"),
        (["-o", "text/a.md"], "would overwrite"),
    ],
)
def test_bad_input_gets_a_clear_error(teach, tmp_path, words, message):
    (tmp_path / "empty.md").write_text("")
    status, _, err = teach(*words)
    assert (status, message in err, (tmp_path / "m.json").exists()) == (2, True, False)


@pytest.mark.skipif(not os.environ.get("CI"), reason="downloads a model, so it runs only in CI")
def test_a_downloaded_teacher_labels_english(tmp_path):
    sentences = ["The wolf is old.", "The wolf can jump.", "They can see the wolf."]
    (tmp_path / "text.txt").write_text("\n\n".join(sentences))
    command = [sys.executable, "-m", "tbl_lsp", "train", DATA / "tiny.conllu", "-o", "m.json"]
    command += ["--teacher", "sentence-transformers/all-MiniLM-L6-v2", "--text", "text.txt"]
    environment = os.environ | {"XDG_CACHE_HOME": str(tmp_path / "cache")}
    subprocess.run(command, cwd=tmp_path, env=environment, check=True)
    model = saved(tmp_path)
    assert "wolf" not in model["lexicon"]
    assert text_counts(tmp_path)["wolf"] == {"NOUN NN": 3}
    assert model["about"]["teacher"]["model"] == "sentence-transformers/all-MiniLM-L6-v2"
