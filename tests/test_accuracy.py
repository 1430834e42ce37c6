"""Floors for accuracy on the public corpora. Speed is measured in benchmarks/ instead."""

import ast
import shlex
import subprocess
import sys

import pytest

from benchmarks.common import plain_sentences_right
from tbl_lsp.analysis.analysis import Analysis
from tbl_lsp.analysis.checking.analyser import BATCH_SIZE, Analyser, batches
from tbl_lsp.markup.formats import named_format
from tbl_lsp.settings.schema import Settings
from tbl_lsp.tagging.model_file import bundled_model
from tbl_lsp.training.corpora.tagged import read_corpus
from tbl_lsp.training.evaluation.accuracy import accuracy, evaluate
from tbl_lsp.training.tagger.refiner import refine
from tbl_lsp.training.tagger.tagger_trainer import train
from tests.support import SHARED, needs_shared

pytestmark = [needs_shared, pytest.mark.corpora]


def ewt(split):
    return read_corpus([SHARED / "data" / "ewt" / f"en_ewt-ud-{split}.conllu"])


def test_the_treebank_alone_makes_a_good_model():
    result = evaluate(train(ewt("train")), ewt("test").sentences)
    assert result.accuracy["upos"].overall >= 95.0
    assert result.accuracy["xpos"].overall >= 94.0
    assert result.phrase_f1 >= 90


def test_the_bundled_model_meets_its_targets():
    result = evaluate(bundled_model(), ewt("test").sentences)
    assert result.accuracy["upos"].overall >= 95.8
    assert result.accuracy["xpos"].overall >= 95.0
    assert result.phrase_f1 >= 90.5
    assert float(scores("score_noun_verb.py")[-1].partition("%")[0]) >= 73
    right, total = plain_sentences_right(SHARED / "cases" / "tags.jsonl")
    assert right >= 0.75 * total


def test_corrections_take_and_general_accuracy_holds():
    dev, test, base = ewt("dev"), ewt("test").sentences, bundled_model()
    corrections = dev._replace(sentences=dev.sentences[::20])
    refined = refine(base, corrections)
    assert accuracy(base, corrections.sentences) < 98
    assert accuracy(refined, corrections.sentences) == 100
    assert accuracy(refined, test) > accuracy(base, test) - 0.1


def scores(tool):
    command = shlex.join([sys.executable, "-m", "tbl_lsp"])
    scorer = [sys.executable, SHARED / "tools" / tool, "--command", command]
    return subprocess.run(scorer, capture_output=True, text=True, check=True).stdout.splitlines()


def test_hints_meet_their_targets():
    lines = scores("score_hints.py")
    cweb, jfleg, blimp = (ast.literal_eval(line[line.index("{") :]) for line in lines)
    assert cweb["confirmed"] >= 170 and cweb["precision"] >= 65
    assert cweb["alarms_per_10k_clean_words"] <= 4
    assert jfleg["confirmed"] >= 450 and jfleg["precision"] >= 85
    assert blimp["caught"] >= 78 and blimp["good_flagged"] <= 0.5


def test_it_reproduces_peoples_own_fixes(monkeypatch):
    """The bundled scorer has seen these, so this is a floor; benchmarks/hints.py has the figure."""
    monkeypatch.syspath_prepend(SHARED / "tools")
    from score_fixes import Hint, read_rows, tally

    rows, analyser = (
        read_rows(SHARED / "data/fixes/dev.jsonl"),
        Analyser(bundled_model(), Settings()),
    )
    analyses = [
        Analysis(analyser, named_format(row["format"]), row["before"] + "\n") for row in rows
    ]
    for batch in batches((p for analysis in analyses for p in analysis.unchecked()), BATCH_SIZE):
        analyser.check(batch)
    hints = [
        ([Hint(f.code, f.start, f.end, next(iter(f.replacements), None)) for f in a.findings()], [])
        for a in analyses
    ]
    fixed = {kind: 100 * n["fixed"] / n["edits"] for kind, n in tally(rows, hints).items()}
    floors = {"ALL": 48, "SPELLING": 84, "GRAMMAR": 31, "MECHANICS": 16}
    assert {kind: fixed[kind] for kind in floors if fixed[kind] < floors[kind]} == {}
