"""`tbl-lsp encoder`, with a tiny base model on a local server in place of Hugging Face."""

import errno
import json
import threading
from dataclasses import replace
from functools import partial
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from types import SimpleNamespace

import numpy as np
import pytest
from filelock import FileLock

import tbl_lsp
from tbl_lsp.encoder_setup import download, installing, store
from tbl_lsp.hints.models.encoder import adapter as adapters
from tbl_lsp.hints.models.encoder.encoder_inputs import Word
from tests.encoders import needs_libraries, write_tiny_base
from tests.support import DATA

MISTAKE = b"Eat a egg.\n"
INSTALL = "encoder", "install"


@pytest.fixture(autouse=True)
def own_data_folder(monkeypatch, tmp_path):
    monkeypatch.setenv("XDG_DATA_HOME", str(tmp_path / "data"))


@pytest.fixture
def hub(monkeypatch, tmp_path):
    """Makes the saved version 1 adapter the bundled one, and serves its base."""
    base, bundled = tmp_path / "base", tmp_path / "bundled.npz"
    digests = write_tiny_base(base)
    adapter = replace(adapters.read_adapter(DATA / "adapter-v1.npz"), base=digests)
    adapters.save_adapter(adapter, bundled)
    state = SimpleNamespace(base=base, adapter=adapter, requests=[], spoil=bytes, status=200)

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            state.requests.append(self.path)
            body = (base / self.path.rpartition("/")[2]).read_bytes()
            self.send_response(state.status)
            self.end_headers()
            self.wfile.write(state.spoil(body))

        def log_message(self, *_):
            pass

    monkeypatch.setattr(adapters, "BUNDLED_ADAPTER", bundled)
    monkeypatch.setattr(download, "BASE_DIGESTS", digests)
    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        state.address = f"http://127.0.0.1:{server.server_port}"
        monkeypatch.setenv("HF_ENDPOINT", state.address + "/")
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        yield state
        server.shutdown()


def state_of(cli):
    return json.loads(cli("encoder", "status", "--format", "json").out)["state"]


def contents():
    files = (p for p in store.store_folder().rglob("*") if p.name != "lock")
    return {path: path.is_file() and path.read_bytes() for path in files}


def outdate(hub):
    """Bundle another adapter, as an upgrade may."""
    weights = {name: 2 * array for name, array in hub.adapter.weights.items()}
    adapters.save_adapter(replace(hub.adapter, weights=weights), adapters.BUNDLED_ADAPTER)


@needs_libraries
def test_install_status_and_remove(cli, hub):
    assert (state_of(cli), cli("encoder", "status").status) == ("absent", 1)
    status, out, err = cli(*INSTALL)
    assert (status, "Installed" in out, "Downloading: 100%" in err) == (0, True, True)
    assert all(f"/resolve/{download.BASE_REVISION}/" in path for path in hub.requests)
    assert "model.safetensors" not in {path.name for path in contents()}
    assert "is ready" in cli("encoder", "status").out
    assert "already" in cli(*INSTALL).out and len(hub.requests) == 3
    assert "Removed" in cli("encoder", "remove").out
    assert (state_of(cli), contents()) == ("absent", {})
    assert "not installed" in cli("encoder", "remove").out


@needs_libraries
def test_a_version_1_adapter_installs_offline_and_scores_as_it_did(cli, hub, tmp_path, monkeypatch):
    import ctranslate2

    own = adapters.BUNDLED_ADAPTER.rename(tmp_path / "own.npz")
    assert cli(*INSTALL, "--from", hub.base, "--adapter", own).status == 0
    own.unlink()
    assert hub.requests == [] and "your own adapter" in cli("encoder", "status").out
    # Without VNNI, 8-bit products saturate, which moves a model this small a long way.
    in_floats = partial(ctranslate2.Encoder, compute_type="float32")
    monkeypatch.setattr(ctranslate2, "Encoder", lambda folder, **_: in_floats(folder))
    [scores] = store.load_installed().score([[Word("It"), Word("sort"), Word("tasks")]])
    assert np.allclose(scores.wrong, [-0.29, 0.76, -0.27], atol=0.05)
    assert np.allclose(scores.missing, [-0.97, -0.90, -0.89], atol=0.05)


@needs_libraries
def test_a_proxy_is_used(cli, hub, monkeypatch):
    monkeypatch.setenv("http_proxy", hub.address)
    monkeypatch.setenv("no_proxy", "")
    assert cli(*INSTALL).status == 0
    assert all(path.startswith(hub.address) for path in hub.requests)  # as a proxy is asked


