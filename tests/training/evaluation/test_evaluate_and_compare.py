"""The `evaluate` and `compare` commands, and the reference taggers."""

import json

import numpy as np
import pytest

from tbl_lsp.training.evaluation.reference.rnn import ElmanNetwork
from tbl_lsp.training.evaluation.reference.sequences import decode
from tests.support import DATA

TINY = DATA / "tiny.conllu"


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
