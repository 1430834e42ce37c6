import pytest

from tests.lsp_client import Client, span
from tests.server.support import URI, choose
from tests.support import DATA


def test_quick_fixes_and_fix_all(ready):
    ready.open(URI, "She walk to a inn. She fed this dogs. We dont.")
    actions = ready.actions(URI, span(0, 5))
    assert [a["title"] for a in actions if a["kind"] == "quickfix"] == [
        "walk → walks",
        "Fix all safe spelling and grammar mistakes (2)",
        "Ignore “walk” here",
        "Ignore “walk” with a comment",
    ]
    assert actions[0]["isPreferred"]
    [fix_all] = ready.actions(URI, span(0, 0), ["source.fixAll"])
    assert fix_all["edit"]["changes"][URI] == [
        {"range": span(0, 12, 0, 13), "newText": "an"},
        {"range": span(0, 41, 0, 45), "newText": "don't"},
    ]
    assert actions[1]["edit"] == fix_all["edit"]
    assert ready.actions(URI, span(0, 0)) == []


def test_a_client_that_lists_source_actions_gets_fix_all_once(client):
    client.initialize(clientInfo={"name": "Neovim"})
    client.open(URI, "She walk to a inn.")
    kinds = [a["kind"] for a in client.actions(URI, span(0, 5)) if a["title"].startswith("Fix all")]
    assert kinds == ["source.fixAll.tbl-lsp"]


def test_a_check_turned_off_stays_off_after_a_restart(client, tmp_path):
    uri = (tmp_path / "a.md").as_uri()
    client.initialize(rootUri=tmp_path.as_uri())
    client.open(uri, "Eat a egg.")
    assert client.codes(uri) == ["a-an"]
    choose(client, uri, span(0, 4), "Turn off a-an in this project")
    assert client.codes(uri) == []
    with Client() as again:
        again.initialize()
        again.open(uri, "Eat a egg.")
        assert again.codes(uri) == []
        (tmp_path / "tbl-lsp.toml").write_text('checks.a-an = "warning"')
        assert again.codes(uri) == ["a-an"]


def test_a_phrase_is_accepted_in_the_project(client, tmp_path):
    uri = (tmp_path / "a.md").as_uri()
    (tmp_path / "tbl-lsp.toml").write_text('# Ours\n[checks]\na-an = "hint"\n')
    client.initialize(rootUri=tmp_path.as_uri())
    client.open(uri, "Eat a *egg* and a olive. A egg is good.")
    assert client.codes(uri) == ["a-an"] * 3
    choose(client, uri, span(0, 4), "Accept “a egg” in this project")
    assert [found["range"] for found in client.diagnostics(uri)] == [span(0, 16, 0, 17)]
    saved = (tmp_path / "tbl-lsp.toml").read_text()
    assert saved.startswith('# Ours\naccept = ["a egg"]\n')


def titles(client, uri, range):
    return [action["title"] for action in client.actions(uri, range)]


@pytest.mark.parametrize("name", ["Neovim", "Visual Studio Code", "helix"])
def test_a_hint_gets_at_most_eight_rows_with_its_fixes_first(client, tmp_path, name):
    client.initialize(rootUri=tmp_path.as_uri(), clientInfo={"name": name})
    client.open(uri := (tmp_path / "a.md").as_uri(), "We recieve teh mail. Eat a egg.")
    for column, first in (
        (4, "recieve → receive"),
        (12, "teh mail → the mail"),
        (25, "a egg → an egg"),
    ):
        rows = titles(client, uri, span(0, column))
        assert rows[0] == first and len(rows) <= 8
        assert sum(row.startswith("Ignore") for row in rows) == 2


def test_two_hints_on_the_same_word_have_different_titles(ready):
    ready.open(URI, "We recieve mail and recieve guests.")
    assert titles(ready, URI, span(0, 0, 0, 35))[:2] == [
        "recieve mail → receive mail",
        "recieve guests → receive guests",
    ]


def test_ignoring_leaves_the_text_survives_rewrapping_and_can_be_undone(client, cli, tmp_path):
    text, uri = "Now eat a egg and a olive.\n", (tmp_path / "a.txt").as_uri()
    client.initialize(rootUri=tmp_path.as_uri())
    client.open(uri, text, "plaintext")
    assert client.codes(uri) == ["a-an"] * 2
    assert not any("comment" in title for title in titles(client, uri, span(0, 8)))
    choose(client, uri, span(0, 8), "Ignore “a egg” here")
    assert client.codes(uri) == ["a-an"]
    assert (tmp_path / "tbl-lsp-ignored.toml").read_bytes() == (
        DATA / "ignored-v1.toml"
    ).read_bytes()

    (tmp_path / "a.txt").write_text(moved := "New text.\n\nNow eat a\negg and a olive.\n")
    assert "1 hint in" in cli("check", "--no-baseline", "a.txt").err
    client.change(uri, None, moved)
    choose(client, uri, span(2, 8), "Stop ignoring “a egg”")
    while len(client.codes(uri)) < 2:
        pass
    assert "2 hints in" in cli("check", "a.txt").err


def test_an_unsaved_buffer_ignores_a_hint_until_it_is_closed(ready):
    ready.open(URI, "Eat a egg.")
    assert ready.codes(URI) == ["a-an"]
    choose(ready, URI, span(0, 4), "Ignore “a egg” here")
    assert ready.codes(URI) == []
