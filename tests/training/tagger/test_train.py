import os
import subprocess
import sys

import pytest

import tbl_lsp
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
