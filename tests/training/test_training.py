import hashlib
import json
import os
import socket
import subprocess
import sys
import threading
from functools import partial
from http.server import HTTPServer, SimpleHTTPRequestHandler

import numpy as np
import pytest

import tbl_lsp
from tbl_lsp.training.corpora import treebanks
from tbl_lsp.training.evaluation.reference.rnn import ElmanNetwork
from tbl_lsp.training.evaluation.reference.sequences import decode
from tests.support import DATA

TINY = DATA / "tiny.conllu"


def test_training_learns_what_the_lexicon_cannot(cli):
    outcome = cli("train", TINY, "-o", "m.json.gz", "--dev", TINY, "--progress")
    assert outcome.status == 0
    assert "before rules" in outcome.out and "Learning tags" in outcome.err
    tagged = cli("tag", "--model", "m.json.gz", stdin=b"They can run. The run is long.").out
    assert "run/VERB" in tagged and "run/NOUN" in tagged


def test_the_same_input_gives_the_same_bytes(tmp_path):
    for seed in "12":
        command = [
            sys.executable,
            "-m",
            "tbl_lsp",
            "train",
            TINY,
            "-o",
            tmp_path / f"{seed}.json.gz",
        ]
        subprocess.run(command, check=True, env={**os.environ, "PYTHONHASHSEED": seed})
    assert (tmp_path / "1.json.gz").read_bytes() == (tmp_path / "2.json.gz").read_bytes()


@pytest.mark.parametrize(
    "limit", [("--max-rules", 0), ("--min-gain", 1000), ("--dev", "nouns.conllu")]
)
def test_limits_stop_learning(cli, tmp_path, limit):
    (tmp_path / "nouns.conllu").write_text(TINY.read_text().replace("VERB\tVB\t", "NOUN\tNN\t"))
    assert "Learned 0 rules" in cli("train", TINY, "-o", "m.json", *limit).out


def test_another_language_is_tagged_but_gets_no_hints(cli, tmp_path):
    (tmp_path / "de.txt").write_text("Der/ART Hund/NN bellt/VVFIN\n")
    assert "no hints" in cli("train", "de.txt", "-o", "de.json").err
    assert cli("tag", "--model", "de.json", stdin=b"Der Hund").out == "Der/ART Hund/NN\n"
    assert "lexicon" in cli("explain", "--model", "de.json", "Hund").out
    outcome = cli("check", "--model", "de.json", "-", "de.txt", stdin=b"She walk to the the shop.")
    assert (outcome.status, outcome.err.count("hints are off")) == (0, 1)


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["-o", "m.json"], "nothing to train on"),
        (["missing", "-o", "m.json"], "missing: cannot read"),
        ([TINY, "-o", "no/m.json"], "folder does not exist"),
        ([TINY, "-o", TINY], "would overwrite"),
        ([TINY, "-o", "m.json", "--min-gain", "nan"], "not a number above 0"),
    ],
)
def test_bad_arguments(cli, words, message):
    outcome = cli("train", *words)
    assert (outcome.status, message in outcome.err) == (2, True)


def test_a_correction_in_one_column_takes_and_spreads_to_other_sentences(cli, tmp_path):
    def tag_of(word, text, model=None):
        return next(w.upos for w in tbl_lsp.tag(text, model=model) if w.text == word)

    text, other = "The frob is in that box.", "We sell a frob here."
    conllu = cli("tag", "--format", "conllu", stdin=text.encode()).out
    corrected = conllu.replace("frob\t_\tNOUN", "frob\t_\tPROPN").replace(
        "in\t_\tADP", "in\t_\tADV"
    )
    (tmp_path / "c.conllu").write_text(corrected)
    assert tag_of("frob", other) == "NOUN"
    assert cli("train", "c.conllu", "--base", "bundled", "-o", "m.json").status == 0
    model = tbl_lsp.load_model(tmp_path / "m.json")
    assert (tag_of("frob", text, model), tag_of("in", text, model)) == ("PROPN", "ADV")
    assert tag_of("frob", "I like frob and tea.", model) == "PROPN"
    assert tag_of("in", "She lives in that town.", model) == "ADP"
    assert model.english and model.about["refinements"][0]["words"] == 7


def test_a_mistyped_correction_is_refused(cli, tmp_path):
    (tmp_path / "c.conllu").write_text(TINY.read_text().replace("VERB", "VREB"))
    assert (
        "c.conllu: sentence 1: 'runs' has the tag 'VREB'"
        in cli("train", "c.conllu", "--base", "bundled", "-o", "m").err
    )


