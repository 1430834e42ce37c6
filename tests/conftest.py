import gc
import os
import subprocess
from functools import partial

import pytest
from hypothesis import HealthCheck, settings

from tests.forked_server import CAN_FORK, ForkedServer
from tests.lsp_client import Client

# As in the command itself: BLAS threads and frequent garbage collection only slow the work down.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
gc.set_threshold(100_000, 10, 10)
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)  # or each subprocess would compile the package
# An encoder that the developer has installed must not change the hints, except where a test asks.
os.environ.setdefault("TBL_LSP_REAL_DATA_HOME", os.environ.get("XDG_DATA_HOME", ""))
os.environ.pop("TBL_LSP_DATA_HOME", None)
# Nor must their personal dictionary.
os.environ["XDG_DATA_HOME"] = os.environ["XDG_CONFIG_HOME"] = os.path.join(
    os.path.dirname(__file__), "data", "no-such-folder"
)
# Nor may a test touch their cache. See also `cache_home`.
os.environ["TBL_LSP_CACHE_HOME"] = os.path.join(__file__, "no-such-folder")

pytest.register_assert_rewrite("tests.support")
from tests.support import run_command  # noqa: E402

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


def pytest_collection_modifyitems(items):
    """Start the longest tests first, so that no core is left to finish them alone."""
    items.sort(key=lambda item: item.path.parent.name not in ("editors", "analysis"))


@pytest.fixture(autouse=True)
def cache_home(tmp_path_factory, monkeypatch):
    """Each test starts with an empty cache of its own."""
    monkeypatch.setenv("TBL_LSP_CACHE_HOME", str(folder := tmp_path_factory.mktemp("cache")))
    return folder


@pytest.fixture
def cli(capsys, monkeypatch, tmp_path):
    """Runs tbl-lsp in an empty folder."""
    monkeypatch.chdir(tmp_path)
    return partial(run_command, capsys, monkeypatch)


@pytest.fixture
def git(tmp_path, tmp_path_factory, monkeypatch):
    config = tmp_path_factory.mktemp("home") / "config"
    config.write_text("[user]\nname = Test\nemail = test@example.org\n")
    monkeypatch.setenv("GIT_CONFIG_GLOBAL", str(config))

    def run(*words):
        subprocess.run(["git", *words], cwd=tmp_path, check=True, capture_output=True)

    run("init", "-b", "main")
    return run


@pytest.fixture
def client():
    with Client(start=ForkedServer if CAN_FORK else None) as started:
        yield started


@pytest.fixture(autouse=True)
def no_check_fails(caplog):
    """A check that raises is only logged, which must not hide it from the tests."""
    yield
    assert [
        r.getMessage() for r in caplog.get_records("call") if r.name.startswith("tbl_lsp")
    ] == []
