"""Downloading a treebank, from a mirror on this machine."""

import hashlib
import socket
import threading
from functools import partial
from http.server import HTTPServer, SimpleHTTPRequestHandler

import pytest

import tbl_lsp
from tbl_lsp.training.corpora import treebanks
from tests.support import DATA

TINY = DATA / "tiny.conllu"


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
