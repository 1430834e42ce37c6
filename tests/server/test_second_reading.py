"""The encoder in a real server: its hints follow the plain ones, and never flicker."""

import os
from unittest import mock

import pytest

from tests.encoders import REAL_DATA_HOME, needs_encoder
from tests.lsp_client import PUBLISH, Client, span
from tests.server.support import BOOK, MARKDOWN, PULL, URI, configure

TEXT = "Eat a egg.\n\nThis is final part of the guide.\n"
BOTH = ["a-an", "missing-article"]


@pytest.fixture
def server():
    with mock.patch.dict(os.environ, REAL_DATA_HOME), Client() as client:
        yield client
        assert "Traceback" not in client.log


def opened(client, text=TEXT, last="missing-article"):
    """Return each list of codes that is published, until the encoder's hint has come."""
    client.open(URI, text)
    seen = [client.codes(URI)]
    while last not in seen[-1]:
        seen.append(client.codes(URI))
    return seen


@needs_encoder
def test_plain_hints_come_first_and_the_encoders_have_hover_and_a_fix(server):
    server.initialize(MARKDOWN)
    seen = opened(server)
    assert (seen[0], seen[-1]) == (["a-an"], BOTH)
    assert "An article seems to be missing" in server.hover(URI, 2, 9)
    assert server.actions(URI, span(2, 9))[0]["title"] == "is final → is the final"
    [fix_all] = server.actions(URI, span(0, 0), only=["source.fixAll"])
    assert fix_all["title"].endswith("(1)")


@needs_encoder
def test_a_hint_stays_through_edits_around_it_and_goes_at_once_when_fixed(server):
    server.initialize()
    opened(server)
    edits = [(span(2, 31), letter) for letter in "koob "] + [(span(0, 0), "\n")]
    for range, new in [*edits, (None, "\n" + TEXT.replace("guide", "manual"))]:
        server.change(URI, range, new)
        assert server.codes(URI) == BOTH
    configure(server, words=["widgit"])
    assert server.codes(URI) == BOTH
    server.change(URI, span(3, 8), "the ")
    assert server.codes(URI) == ["a-an"]
    published = [m["params"]["diagnostics"] for m in server.unread if m.get("method") == PUBLISH]
    assert all(len(items) == 2 for items in published)


@needs_encoder
def test_a_withdrawn_hint_stays_withdrawn_through_edits(server):
    server.initialize()
    seen = opened(server, "Virtue or excellence is determined by the purpose.\n\n" + TEXT)
    assert (seen[0], seen[-1]) == (["confused-word", "a-an"], BOTH)
    server.change(URI, span(0, 49), " of a thing")
    assert server.codes(URI) == BOTH


@needs_encoder
def test_the_setting_turns_it_off_and_on_without_a_restart(server):
    server.initialize()
    opened(server)
    configure(server, encoder="off")
    assert server.codes(URI) == ["a-an"]
    configure(server, encoder="on")
    assert [server.codes(URI), server.codes(URI)] == [["a-an"], BOTH]


@needs_encoder
def test_a_client_that_pulls_is_asked_to_when_the_encoder_is_done(server):
    server.initialize(PULL)
    server.open(URI, TEXT)
    while len(items := server.ask("diagnostic", URI)["items"]) < 2:
        server.wait(lambda message: message.get("method") == "workspace/diagnostic/refresh")
    assert [item["code"] for item in items] == BOTH


@needs_encoder
def test_it_answers_and_shuts_down_while_the_encoder_reads_a_book(server):
    server.initialize()
    opened(server)
    server.open("untitled:book", BOOK[:20_000])
    server.diagnostics("untitled:book")
    assert server.hover("untitled:book", 0, 13).startswith("VERB")
    server.request("shutdown")
    server.notify("exit")
    assert server.process.wait(30) == 0


def test_a_required_encoder_that_is_absent_gets_one_warning(client):
    client.initialize(initializationOptions={"encoder": "on"})
    client.open(URI, TEXT)
    assert "tbl-lsp encoder install" in client.warning() and client.codes(URI) == ["a-an"]
    client.open("untitled:other", TEXT)
    client.notify("textDocument/didSave", {"textDocument": {"uri": URI}})
    client.hover(URI, 0, 0)
    assert not any(message.get("method") == "window/showMessage" for message in client.unread)
