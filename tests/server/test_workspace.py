"""Status, pausing, and checking the files that are not open."""

import sys

import pytest

from tests.server.support import BOOK, URI
from tests.support import write

OURS = {"experimental": {"tblLspStatus": True}}
CHECK = "tbl-lsp/checkWorkspace"


def state(client):
    return client.wait(lambda m: m.get("method") == "tbl-lsp/status")["params"]["state"]


def test_the_status_follows_checking_and_pausing(client):
    client.initialize(OURS)
    client.open(URI, "Eat a egg.")
    assert (state(client), client.codes(URI), state(client)) == ("checking", ["a-an"], "ready")
    for uris in ([URI], [""]):
        client.notify("tbl-lsp/pause", {"uris": uris})
        assert (state(client), client.codes(URI)) == ("off", [])
        client.notify("tbl-lsp/pause", {"uris": []})
        assert (state(client), client.codes(URI), state(client)) == ("checking", ["a-an"], "ready")


def test_closed_files_are_checked_with_the_editors_settings(client, tmp_path):
    names = "open.md", "docs/a.rst", "skip/b.md", "c.py", "node_modules/d.md"
    write(tmp_path, dict.fromkeys(names, "We recieve a egg.\n") | {"bad.ipynb": "{"})
    options = {"exclude": ["skip/"], "checks": {"a-an": "off"}}
    client.initialize(rootUri=tmp_path.as_uri(), initializationOptions=options)
    client.open((tmp_path / "open.md").as_uri(), "Fine.")
    result = client.request(CHECK, {})
    [file], [error] = result["files"], result["errors"]
    assert file["uri"] == (tmp_path / "docs" / "a.rst").as_uri()
    assert [hint["code"] for hint in file["diagnostics"]] == ["spelling"] and "bad.ipynb" in error


def test_the_check_reports_progress_and_can_be_cancelled(client, tmp_path):
    write(tmp_path, {"a.md": BOOK, "b.md": BOOK})
    client.initialize(rootUri=tmp_path.as_uri())
    request = client.begin(CHECK, {})
    progress = client.wait(lambda m: m.get("method") == "tbl-lsp/workspaceProgress")
    assert progress["params"] == {"done": 0, "total": 2}
    client.notify("$/cancelRequest", {"id": request})
    assert client.response(request)["error"]["code"] == -32800


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux allows such a name")
def test_a_name_that_is_not_utf_8_is_checked(client, tmp_path):
    write(tmp_path, {"x\udcff.md": "Eat a egg."})
    client.initialize(rootUri=tmp_path.as_uri())
    assert len(client.request(CHECK, {})["files"]) == 1