@pytest.fixture
def mirror(tmp_path, monkeypatch):
    """A loopback server that holds a small stand-in for the treebank."""
    server = HTTPServer(("127.0.0.1", 0), partial(SimpleHTTPRequestHandler, directory=DATA))
    threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
    url, checksum = f"http://127.0.0.1:{server.server_port}", hashlib.sha256(TINY.read_bytes())
    bank = treebanks.Treebank("1", url, TINY.name, checksum.hexdigest(), "Credit.")
    monkeypatch.setitem(treebanks.TREEBANKS, "en_ewt", bank)
    monkeypatch.setattr(treebanks, "user_cache_path", lambda name: tmp_path / "cache")
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    yield bank
    server.shutdown()
    server.server_close()


@pytest.fixture
def dead_url():
    with socket.socket() as unused:
        unused.bind(("127.0.0.1", 0))
        yield f"http://127.0.0.1:{unused.getsockname()[1]}"


def test_a_treebank_is_downloaded_once(cli, tmp_path, mirror, dead_url):
    assert cli("train", "--treebank", "en_ewt", "-o", "m.json").status == 0
    assert tbl_lsp.load_model(tmp_path / "m.json").about["notice"] == "Credit."
    assert cli("train", "--treebank", "en_ewt", "--mirror", dead_url, "-o", "m.json").status == 0
    next((tmp_path / "cache").rglob("*.conllu")).write_text("damaged")
    assert cli("train", "--treebank", "en_ewt", "-o", "m.json").status == 0


def test_a_wrong_download_is_not_kept(cli, tmp_path, mirror):
    treebanks.TREEBANKS["en_ewt"] = mirror._replace(sha256="0")
    assert "checksum" in cli("train", "--treebank", "en_ewt", "-o", "m.json").err
    assert list(tmp_path.iterdir()) == []


def test_offline_it_says_how_to_pass_files(cli, mirror, dead_url):
    outcome = cli("train", "--treebank", "en_ewt", "--mirror", dead_url, "-o", "m.json")
    assert (outcome.status, "tbl-lsp train FILE -o MODEL" in outcome.err) == (2, True)


def test_evaluate_counts_a_known_mistake(cli, tmp_path):
    (tmp_path / "gold.txt").write_text("The/DET dog/VERB runs/VERB ./PUNCT\n")
    words = ["evaluate", "gold.txt", "--model", DATA / "model-v1.json"]
    result = json.loads(cli(*words, "--format", "json").out)
    assert result["accuracy"] == {"upos": {"overall": 75, "known": 75, "unknown": None}}
    assert result["confusions"] == [{"right": "VERB", "tagged": "NOUN", "words": 1}]
    assert result["tags"][0] == {"tag": "VERB", "words": 2, "precision": 100, "recall": 50}
    assert "75.00" in cli(*words).out


def test_the_report_is_self_contained_and_escapes_tags(cli, tmp_path):
    (tmp_path / "gold.txt").write_text("a/<script> b/NN\n")
    assert cli("evaluate", "gold.txt", "--report", "r.html").status == 0
    page = (tmp_path / "r.html").read_text()
    assert "<polyline" in page and "&lt;script&gt;" in page
    assert "<script" not in page and "http" not in page


@pytest.mark.parametrize("decoder", ["viterbi", "beam", "greedy"])
def test_compare_shows_what_context_buys(cli, decoder):
    scores = json.loads(cli("compare", TINY, TINY, "--format", "json", "--decoder", decoder).out)
    accuracy = {score["tagger"]: score["accuracy"] for score in scores}
    assert accuracy["constant"] < accuracy["unigram"] < 100
    assert accuracy["tbl, before rules"] < 100
    assert [accuracy[name] for name in ("backoff", "hmm", "memm", "rnn", "tbl")] == [100] * 5


def test_viterbi_sees_past_a_tempting_start():
    steps = [np.array([[0, 0], [0, 0], [0, -1]]), np.array([[-5, -5], [-9, 0], [0, 0]])]
    assert (decode(steps, None), decode(steps, 1)) == ([1, 1], [0, 0])


def test_the_rnn_gradient_is_the_slope_of_its_loss():
    network, inputs, gold = (
        ElmanNetwork(4, 3, size=5),
        np.arange(6).reshape(3, 1, 2) % 4,
        np.array([[0], [2], [1]]),
    )
    network.weights = {
        name: 10 * weights.astype(float) for name, weights in network.weights.items()
    }

    def loss():
        return -np.log(network.forward(inputs)[1][np.arange(3), gold.ravel()]).sum()

    for name, (_, gradient) in network.gradients(inputs, gold).items():
        before = loss()
        network.weights[name][1, 2] += 1e-6
        assert (loss() - before) / 1e-6 == pytest.approx(gradient[1, 2], abs=1e-3)
