"""Files that a stranger's project leads to: pipes, devices, bombs and links."""

import gzip
import os
import resource
import subprocess
import sys

import pytest

from tests.support import DATA, flagged, write

MEMORY_CAP = 1_500_000_000


def capped(folder, *words):
    return subprocess.run(
        [sys.executable, "-m", "tbl_lsp", *words],
        cwd=folder,
        capture_output=True,
        text=True,
        timeout=60,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (MEMORY_CAP, MEMORY_CAP)),
    )


def bomb(path):
    path.write_bytes(gzip.compress(b" " * 10_000_000) * 300)


def sparse(path):
    path.touch()
    os.truncate(path, 3_000_000_000)


def empty_lists(path):
    path.write_bytes(gzip.compress(b"[" + b"[]," * 30_000_000 + b"[]]", 1))


@pytest.mark.parametrize(
    ("setting", "make", "cause"),
    [
        ("model", os.mkfifo, "not a regular file"),
        ("model", bomb, "limit of 100 MB when unpacked"),
        ("model", sparse, "limit of 100 MB"),
        ("model", empty_lists, "more than 10,000,000 values"),
        ("hint_model", os.mkfifo, "not a regular file"),
        ("hint_model", sparse, "limit of 64 MB"),
    ],
)
def test_a_model_that_would_hang_or_exhaust_memory_is_refused(tmp_path, setting, make, cause):
    write(tmp_path, {"tbl-lsp.toml": f'{setting} = "m"', "a.md": "Eat a egg."})
    make(tmp_path / "m")
    run = capped(tmp_path, "check", ".")
    assert (run.returncode, cause in run.stderr, "Traceback" in run.stderr) == (2, True, False)


def test_a_device_is_refused_as_a_model(tmp_path):
    write(tmp_path, {"tbl-lsp.toml": 'model = "/dev/zero"', "a.md": "Eat a egg."})
    run = capped(tmp_path, "check", "a.md")
    assert (run.returncode, "/dev/zero: cannot read: not a regular" in run.stderr) == (2, True)


@pytest.mark.parametrize("name", ["tbl-lsp.toml", "pyproject.toml", "b.md", ".gitignore"])
def test_a_pipe_in_a_folder_is_refused(tmp_path, name):
    write(tmp_path, {"a.md": "Eat a egg."})
    subprocess.run(["git", "init", "-q"], cwd=tmp_path, check=True)
    os.mkfifo(tmp_path / name)
    run = capped(tmp_path, "check", ".")
    assert (run.returncode, f"{name}: cannot read: not a regular" in run.stderr) == (2, True)


def test_a_bomb_in_a_corpus_folder_is_refused(tmp_path):
    bomb(tmp_path / "a.conllu.gz")
    run = capped(tmp_path, "evaluate", ".")
    assert (run.returncode, "limit of 300 MB when unpacked" in run.stderr) == (2, True)


def test_named_files_may_be_pipes(tmp_path):
    script = f'"$0" -m tbl_lsp tag --model <(cat "{DATA}/model-v1.json") <(echo We left.)'
    run = subprocess.run(["bash", "-c", script, sys.executable], capture_output=True, text=True)
    assert (run.returncode, run.stdout[:3]) == (0, "We/")


@pytest.mark.parametrize("name", ["tbl-lsp.toml", "m"])
def test_the_server_reports_a_pipe_once_and_goes_on(client, tmp_path, name):
    os.mkfifo(tmp_path / name)
    uri = (tmp_path / "a.md").as_uri()
    client.initialize(
        rootUri=tmp_path.as_uri(), initializationOptions={"model": "m" * (name == "m")}
    )
    client.open(uri, "Eat a egg.")
    assert client.codes(uri) == ["a-an"]
    assert "not a regular file" in client.warning()
    client.notify("textDocument/didSave", {"textDocument": {"uri": uri}})
    assert client.hover(uri, 0, 0)
    assert [m for m in client.unread if m.get("method") == "window/showMessage"] == []


@pytest.fixture
def project(tmp_path):
    write(tmp_path, {"outside.md": "Eat a egg.", "outside.toml": "checks.a-an = false\n"})
    write(tmp_path, {"project/a.md": "Eat a egg.", "project/run.py": "a = 'a egg'"})
    return tmp_path / "project"


def test_a_folder_leads_nowhere_outside_itself(cli, project):
    for name, target in {"b.md": "../outside.md", "up": "..", "c.md": "run.py"}.items():
        (project / name).symlink_to(target)
    (project / "same.md").symlink_to("a.md")
    assert flagged(cli, "project") == ["project/a.md"]
    outcome = cli("check", "--fix", "project")
    assert (outcome.status, outcome.err.count("skipped, as it is a link")) == (0, 3)
    assert (project.parent / "outside.md").read_text() == "Eat a egg."
    assert (project / "run.py").read_text() == "a = 'a egg'"


def test_a_corpus_folder_leads_nowhere_outside_itself(cli, tmp_path):
    write(tmp_path, {"corpus/a.txt": "We/PRP left/VBD"})
    (tmp_path / "corpus" / "b.txt").symlink_to(DATA / "tiny.conllu")
    outcome = cli("evaluate", "corpus")
    assert (outcome.out[:7], "b.txt: skipped" in outcome.err) == ("2 words", True)


def test_settings_may_be_a_link_only_within_the_project(cli, project):
    (project / "tbl-lsp.toml").symlink_to("../outside.toml")
    outcome = cli("check", "project")
    assert (outcome.status, "tbl-lsp.toml: skipped" in outcome.err) == (1, True)
    assert flagged(cli, ".") == ["outside.md"]


@pytest.mark.parametrize("target", ["outside.toml", "missing.toml"])
def test_turning_a_check_off_never_writes_through_a_link(client, project, target):
    (project / "tbl-lsp.toml").symlink_to(f"../{target}")
    before = {path: path.read_bytes() for path in project.parent.glob("*.*")}
    uri = (project / "a.md").as_uri()
    client.initialize(rootUri=project.as_uri())
    client.open(uri, "Go to the the shop.")
    command = {"command": "tbl-lsp.turnOffCheck", "arguments": [uri, "repeated-word"]}
    client.request("workspace/executeCommand", command)
    assert "skipped, as it is a link" in client.warning()
    assert {path: path.read_bytes() for path in project.parent.glob("*.*")} == before


def test_a_model_is_not_read_through_a_link_that_leaves_the_project(cli, project):
    (project / "m.json").symlink_to(DATA / "model-v2.json")
    write(project, {"tbl-lsp.toml": 'model = "m.json"'})
    outcome = cli("check", "project")
    assert (outcome.status, "m.json: skipped" in outcome.err) == (1, True)
