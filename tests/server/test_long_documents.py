"""A long document's hints come as they are found, starting where the writer is."""

import os
import sys
from itertools import pairwise
from unittest import mock

import psutil
import pytest

from tests.encoders import REAL_DATA_HOME, needs_encoder
from tests.lsp_client import Client, span
from tests.server.support import BOOK, PULL, URI, choose
from tests.support import write

LONG = BOOK[: BOOK.index("Paragraph 1500 ")]
PROGRESS = {"window": {"workDoneProgress": True}}


def lines(items):
    return {item["range"]["start"]["line"] for item in items}


def until_all(client, count=1500, uri=URI):
    seen = [lines(client.diagnostics(uri))]
    while len(seen[-1]) < count:
        seen.append(lines(client.diagnostics(uri)))
    return seen


def test_the_writers_screen_comes_first_and_no_hint_is_taken_back(client):
    client.initialize()
    client.open(URI, LONG)
    client.notify("tbl-lsp/viewing", {"uri": URI, "line": 2000})
    seen = until_all(client)
    assert {1980, 2000, 2040} <= seen[0] and 0 not in seen[0] and len(seen[0]) < 200
    assert all(earlier < later for earlier, later in pairwise(seen))


def test_a_fix_and_an_edit_do_not_wait_for_the_rest(client):
    client.initialize()
    client.open(URI, BOOK)
    assert client.actions(URI, span(6000, 19))[0]["title"] == "a error → an error"
    client.change(URI, span(7000, 19, 7000, 20), "an")
    shown = lines(client.diagnostics(URI))
    assert {6000, 7002} <= shown and 7000 not in shown and len(shown) < 3000


def test_fixing_all_waits_for_all(client):
    client.initialize()
    client.open(URI, LONG)
    [action] = client.actions(URI, span(0, 0), only=["source.fixAll"])
    assert action["title"].endswith("(1500)")


def test_a_client_that_pulls_is_asked_to_until_it_has_all(client):
    client.initialize(PULL)
    client.open(URI, LONG)
    counts = [len(client.ask("diagnostic", URI)["items"])]
    while counts[-1] < 1500:
        client.wait(lambda message: message.get("method") == "workspace/diagnostic/refresh")
        counts.append(len(client.ask("diagnostic", URI)["items"]))
    assert 0 < counts[0] < 1500


@pytest.mark.parametrize("is_closed", [False, True])
def test_progress_begins_and_ends(client, is_closed):
    def next_value():
        return client.wait(lambda m: m.get("method") == "$/progress")["params"]["value"]

    client.initialize(PROGRESS)
    client.open(URI, BOOK)
    values = [next_value()]
    if is_closed:
        client.close(URI)
    while values[-1]["kind"] != "end":
        values.append(next_value())
    shares = [value["percentage"] for value in values[:-1]]
    assert (values[0]["kind"], shares) == ("begin", sorted(shares))


def test_a_short_document_shows_no_progress(client):
    client.initialize(PROGRESS)
    client.open(URI, "Eat a egg.")
    assert client.codes(URI) == ["a-an"]
    client.hover(URI, 0, 0)
    assert client.unread == []


def test_what_check_has_read_opens_whole_at_once(cli, tmp_path, client):
    write(tmp_path, {"book.md": LONG})
    cli("check", "book.md")
    client.initialize()
    client.open(URI, LONG)
    assert len(client.diagnostics(URI)) == 1500


@pytest.mark.parametrize("is_on", [True, False])
def test_a_book_reopens_whole_at_once_unless_the_cache_is_off(client, is_on):
    client.initialize(initializationOptions={"cache": is_on})
    client.open(URI, LONG)
    until_all(client)
    client.close(URI)
    client.open(URI, LONG)
    assert (len(client.diagnostics(URI)) == 1500) == is_on


def test_adding_a_word_keeps_the_other_hints(client, tmp_path):
    uri = (tmp_path / "book.md").as_uri()
    client.initialize(rootUri=tmp_path.as_uri(), initializationOptions={"cache": False})
    client.open(uri, "We recieve it.\n\n" + LONG)
    until_all(client, 1501, uri)
    choose(client, uri, span(0, 5), "Add “recieve” to this project's words")
    assert client.codes(uri) == ["a-an"] * 1500


@needs_encoder
def test_the_encoder_starts_at_the_writers_screen_at_low_priority():
    text = "\n\n".join(f"This is final part of guide number {n}." for n in range(400))
    with mock.patch.dict(os.environ, REAL_DATA_HOME), Client() as client:
        client.initialize({"experimental": {"tblLspStatus": True}})
        client.open(URI, text)
        client.notify("tbl-lsp/viewing", {"uri": URI, "line": 700})
        first = until_all(client, 1)[-1]
        assert 700 in first and 0 not in first
        done = {"uri": URI, "state": "ready", "encoder": True}
        client.wait(lambda message: message.get("params") == done)
        threads = psutil.Process(client.process.pid).threads()
        if sys.platform == "linux":
            busiest = sorted(threads[1:], key=lambda thread: thread.user_time)[-1]
            assert os.getpriority(os.PRIO_PROCESS, busiest.id) >= 10
