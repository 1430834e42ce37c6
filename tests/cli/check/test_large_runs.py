"""Many files are checked together and on all cores, and give what each would alone."""

import json
import os
import signal
import subprocess
import sys
import time

import psutil
import pytest

from tbl_lsp.analysis.checking import workers
from tests.lsp_client import SERVER
from tests.support import write

FILES = {
    f"{n:02}.md": f"On day {n}, we eat a egg.\n\nThey recieve the the mail.\n" for n in range(30)
}
FILES |= {"own/tbl-lsp.toml": 'checks.a-an = "off"', "own/a.md": "Eat a egg in the the inn."}


@pytest.fixture
def in_workers(monkeypatch):
    """Counts the batches that workers answer."""
    answered, original = [], workers.Workers._in_workers
    monkeypatch.setattr(workers, "_WORTH_A_WORKER", 100)
    monkeypatch.setattr(workers, "_SMALLEST_BATCH", 50)
    monkeypatch.setattr(workers, "cores", lambda: 2)

    def counting(*given):
        for found in original(*given):
            answered.extend([found] * bool(found))
            yield found

    monkeypatch.setattr(workers.Workers, "_in_workers", counting)
    return answered


def hints(cli, *words):
    return json.loads(cli("check", "--no-cache", "--format", "json", *words).out)


@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_workers_give_each_files_own_hints_in_order(cli, tmp_path, monkeypatch, in_workers, method):
    if method == "fork" and sys.platform != "linux":
        pytest.skip("only Linux forks")
    write(tmp_path, FILES)
    monkeypatch.setattr(workers, "_START_METHOD", method)
    together = hints(cli, ".")
    assert len(in_workers) > 4 and len(together) == 91
    monkeypatch.setattr(workers, "cores", lambda: 1)
    assert together == [hint for name in FILES if name.endswith(".md") for hint in hints(cli, name)]


def test_files_in_several_groups_are_all_fixed(cli, tmp_path, monkeypatch, in_workers):
    write(tmp_path, FILES)
    monkeypatch.setattr("tbl_lsp.cli.check.command._CHARACTERS_FOR_EACH_CORE", 300)
    assert "Applied 91 fixes. 0 hints in 31 files." in cli("check", "--fix", ".").err
    assert (
        tmp_path / "29.md"
    ).read_text() == "On day 29, we eat an egg.\n\nThey receive the mail.\n"


def refuse(*_):
    raise PermissionError


def die(_):
    os._exit(1)


@pytest.mark.parametrize(
    ("name", "failure"),
    [
        ("concurrent.futures.ProcessPoolExecutor", refuse),
        ("tbl_lsp.analysis.checking.workers._find", die),
    ],
)
def test_the_run_goes_on_without_workers(cli, tmp_path, monkeypatch, in_workers, name, failure):
    write(tmp_path, FILES)
    monkeypatch.setattr(name, failure)
    assert (len(hints(cli, ".")), in_workers) == (91, [])


def test_a_file_that_is_saved_during_the_run_is_not_overwritten(cli, tmp_path, monkeypatch):
    write(tmp_path, {"a.md": "Eat a egg."})
    check = workers.Workers.check
    monkeypatch.setattr(
        workers.Workers,
        "check",
        lambda *given: write(tmp_path, {"a.md": "New work."}) or check(*given),
    )
    outcome = cli("check", "--fix", "a.md")
    assert (outcome.status, "a.md: not fixed" in outcome.err) == (2, True)
    assert (tmp_path / "a.md").read_text() == "New work."


@pytest.mark.skipif(workers.cores() < 2 or os.name != "posix", reason="needs two cores and signals")
@pytest.mark.parametrize("interrupts", [0, 1, 2])
def test_no_worker_outlives_the_command(tmp_path, interrupts):
    write(tmp_path, {"a.md": "".join(f"On day {n}, we eat an egg.\n\n" for n in range(9000))})
    command = subprocess.Popen(
        [*SERVER, "check", tmp_path],
        stdout=subprocess.DEVNULL,
        stderr=subprocess.PIPE,
        start_new_session=True,
        # A job in the background starts with this signal ignored.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    parent = psutil.Process(command.pid)
    while not (children := parent.children()) or min(c.cpu_times().user for c in children) < 0.1:
        assert command.poll() is None
        time.sleep(0.01)
    os.killpg(command.pid, signal.SIGINT) if interrupts else command.kill()
    if interrupts == 2:
        time.sleep(0.2)
        command.send_signal(signal.SIGINT)
    # The pipe closes only when every process that holds it has gone.
    said = command.communicate(timeout=120)[1]
    assert said == b"tbl-lsp: interrupted\n" * interrupts or (
        interrupts == 2 and b"Traceback" not in said
    )


def test_a_path_through_a_linked_folder_is_not_taken_for_a_changed_file(cli, tmp_path):
    write(tmp_path, {"real/a.md": "Eat a egg.", "real/sub/b.md": ""})
    (tmp_path / "link").symlink_to("real/sub")
    assert cli("check", "--fix", "link/../a.md").status == 0
    assert (tmp_path / "real" / "a.md").read_text() == "Eat an egg."
