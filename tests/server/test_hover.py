import json
import sys

from tests.lsp_client import Client, position
from tests.server.support import MARKDOWN, URI, configure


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


def test_hover_is_plain_for_clients_without_markdown(client):
    client.initialize()
    client.open(URI, "The house belongs to a trust.")
    assert client.hover(URI, 0, 24).startswith("NOUN · noun, singular\nCan also be")
    assert client.hover(URI, 0, 24).splitlines()[-1].startswith("Penn tag: NN · Lexicon: ")


def test_the_writers_text_stays_text_in_hover(ready):
    ready.open(URI, "We use the old snake_case_name NOUN.", "plaintext")
    assert r"snake\_case\_name" in ready.hover(URI, 0, 12)
    assert ready.hover(URI, 0, 32).splitlines()[0].count("NOUN") <= 1


def test_a_flagged_word_keeps_its_tag_and_explains_its_hint(ready):
    ready.open(URI, "We ate lunch, and than we walked home.")
    [diagnostic] = ready.diagnostics(URI)
    *rest, title = filter(None, ready.hover(URI, 0, 19).splitlines())
    assert title.startswith("**") and " · " in title
    assert rest == [
        f"**then-than**: {diagnostic['message']}",
        "- Fix: “than” → “then”",
        '- Why: Comparisons take "than"; "then" is about time or consequence.',
        "- Example: “We ate, and than we left.” → “We ate, and then we left.”",
    ]
    assert "The lexicon" in ready.hover(URI, 0, 4)


def test_hover_can_be_short_or_off(client):
    client.initialize(initializationOptions={"hover": "short"})
    client.open(URI, "Eat a egg.")
    assert client.hover(URI, 0, 7) == "NOUN · noun, singular"
    message, fix, title = client.hover(URI, 0, 4).splitlines()
    assert (title, message[:6], fix) == ("DET · determiner", "a-an: ", "Fix: “a” → “an”")
    configure(client, hover="off")
    assert (client.hover(URI, 0, 4), client.codes(URI)) == (None, ["a-an"])


def test_a_house_rules_text_stays_text_in_hover(client):
    rule = {"name": "x", "match": "egg", "message": "[See](http://a.b)\n# <b>", "wrong": "*egg*"}
    client.initialize(MARKDOWN, initializationOptions={"patterns": [rule]})
    client.open(URI, "Eat an egg.")
    assert client.hover(URI, 0, 8).splitlines()[:-2] == [
        r"**x**: \[See\](http\://a\.b) # \<b\>",
        "",
        "- Why: A house rule for: egg",
        r"- Example: “\*egg\*”",
    ]


def test_vs_code_gets_no_second_copy_of_the_message_and_no_talk_of_the_checker(client):
    client.initialize(clientInfo={"name": "Visual Studio Code"})
    client.open(URI, "The keys to the shed is missing.")
    fix, why, *_ = client.hover(URI, 0, 21).splitlines()
    assert (fix, why) == ("Fix: “is” → “are”", "Why: A verb agrees in number with its subject.")


def test_hover_is_answered_before_the_hint_models_are_loaded():
    item = {"uri": URI, "languageId": "markdown", "version": 1, "text": "Eat a egg."}
    place = {"textDocument": {"uri": URI}, "position": position(0, 0)}
    messages = [
        {"method": "textDocument/didOpen", "params": {"textDocument": item}},
        {"id": "first", "method": "textDocument/hover", "params": place},
    ]
    script = """if True:
        import sys
        from tbl_lsp.cli.main import main
        def refuse(event, arguments):
            is_model = event == "open" and str(arguments[0]).endswith("en_spelling.zip")
            if is_model and sys._getframe(2).f_code.co_filename.endswith("spelling_model.py"):
                raise SystemExit
        sys.addaudithook(refuse)
        main([])"""
    with Client([sys.executable, "-c", script]) as client:
        client.initialize()
        client.send_bytes(*(json.dumps({"jsonrpc": "2.0", **m}).encode() for m in messages))
        assert client.response("first")["result"]["contents"]["value"].startswith("VERB")
        assert (client.unread, client.process.wait(30)) == ([], 0)  # it ended on loading
