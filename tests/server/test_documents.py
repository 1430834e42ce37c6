import json
import random

import pytest

from tbl_lsp.server.documents import local_path
from tests.lsp_client import position, span
from tests.server.support import URI


def test_a_huge_buffer_is_refused_once(client):
    client.initialize()
    client.open(URI, "a egg " * 2_000_000)
    assert (client.codes(URI), "10 MB" in client.warning()) == ([], True)


def test_source_code_that_no_reader_knows_gets_no_hints(client):
    client.initialize()
    client.open("file:///a/Main.kt", "val a = a egg", "kotlin")
    assert client.codes("file:///a/Main.kt") == []


PIECES = [
    "She walk home. ", "a egg ", "the ", "the\n", "\n", "\n\n", "\r\n", "\r", "🚲", "é", "\u2028", "\x0c",
    "\ud800 ", "\n```\n", "- ", "`", "<!--", "-->", "<!-- tbl-lsp: ignore -->", "",
]  # fmt: skip


def column(text, encoding):
    unit = {"utf-8": 1, "utf-16": 2, "utf-32": 4}[encoding]
    return len(text.encode(encoding + "-le" * (unit > 1), "surrogatepass")) // unit


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "utf-32"])
@pytest.mark.parametrize("language", ["markdown", "plaintext"])
def test_random_edits_give_the_diagnostics_of_a_fresh_open(client, encoding, language):
    chance, text, compared = random.Random(encoding + language), "", 0
    assert (
        client.initialize({"general": {"positionEncodings": [encoding]}})["positionEncoding"]
        == encoding
    )
    client.open(URI, text, language)

    def place(offset):
        lines = text[:offset].replace("\r\n", "\n").replace("\r", "\n").split("\n")
        at_line_end = text[offset : offset + 1] in ("", "\r", "\n")
        return position(
            len(lines) - 1, column(lines[-1], encoding) + 9 * at_line_end * chance.randrange(2)
        )

    for _ in range(100):
        offsets = [n for n in range(len(text) + 1) if text[n - 1 : n + 1] != "\r\n"]
        first = chance.randrange(len(offsets))
        start, end = offsets[first], chance.choice(offsets[first : first + 12])
        new = "".join(chance.choices(PIECES, k=2)) + " "
        client.change(URI, {"start": place(start), "end": place(end)}, new)
        text = text[:start] + new + text[end:]
        client.open("untitled:fresh", text, language)
        found = client.diagnostics(URI)
        assert found == client.diagnostics("untitled:fresh"), json.dumps(text)
        compared += len(found)
    assert compared > 30 and client.log == ""


@pytest.mark.parametrize("asks_for_fixes", [False, True])
def test_a_guess_about_long_code_is_put_right_at_a_pause_and_before_any_fix(client, asks_for_fixes):
    client.initialize(initializationOptions={"comments": True})
    client.open(URI, "echo\n# One.\nls\n# Eat a egg now.\nEOF\n" + "ls\n" * 7000, "sh")
    assert client.codes(URI) == ["a-an"]
    client.change(URI, span(0, 0, 0, 4), "cat <<EOF")
    assert client.codes(URI) == ["a-an"]
    if asks_for_fixes:
        assert client.actions(URI, span(3, 6)) == []
    assert client.codes(URI) == []


def test_a_notebook_on_a_network_share_keeps_its_host():
    cell = local_path("vscode-notebook-cell://host/share/a.ipynb#W0sZmlsZQ%3D%3D")
    assert cell == local_path("file://host/share/a.ipynb") and "host" in str(cell)
