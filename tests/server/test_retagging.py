import pytest

from tests.lsp_client import span
from tests.server.support import choose

AUTOMATIC = 2
RULE = '[[patterns]]\nname = "no-impact-verb"\nmatch = "impact/VERB"\nmessage = "Say how."'


@pytest.fixture
def uri(client, tmp_path):
    (tmp_path / "tbl-lsp.toml").write_text(RULE)
    client.initialize(rootUri=tmp_path.as_uri())
    uri = (tmp_path / "docs" / "a.md").as_uri()
    client.open(uri, "The young impact the old.\n\nEat a egg.")
    assert client.codes(uri) == ["a-an"]
    return uri


def titles(client, uri, range, **context):
    actions = client.actions(uri, range, **context)
    return [action["title"] for action in actions if action["title"].startswith("Tag as")]


def test_hover_and_hints_follow_a_correction_and_its_removal(client, uri, tmp_path):
    assert client.hover(uri, 0, 10).startswith("NOUN")
    choose(client, uri, span(0, 16), "Tag as VERB (verb, present tense)")
    assert "VERB" in client.hover(uri, 0, 10)
    assert client.codes(uri) == ["no-impact-verb", "a-an"]
    assert "whole sentence is saved in tbl-lsp-tags.conllu" in client.warning()
    (tmp_path / "tbl-lsp-tags.conllu").unlink()
    assert client.codes(uri) == ["a-an"]


def test_any_tag_can_be_chosen_or_none_after_the_command_has_returned(client, uri, tmp_path):
    def is_question(message):
        return message.get("method") == "window/showMessageRequest"

    for client.choice in (None, "INTJ"):
        assert not (tmp_path / "tbl-lsp-tags.conllu").exists()
        choose(client, uri, span(0, 18), "Tag as…")
        assert not any(map(is_question, client.unread))
        client.wait(is_question)
        client.hover(uri, 0, 0)  # by its answer, ours has been read
    hover = client.hover(uri, 0, 18)
    assert hover.startswith("INTJ") and "A correction in this project made it" in hover


def test_the_light_bulb_stays_dark_where_nothing_is_wrong(client, uri):
    assert client.actions(uri, span(0, 10), triggerKind=AUTOMATIC) == []
    assert client.actions(uri, span(0, 10), only=["quickfix"]) == []
    assert titles(client, uri, span(2, 4), triggerKind=AUTOMATIC)[-1] == "Tag as…"


def test_an_action_for_older_text_records_nothing(client, uri, tmp_path):
    command = client.actions(uri, span(0, 10))[0]["command"]
    client.change(uri, span(0, 0), "Now ")
    assert "error" in client.response(client.begin("workspace/executeCommand", command))
    assert not (tmp_path / "tbl-lsp-tags.conllu").exists()


def test_a_broken_file_gets_one_message_and_the_last_good_corrections_stay(client, uri, tmp_path):
    choose(client, uri, span(0, 10), "Tag as VERB (verb, present tense)")
    client.warning()  # what a first correction does
    (tmp_path / "new").write_text("<<<<<<< HEAD\n")
    (tmp_path / "new").replace(tmp_path / "tbl-lsp-tags.conllu")
    assert "tbl-lsp-tags.conllu:1: a merge conflict" in client.warning()
    assert "VERB" in client.hover(uri, 0, 10)


def test_a_client_that_cannot_be_asked_gets_the_likely_tags(client, tmp_path):
    client.initialize(rootUri=tmp_path.as_uri(), clientInfo={"name": "helix"})
    client.open(uri := (tmp_path / "a.md").as_uri(), "We trust it. She walk home.")
    for column in (4, 18):
        found = titles(client, uri, span(0, column))
        assert found and "Tag as…" not in found
