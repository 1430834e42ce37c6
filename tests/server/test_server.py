"""The real server process, over stdio."""

import json
import random
import sys

import pytest

from tests.lsp_client import PUBLISH, Client, position, span
from tests.support import DATA

URI = "untitled:notes"
MARKDOWN = {"textDocument": {"hover": {"contentFormat": ["markdown"]}}}
PULL = {"textDocument": {"diagnostic": {}}, "workspace": {"diagnostics": {"refreshSupport": True}}}
BOOK = "\n\n".join(f"Paragraph {n} has a error in it, and more words too." for n in range(4000))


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


def configure(client, **settings):
    client.notify("workspace/didChangeConfiguration", {"settings": {"tbl-lsp": settings}})


def test_hover_explains_both_parts_of_a_contraction(ready):
    ready.open(URI, "They didn’t want to book the old map.")
    did, book = ready.hover(URI, 0, 5), ready.hover(URI, 0, 21)
    assert did.startswith("**AUX** · auxiliary verb, past tense\n") and "“n’t”: **PART**" in did
    assert ready.hover(URI, 0, 9).startswith("**PART**")
    for part in (
        "**VERB** · verb, base form",
        "Penn tag: VB",
        "Can also be: NOUN",
        "1. The lexicon",
        "2. A rule",
    ):
        assert part in book
    assert "Noun phrase: the old map" in ready.hover(URI, 0, 34)


def test_no_hover_on_space_code_or_markup(ready):
    ready.open(URI, "Run `code` [now](target) at http://example.org\n\n```\nmore\n```\n")
    places = [(0, 3), (0, 6), (0, 18), (0, 32), (0, 999), (1, 0), (3, 1), (99, 0)]
    assert [ready.hover(URI, *place) for place in places] == [None] * len(places)


def test_the_writers_text_stays_text_in_hover(ready):
    ready.open(URI, "We use the old snake_case_name NOUN.", "plaintext")
    assert r"snake\_case\_name" in ready.hover(URI, 0, 12)
    assert ready.hover(URI, 0, 32).splitlines()[0].count("NOUN") <= 1


def test_hover_is_plain_for_clients_without_markdown(client):
    client.initialize()
    client.open(URI, "The house belongs to a trust.")
    assert client.hover(URI, 0, 24).startswith("NOUN · noun, singular\nPenn tag: NN\n")


def test_quick_fixes_and_fix_all(ready):
    ready.open(URI, "She walk to a inn. She fed this dogs.")
    actions = ready.actions(URI, span(0, 5))
    assert [a["title"] for a in actions][:2] == [
        "Change to “walks”",
        "Ignore subject-verb-agreement here",
    ]
    assert actions[0]["isPreferred"]
    [fix_all] = ready.actions(URI, span(0, 0), ["source.fixAll"])
    assert fix_all["edit"]["changes"][URI] == [
        {"range": span(0, 4, 0, 8), "newText": "walks"},
        {"range": span(0, 12, 0, 13), "newText": "an"},
    ]
    assert ready.actions(URI, span(0, 0)) == []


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


def test_a_request_can_be_cancelled(client):
    client.initialize(PULL)
    client.open(URI, BOOK)
    request = client.begin("textDocument/diagnostic", {"textDocument": {"uri": URI}})
    client.notify("$/cancelRequest", {"id": request})
    assert client.response(request)["error"]["code"] == -32800
    assert len(client.ask("diagnostic", URI)["items"]) == 4000


def test_colouring_and_inlays_are_opt_in(client):
    legend = client.initialize()["semanticTokensProvider"]["legend"]
    client.open(URI, "Dogs chase\nthe 🚲 red `x` cars.")
    assert client.ask("semanticTokens/full", URI) is None
    assert client.ask("inlayHint", URI, range=span(0, 0, 9, 0)) is None
    configure(client, colouring=True, coloured=["noun", "determiner"], inlays=True)
    data = client.ask("semanticTokens/range", URI, range=span(1, 0, 1, 99))["data"]
    assert (data[:3], legend["tokenModifiers"][data[3]], data[-4:-2]) == (
        [1, 0, 3],
        "determiner",
        [15, 4],
    )
    assert client.ask("semanticTokens/full", URI)["data"][:5] == [0, 0, 4, 0, 1]
    inlays = client.ask("inlayHint", URI, range=span(0, 0, 0, 4))
    assert [(inlay["position"], inlay["label"]) for inlay in inlays] == [(position(0, 4), "NOUN")]


def test_comments_are_opt_in_and_settings_are_pulled(client):
    client.initialize({"workspace": {"configuration": True}})
    client.open(URI, "# Eat a egg.", "python")
    assert client.codes(URI) == []
    client.settings = {"comments": True, "checks": {"a-an": "error"}, "colour": 1}
    client.notify("workspace/didChangeConfiguration", {"settings": None})
    assert [d["severity"] for d in client.diagnostics(URI)] == [1]
    assert "did you mean" in client.warning()


