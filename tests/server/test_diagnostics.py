from tests.lsp_client import PUBLISH, span
from tests.server.support import BOOK, PULL, URI, configure


def test_the_word_being_typed_draws_no_hint_until_a_pause_or_a_space(ready):
    ready.open(URI, "Read the th")
    ready.change(URI, span(0, 11), "e")
    assert ready.codes(URI) == []
    assert ready.codes(URI) == ["repeated-word"]
    ready.change(URI, span(0, 12), " ")
    assert ready.codes(URI) == ["repeated-word"]
    ready.change(URI, span(0, 13), "m")
    assert ready.codes(URI) == ["repeated-word"]


def test_an_open_bracket_draws_no_hint_until_the_writer_leaves_the_paragraph(ready):
    text = "It is cheap (but it is"
    ready.open(URI, "")
    ready.change(URI, span(0, 0), "It is cheap")
    assert ready.codes(URI) == []
    for column in range(len("It is cheap"), len(text)):
        ready.change(URI, span(0, column), text[column])
        assert ready.codes(URI) == []
    ready.change(URI, span(0, len(text)), "\n\n")
    assert ready.codes(URI) == ["unpaired-mark"]


def test_closing_clears_diagnostics(client):
    client.initialize()
    client.open(URI, "Eat a egg.")
    assert client.codes(URI) == ["a-an"]
    client.close(URI)
    assert client.wait(lambda m: m.get("method") == PUBLISH)["params"] == {
        "uri": URI,
        "diagnostics": [],
    }


def test_a_client_that_pulls_is_never_pushed_to(client):
    assert "diagnosticProvider" in client.initialize(PULL)
    client.open(URI, "Eat a egg.")
    assert [item["code"] for item in client.ask("diagnostic", URI)["items"]] == ["a-an"]
    configure(client, checks={"a-an": "off"})
    client.wait(lambda m: m.get("method") == "workspace/diagnostic/refresh")
    assert client.ask("diagnostic", URI)["items"] == []
    client.close(URI)
    assert client.ask("diagnostic", URI)["items"] == []
    assert client.unread == []


def test_only_the_latest_version_is_published_and_hover_does_not_wait(client):
    assert "diagnosticProvider" not in client.initialize()
    client.open(URI, BOOK)
    assert client.hover(URI, 7998, 22).startswith("NOUN")
    assert client.unread == []
    client.change(URI, None, "Eat a egg.")
    assert client.codes(URI) == ["a-an"]
    client.hover(URI, 0, 0)
    assert client.unread == []


def test_an_unfinished_phrase_draws_its_hint_only_after_a_pause(ready):
    ready.open(URI, "Many ")
    ready.change(URI, span(0, 5), "student ")
    assert [ready.codes(URI), ready.codes(URI)] == [[], ["determiner-number"]]


def test_a_held_hint_lights_no_bulb_and_is_not_fixed_on_saving(ready):
    ready.open(URI, "Many studen")
    ready.codes(URI)  # loading the models could pass for a pause
    ready.change(URI, span(0, 11), "t")
    assert ready.actions(URI, span(0, 12), triggerKind=2) == []
    assert ready.actions(URI, span(0, 12), triggerKind=1)[0]["title"] == "student → students"
    ready.change(URI, None, "Go to the th")
    ready.change(URI, span(0, 12), "e")
    assert ready.actions(URI, span(0, 0), only=["source.fixAll"], triggerKind=2) == []
    assert len(ready.actions(URI, span(0, 0), only=["source.fixAll"], triggerKind=1)) == 1
