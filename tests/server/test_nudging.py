import time

import pytest

from tests.lsp_client import span
from tests.server.support import choose


def is_nudge(message):
    return message.get("method") == "$/tbl-lsp/nudge"


def turn_a_check_off(client, folder, name):
    client.initialize(rootUri=folder.as_uri(), **({"clientInfo": {"name": name}} if name else {}))
    uri = (folder / "a.md").as_uri()
    client.open(uri, "Eat a egg.")
    assert client.codes(uri) == ["a-an"]
    choose(client, uri, span(0, 4), "Turn off a-an in this project")
    assert client.codes(uri) == []
    return uri


@pytest.mark.parametrize("name", ["Eglot", None])
def test_emacs_is_nudged_after_a_command(client, tmp_path, name):
    turn_a_check_off(client, tmp_path, name)
    assert "id" not in client.wait(is_nudge)


def test_another_editor_is_not_nudged(client, tmp_path):
    uri = turn_a_check_off(client, tmp_path, "Neovim")
    time.sleep(0.5)  # past the first two nudges
    client.hover(uri, 0, 0)
    assert not any(map(is_nudge, client.unread))
