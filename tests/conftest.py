from functools import partial

import pytest
from hypothesis import HealthCheck, settings

from tests.lsp_client import Client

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


@pytest.fixture
def cli(capsys, monkeypatch, tmp_path):
    """Runs tbl-lsp in an empty folder."""
    monkeypatch.chdir(tmp_path)
    return partial(run_command, capsys, monkeypatch)


@pytest.fixture
def client():
    with Client() as started:
        yield started


@pytest.fixture(autouse=True)
def no_check_fails(caplog):
    """A check that raises is only logged, which must not hide it from the tests."""
    yield
    assert [
        r.getMessage() for r in caplog.get_records("call") if r.name.startswith("tbl_lsp")
    ] == []