def _fail_with(error):
    def fail(*_):
        raise error

    return fail


FAILURES = {
    "SHA-256 is wrong": lambda hub, patch: setattr(hub, "spoil", lambda body: body[:-1]),
    "larger than": lambda hub, patch: patch(download, "BASE_SIZE", 1000),
    "404": lambda hub, patch: setattr(hub, "status", 404),
    "HF_ENDPOINT must": lambda hub, patch: patch(download, "endpoint", hub.base.as_uri),
    "too full": lambda hub, patch: patch("shutil.disk_usage", lambda _: SimpleNamespace(free=9)),
    "No space": lambda hub, patch: patch("os.fsync", _fail_with(OSError(errno.ENOSPC, "No space"))),
    "interrupted": lambda hub, patch: patch(installing, "convert", _fail_with(KeyboardInterrupt())),
}


@needs_libraries
@pytest.mark.parametrize("cause", FAILURES)
def test_a_failed_install_says_why_and_leaves_what_was_there(cli, hub, monkeypatch, cause):
    cli(*INSTALL, "--from", hub.base)
    before = contents()
    outdate(hub)
    FAILURES[cause](hub, monkeypatch.setattr)
    status, _, err = cli(*INSTALL)
    assert status in (2, 130) and cause in err.splitlines()[-1]
    assert contents() == before


@needs_libraries
def test_a_second_install_waits_its_turn_and_clears_up_after_a_killed_one(cli, hub):
    (left := store.store_folder() / "model-killed").mkdir(parents=True)
    with FileLock(store.store_folder() / "lock"):
        assert "another install" in cli(*INSTALL).err and left.exists()
    assert cli(*INSTALL).status == 0 and not left.exists()


@needs_libraries
def test_the_wrong_files_are_refused(cli, hub):
    assert "nowhere/config.json: cannot read" in cli(*INSTALL, "--from", "nowhere").err
    assert "not a tbl-lsp adapter" in cli(*INSTALL, "--adapter", hub.base / "config.json").err
    assert "another base" in cli(*INSTALL, "--adapter", DATA / "adapter-v1.npz").err
    (hub.base / "tokenizer.json").write_text("{}")
    assert "tokenizer.json: not the file" in cli(*INSTALL, "--from", hub.base).err
    assert state_of(cli) == "absent"


def _write(name, text):
    return lambda hub: next(store.store_folder().rglob(name)).write_text(text)


@needs_libraries
@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (outdate, "another version"),
        (_write("model.bin", "x"), "model.bin: this file of the encoder is damaged"),
        (lambda hub: next(store.store_folder().rglob("vectors.f16")).unlink(), "cannot read"),
        (_write(store.MANIFEST, "[]"), "manifest is damaged"),
        (_write(store.MANIFEST, '{"format": "tbl-lsp-encoder", "version": 2}'), "a newer tbl-lsp"),
    ],
)
def test_an_unusable_copy_gives_one_message_and_the_plain_hints(cli, hub, tmp_path, spoil, cause):
    cli(*INSTALL)
    spoil(hub)
    for name in ("a.md", "b.md"):
        (tmp_path / name).write_bytes(MISTAKE)
    status, out, err = cli("check", "a.md", "b.md")
    assert (status, out.count("a-an"), err.count(cause)) == (1, 2, 1)
    assert state_of(cli) == "unusable"
    assert cli(*INSTALL).status == 0 and state_of(cli) == "ready"
    assert len(list(store.store_folder().glob("model-*"))) == 1


@pytest.mark.parametrize(("setting", "status"), [("auto", 1), ("off", 1), ("on", 2)])
def test_its_absence_is_an_error_only_if_the_setting_is_on(cli, tmp_path, setting, status):
    (tmp_path / "tbl-lsp.toml").write_text(f'encoder = "{setting}"')
    outcome = cli("check", "-", stdin=MISTAKE)
    assert (outcome.status, "tbl-lsp encoder install" in outcome.err) == (status, setting == "on")


def test_python_asks_for_it_by_an_argument():
    assert len(tbl_lsp.check("Eat a egg.")) == 1
    with pytest.raises(tbl_lsp.TblError, match="not installed"):
        tbl_lsp.check("Eat a egg.", encoder=True)


def test_without_the_libraries_it_says_how_to_get_them(cli, monkeypatch):
    monkeypatch.setattr(store, "_LIBRARIES", ("no_such_library",))
    assert "pip install '.[encoder]'" in cli(*INSTALL).err
    assert state_of(cli) == "no-libraries"
