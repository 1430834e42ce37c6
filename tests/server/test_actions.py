from tests.lsp_client import Client, span
from tests.server.support import URI, choose


def test_quick_fixes_and_fix_all(ready):
    ready.open(URI, "She walk to a inn. She fed this dogs. We dont.")
    actions = ready.actions(URI, span(0, 5))
    assert [a["title"] for a in actions if a["kind"] == "quickfix"] == [
        "Change to “walks”",
        "Ignore subject-verb-agreement here",
        "Fix all unambiguous grammar hints (2)",
    ]
    assert actions[0]["isPreferred"]
    [fix_all] = ready.actions(URI, span(0, 0), ["source.fixAll"])
    assert fix_all["edit"]["changes"][URI] == [
        {"range": span(0, 12, 0, 13), "newText": "an"},
        {"range": span(0, 41, 0, 45), "newText": "don't"},
    ]
    assert actions[2]["edit"] == fix_all["edit"]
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
