import gzip
import json
import os

import pytest

import tbl_lsp
from tbl_lsp.tagging.model_file import BUNDLED_MODEL, VERSION, bundled_model, save_model
from tbl_lsp.training.corpora.treebanks import TREEBANKS
from tests.support import DATA

V1, V3, V4 = (DATA / f"model-v{n}.json" for n in (1, 3, 4))


def test_a_model_of_every_version_is_kept():
    assert {p.name for p in DATA.glob("model-v*")} == {
        f"model-v{n + 1}.json" for n in range(VERSION)
    }


def test_a_version_1_model_still_tags_as_it_did():
    text = "They can run. The run is long. We will dog the old fox. The cat jumps."
    tags = " ".join(word.xpos for word in tbl_lsp.tag(text, model=tbl_lsp.load_model(V1)))
    assert tags == "PRP MD VB . DT NN VBZ JJ . PRP MD VB DT JJ JJ . DT NN VBZ ."


@pytest.mark.parametrize("name", ["again.json", "again.json.gz"])
def test_a_version_1_model_opens_whole(tmp_path, name):
    save_model(tbl_lsp.load_model(V1), tmp_path / name)
    data = (tmp_path / name).read_bytes()
    content = json.loads(gzip.decompress(data) if name.endswith("gz") else data)
    assert content == json.loads(V1.read_text())
    assert all(content.values())


@pytest.mark.parametrize("path", [V3, V4])
def test_a_taught_model_opens_whole_and_tags_as_it_did(tmp_path, path):
    model, old = tbl_lsp.load_model(path), json.loads(V3.read_text())
    assert dict(model.lexicon.counts) == old["lexicon"]
    assert list(model.lexicon.dictionary.words) == old["dictionary"]
    assert model.lexicon.guesser.features == list(old["guesser"])
    save_model(model, tmp_path / "again.json")
    assert json.loads((tmp_path / "again.json").read_text()) == json.loads(V4.read_text())
    text = "Did the big old red fox dance? Was the big old red fox dance? The run is long."
    tags = " ".join(word.xpos for word in tbl_lsp.tag(text, model=model))
    assert tags == "VBD DT JJ JJ JJ NN VB . VBD DT JJ JJ JJ NN NN . DT NN VBZ JJ ."


def changed(path=V1, **parts):
    return json.dumps({**json.loads(path.read_text()), **parts}).encode()


ONE_ROW = {"words": ["a"], "labels": ["X _"], "sizes": [1], "label_numbers": [0], "uses": [1]}


def with_text(**parts):
    return changed(V3, text_lexicon=ONE_ROW | parts)


def with_rule(path=V1, **parts):
    rule = {"from": "NOUN NN", "to": "VERB VB", "if": [], "level": 0, "gain": 1}
    return changed(path, rules=[{**rule, **parts}])


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"", "damaged"),
        (V1.read_bytes()[:500], "damaged"),
        (gzip.compress(V1.read_bytes())[:200], "damaged"),
        (b"[]", "not a tbl-lsp model"),
        (changed(version=VERSION + 1), "upgrade tbl-lsp"),
        (changed(version="1"), "bad version"),
        (changed(lexicon={"a": {"X _": "1"}}), "bad lexicon"),
        (changed(lexicon={"a": {"X _": 0}}), "bad lexicon"),
        (changed(guesser={"end=a": {"no such": 1}}), "damaged model"),
        (changed(dictionary=[1]), "bad dictionary"),
        (with_rule(level=9), "bad rule 1"),
        (with_rule(**{"if": [["tag", -9, 0, "X"]]}), "bad rule 1"),
        (with_rule(**{"if": [["colour", 0, 0, "X"]]}), "bad rule 1"),
        (with_rule(round=1), "bad rule 1"),
        (with_rule(V3, round=99), "bad rule 1"),
        (with_rule(V3, **{"if": [["waiting", 0, 0, "do"]]}), "bad rule 1"),
        (with_rule(V3, round=1, **{"if": [["waiting", 1, 1, "do"]]}), "bad rule 1"),
        (with_text(uses=[0]), "bad text_lexicon"),
        (with_text(sizes=[2]), "bad text_lexicon"),
        (with_text(label_numbers=[1]), "bad text_lexicon"),
        (with_text(uses=[2**70]), "damaged model"),
        (changed(V3, listed_labels={"NN": [""]}), "bad listed_labels"),
        (changed(V4, lexicon=ONE_ROW | {"uses": [-1]}), "bad lexicon"),
        (changed(V4, guesser=ONE_ROW | {"uses": [2**20]}), "bad guesser"),
        (changed(V4, guesser=ONE_ROW), "damaged model"),
        (changed(V4, dictionary=["no line feed"]), "damaged model"),
        (changed(V4, lexicon=ONE_ROW | {"uses": {"width": 3, "base64": "AQAA"}}), "bad lexicon"),
        (changed(V4, lexicon=ONE_ROW | {"uses": {"width": 2, "base64": "AQ=="}}), "damaged model"),
        (changed(V4, lexicon=ONE_ROW | {"uses": {"width": 1, "base64": "A"}}), "damaged model"),
    ],
    ids=range(29),
)
def test_a_bad_model_gets_a_clear_error(tmp_path, data, message):
    (tmp_path / "m.json").write_bytes(data)
    with pytest.raises(tbl_lsp.TblError, match=f"m.json: .*{message}"):
        tbl_lsp.load_model(tmp_path / "m.json")


@pytest.mark.parametrize(
    ("failure", "status", "message"),
    [
        (OSError(28, "No space left on device"), 2, "No space left"),
        (KeyboardInterrupt(), 130, "interrupted"),
    ],
)
def test_a_failed_write_leaves_the_old_model(cli, tmp_path, monkeypatch, failure, status, message):
    def fail(_):
        raise failure

    (tmp_path / "m.json").write_text("old")
    monkeypatch.setattr(os, "fsync", fail)
    outcome = cli("train", DATA / "tiny.conllu", "-o", "m.json")
    assert (outcome.status, message in outcome.err) == (status, True)
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {"m.json": "old"}


def test_the_bundled_model_is_small_and_says_where_it_came_from():
    about, treebank = bundled_model().about, TREEBANKS["en_ewt"]
    assert about["corpus"] == [{"name": treebank.file, "sha256": treebank.sha256}]
    assert "CC BY-SA 4.0" in about["notice"]
    assert about["settings"].keys() == {"max_rules", "min_gain"}
    assert BUNDLED_MODEL.stat().st_size < 3_000_000


def test_the_notice_and_the_bundled_model_carry_the_credits():
    notice, about = BUNDLED_MODEL.with_name("NOTICE").read_text("utf-8"), bundled_model().about
    for text in (" ".join(notice.split()), about["notice"] + about["dictionary_notice"]):
        assert (
            "© 2013-2021 by The Board of Trustees of The Leland Stanford Junior University" in text
        )
        assert "US National Library of Medicine, a US Government product" in text
    assert about["teacher"]["model"] in notice
