"""The hint model's file, and the settings that choose it."""

import io
import json
import os
import re
import zipfile

import pytest

from tbl_lsp.analysis.analysis import Analysis
from tbl_lsp.analysis.checking.analyser import Analyser
from tbl_lsp.errors import TblError
from tbl_lsp.hints.models.hint_model_file import (
    BUNDLED_HINT_MODEL,
    VERSION,
    read_hint_model,
    save_hint_model,
)
from tbl_lsp.markup.formats import PLAIN
from tbl_lsp.settings.schema import Settings
from tbl_lsp.tagging.model_file import bundled_model, read_model
from tests.support import DATA

V1 = DATA / "hint-model-v1.zip"
URI = "untitled:a"
MISSING_WORD = "You may want restart the server."


def members(data):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def changed(header=None, **arrays):
    parts = {**members(V1.read_bytes()), **arrays}
    parts["model.json"] = json.dumps({**json.loads(parts["model.json"]), **(header or {})})
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            if content is not None:
                archive.writestr(name, content)
    return data.getvalue()


def filled(name, byte):
    return changed(**{name: byte * len(members(V1.read_bytes())[name])})


def test_a_hint_model_of_every_version_is_kept():
    kept = {path.name for path in DATA.glob("hint-model-v*")}
    assert kept == {f"hint-model-v{n + 1}.zip" for n in range(VERSION)}


def test_a_version_1_hint_model_opens_whole(tmp_path):
    save_hint_model(read_hint_model(V1), tmp_path / "again.zip")
    again, original = members((tmp_path / "again.zip").read_bytes()), members(V1.read_bytes())
    del again["vector_scales"], original["vector_scales"]  # they are worked out anew
    assert again == original


def test_a_version_1_hint_model_still_judges_as_it_did():
    analyser = Analyser(bundled_model(), Settings(), read_hint_model(V1))
    hints = Analysis(analyser, PLAIN, "She walk to the the ferry. It is a old boat.").findings()
    assert [hint.replacements[0] for hint in hints] == ["walks", "the", "an"]


def test_the_bundled_hint_model_works_with_another_english_tagger():
    analyser = Analyser(read_model(DATA / "model-v1.json"), Settings())
    hints = Analysis(analyser, PLAIN, "The dog can runs in the the run.").findings()
    assert "repeated-word" in [hint.code for hint in hints]


def test_the_bundled_hint_model_is_small_and_holds_no_sentences():
    assert BUNDLED_HINT_MODEL.stat().st_size < 12_000_000
    header = members(BUNDLED_HINT_MODEL.read_bytes())["model.json"].decode()
    assert max(len(text.split()) for text in re.findall(r'^"(.*)"', header, re.M)) <= 6


DAMAGED = {
    "empty": (b"", "not a tbl-lsp hint model"),
    "tagger": ((DATA / "model-v1.json").read_bytes(), "`tbl-lsp train-hints` makes one"),
    "cut short": (V1.read_bytes()[:5000], "damaged hint model"),
    "other zip": (changed({"format": "other"}), "not a tbl-lsp hint model"),
    "newer": (changed({"version": VERSION + 1}), "upgrade tbl-lsp"),
    "version": (changed({"version": "1"}), "bad version"),
    "missing": (changed(rates=None), "'rates' is missing"),
    "short": (changed(rates=b"\0\0"), "damaged hint model"),
    "not finite": (filled("inputs", b"\xff"), "bad inputs"),
    "out of range": (filled("meant", b"\x7f"), "bad meant"),
    "clues": (changed({"clues": []}), "bad clue_weights"),
    "markup": (changed({"words": ["", "<b>"]}), "bad words"),
    "trust": (changed({"trust": {}}), "bad trust"),
    "bomb": (changed(rates=bytes(70_000_000)), "unpacks to more than"),
}


@pytest.mark.parametrize(("data", "message"), DAMAGED.values(), ids=DAMAGED)
def test_a_damaged_hint_model_is_named_with_the_cause(cli, tmp_path, data, message):
    (tmp_path / "hints.zip").write_bytes(data)
    (tmp_path / "tbl-lsp.toml").write_text('hint_model = "hints.zip"')
    status, out, err = cli("check", "-", stdin=b"Eat a egg.")
    assert (status, out) == (2, "")
    assert "hints.zip: " in err and message in err


@pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="needs named pipes")
def test_a_pipe_is_refused_at_once(tmp_path):
    os.mkfifo(tmp_path / "pipe")
    with pytest.raises(TblError, match="not a regular file"):
        read_hint_model(tmp_path / "pipe")


def test_the_server_follows_the_hint_model_and_keeps_the_last_good(client, tmp_path):
    def save(data):
        (tmp_path / "new").write_bytes(data)
        (tmp_path / "new").replace(tmp_path / "hints.zip")

    save(V1.read_bytes())
    client.initialize(rootUri=tmp_path.as_uri(), initializationOptions={"hint_model": "hints.zip"})
    client.open(URI, MISSING_WORD)
    assert client.codes(URI) == []
    save(BUNDLED_HINT_MODEL.read_bytes())
    assert client.codes(URI) == ["missing-word"]
    save(b"PK")
    assert "last good model" in client.warning()


def test_the_server_follows_the_sensitivity(client):
    client.initialize()
    client.open(URI, "You need restart the server.")
    assert client.codes(URI) == ["missing-word"]
    settings = {"tbl-lsp": {"sensitivity": "low"}}
    client.notify("workspace/didChangeConfiguration", {"settings": settings})
    assert client.codes(URI) == []