def test_a_check_turned_off_stays_off_after_a_restart(client, tmp_path):
    uri = (tmp_path / "a.md").as_uri()
    client.initialize(rootUri=tmp_path.as_uri())
    client.open(uri, "Eat a egg.")
    assert client.codes(uri) == ["a-an"]
    [command] = [a["command"] for a in client.actions(uri, span(0, 4)) if "command" in a]
    client.request("workspace/executeCommand", command)
    assert client.codes(uri) == []
    with Client() as again:
        again.initialize()
        again.open(uri, "Eat a egg.")
        assert again.codes(uri) == []
        (tmp_path / "tbl-lsp.toml").write_text('checks.a-an = "warning"')
        assert again.codes(uri) == ["a-an"]


def test_a_new_model_is_picked_up_and_a_broken_one_is_not(client, tmp_path):
    def save(text):
        (tmp_path / "new").write_text(text)
        (tmp_path / "new").replace(tmp_path / "m.json")

    good = (DATA / "model-v1.json").read_text()
    save(good)
    client.initialize(rootUri=tmp_path.as_uri(), initializationOptions={"model": "m.json"})
    client.open(URI, "The the dog runs.")
    assert client.codes(URI) == ["repeated-word"]
    save(good.replace("NOUN NN", "THING N").replace('"english": true', '"english": false'))
    assert "hints are off" in client.warning()
    assert client.codes(URI) == []
    save("{")
    assert "last good model" in client.warning()
    client.notify("textDocument/didSave", {"textDocument": {"uri": URI}})
    assert client.hover(URI, 0, 8).startswith("THING")
    assert client.unread == []


def test_a_huge_buffer_is_refused_once(client):
    client.initialize()
    client.open(URI, "a egg " * 2_000_000)
    assert (client.codes(URI), "10 MB" in client.warning()) == ([], True)


@pytest.mark.parametrize(
    ("method", "params", "code"),
    [
        ("textDocument/hover", {"textDocument": {"uri": URI}}, -32602),
        ("textDocument/hover", {"textDocument": {"uri": URI}, "position": position(-1, 0)}, -32602),
        ("textDocument/codeAction", None, -32602),
        ("workspace/executeCommand", {"command": "tbl-lsp.turnOffCheck", "arguments": [1]}, -32602),
        ("no/such", None, -32601),
        ("initialize", {"capabilities": {}}, -32600),
    ],
)
def test_a_bad_request_gets_an_error(shared_client, method, params, code):
    assert shared_client.response(shared_client.begin(method, params))["error"]["code"] == code


def test_the_server_goes_on_after_nonsense(client, tmp_path):
    assert client.response(client.begin("shutdown"))["error"]["code"] == -32002
    client.initialize()
    client.send_bytes(b"{nonsense", b"[]")
    assert [client.response(None)["error"]["code"] for _ in range(2)] == [-32700, -32600]
    client.notify("textDocument/didOpen", {"textDocument": 1})
    (tmp_path / "a.txt").write_text("Never opened.")
    uri = (tmp_path / "a.txt").as_uri()
    client.versions[uri] = 1
    client.change(uri, span(0, 0), "x")
    assert (client.hover(uri, 0, 0), client.actions(uri, span(0, 0))) == (None, [])


@pytest.mark.parametrize(("steps", "code"), [("shutdown exit", 0), ("exit", 1), ("", 1)])
def test_exit_codes(client, steps, code):
    client.initialize()
    if "shutdown" in steps:
        assert client.request("shutdown") is None
        assert client.response(client.begin("shutdown"))["error"]["code"] == -32600
    client.notify("exit") if "exit" in steps else client.process.stdin.close()
    assert (client.process.wait(30), client.log) == (code, "")


def test_stray_prints_and_the_network_are_out_of_reach():
    script = """if True:
        import sys
        from tbl_lsp.cli.main import main
        def watch(event, arguments):
            if event in ("socket.connect", "socket.bind", "socket.getaddrinfo"):
                print("NETWORK", file=sys.stderr)
            elif event == "open" and "en_ewt" in str(arguments[0]):
                print("stray", flush=True)
        sys.addaudithook(watch)
        main([])"""
    with Client([sys.executable, "-c", script]) as client:
        client.initialize()
        client.open(URI, "Eat a egg at http://localhost/.")
        assert (client.codes(URI), client.log) == (["a-an"], "stray\n")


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

    for _ in range(150):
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
    assert compared > 50 and client.log == ""


def test_source_code_that_no_reader_knows_gets_no_hints(client):
    client.initialize()
    client.open("file:///a/Main.kt", "val a = a egg", "kotlin")
    assert client.codes("file:///a/Main.kt") == []
