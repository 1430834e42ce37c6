import pytest

from tests.lsp_client import Client
from tests.server.support import MARKDOWN, URI


@pytest.fixture(scope="module")
def shared_client():
    with Client() as started:
        started.initialize(MARKDOWN)
        yield started


@pytest.fixture
def ready(shared_client):
    """A server that several tests share; none may leave it broken."""
    yield shared_client
    shared_client.close(URI)
    assert "Traceback" not in shared_client.log
