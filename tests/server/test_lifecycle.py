import sys

import pytest

from tests.lsp_client import Client, position, span
from tests.server.support import BOOK, PULL, URI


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


def test_a_request_can_be_cancelled(client):
    client.initialize(PULL)
    client.open(URI, BOOK[: BOOK.index("Paragraph 300 ")])
    request = client.begin("textDocument/diagnostic", {"textDocument": {"uri": URI}})
    client.notify("$/cancelRequest", {"id": request})
    assert client.response(request)["error"]["code"] == -32800
    assert len(client.ask("diagnostic", URI)["items"]) == 300
