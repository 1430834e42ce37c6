"""Where the LSP specification asks more of a server than the common editors do."""

import subprocess
import sys

import pytest

from tests.lsp_client import position, span

URI = "file:///notes/a.md"


def test_unknown_enum_values_fail_nothing(client):
    kinds = {"valueSet": [1, 2, 99]}
    text_document = {
        "publishDiagnostics": {"tagSupport": kinds},
        "documentSymbol": {"symbolKind": kinds},
        "hover": {"contentFormat": ["asciidoc", "markdown"]},
        "completion": {"insertTextMode": 9, "completionItemKind": kinds},
        "semanticTokens": {
            "requests": {},
            "tokenTypes": [],
            "tokenModifiers": [],
            "formats": ["new"],
        },
    }
    workspace = {"workspaceEdit": {"resourceOperations": ["copy"], "failureHandling": "retry"}}
    general = {"positionEncodings": ["utf-7", "utf-8"]}
    capabilities = {"textDocument": text_document, "workspace": workspace, "general": general}
    assert client.initialize(capabilities, trace="compact")["positionEncoding"] == "utf-8"
    client.open(URI, "Eat a egg.")
    other = {"range": span(0, 0), "message": "", "severity": 7, "tags": [3]}
    context = {"diagnostics": [other], "triggerKind": 9}
    assert client.ask("codeAction", URI, range=span(0, 4), context=context)
    assert client.hover(URI, 0, 0).startswith("**")
    assert client.log == ""


def test_the_server_exits_when_its_editor_is_gone(client):
    with subprocess.Popen([sys.executable, "-c", "input()"], stdin=subprocess.PIPE) as editor:
        client.initialize(processId=editor.pid)
        editor.kill()
        assert client.process.wait(30) == 1
    assert client.log == ""


def test_an_editor_that_cannot_be_seen_is_taken_to_be_running(client):
    client.initialize(processId=2**31 - 1)
    client.open(URI, "Eat a egg.")
    assert client.codes(URI) == ["a-an"]


def test_content_modified_is_an_answer_and_is_not_logged(client):
    client.initialize(initializationOptions={"colouring": True})
    client.open(URI, "We left early.\n\n" * 20_000)
    assert client.codes(URI) == []
    whole = {"textDocument": {"uri": URI}, "range": span(0, 0, 40_000, 0)}
    request = client.begin("textDocument/semanticTokens/range", whole)
    assert client.hover(URI, 0, 0)  # so the request has begun
    client.change(URI, span(0, 0), "So ")
    assert client.response(request)["error"]["code"] == -32801
    assert client.ask("hover", URI, position=position(0, 0))
    assert client.log == ""


@pytest.mark.parametrize(
    "uri",
    [
        "file://localhost{}/a.md",
        "vscode-notebook-cell:{}/a.ipynb#W0sZmlsZQ%3D%3D",
        "vscode-notebook-cell://ssh-remote%2Bhost{}/a.ipynb#X1",
    ],
)
def test_a_document_takes_the_settings_of_its_own_folder(client, tmp_path, uri):
    (tmp_path / "tbl-lsp.toml").write_text("checks.a-an = false")
    client.initialize()
    client.open(uri := uri.format(tmp_path), "Eat a egg in the the inn.")
    assert client.codes(uri) == ["repeated-word"]


def test_edits_carry_the_version_where_the_client_can_check_it(client):
    client.initialize({"workspace": {"workspaceEdit": {"documentChanges": True}}})
    client.open(URI, "Eat a egg.")
    edit = {"range": span(0, 4, 0, 5), "newText": "an"}
    change = {"textDocument": {"uri": URI, "version": 1}, "edits": [edit]}
    assert client.actions(URI, span(0, 4))[0]["edit"] == {"documentChanges": [change]}


def test_a_client_without_literals_gets_commands_that_apply_the_fix(client):
    client.initialize({"textDocument": {"codeAction": {}}, "workspace": {"applyEdit": True}})
    client.open(URI, "Eat a egg.")
    commands = client.actions(URI, span(0, 4))
    assert {frozenset(command) for command in commands} == {
        frozenset({"title", "command", "arguments"})
    }
    client.request("workspace/executeCommand", commands[0])
    asked = client.wait(lambda m: m.get("method") == "workspace/applyEdit")["params"]["edit"]
    assert asked == {"changes": {URI: [{"range": span(0, 4, 0, 5), "newText": "an"}]}}
    client.change(URI, span(0, 0), "So ")
    late = client.response(client.begin("workspace/executeCommand", commands[0]))
    assert late["error"]["code"] == -32801


def test_each_workspace_folder_has_its_own_editor_settings(client, tmp_path):
    one, two = ((tmp_path / name).as_uri() for name in ("one", "two"))
    client.folder_settings = {one: {"checks": {"a-an": "off"}}}
    workspace = {"configuration": True, "didChangeConfiguration": {"dynamicRegistration": True}}
    folders = [{"uri": uri, "name": ""} for uri in (one, two)]
    client.initialize({"workspace": workspace}, workspaceFolders=folders)
    asked = client.wait(lambda m: m.get("method") == "client/registerCapability")
    assert asked["params"]["registrations"][0]["method"] == "workspace/didChangeConfiguration"
    client.wait(lambda m: m.get("method") == "workspace/configuration")
    client.hover(URI, 0, 0)
    for uri, codes in ((f"{one}/a.md", []), (f"{two}/a.md", ["a-an"]), (URI, ["a-an"])):
        client.open(uri, "Eat a egg.")
        assert client.codes(uri) == codes
    client.folder_settings = {two: {"checks": {"a-an": "off"}}}
    client.notify("workspace/didChangeConfiguration", {"settings": None})
    assert (client.codes(f"{one}/a.md"), client.codes(f"{two}/a.md")) == (["a-an"], [])


def test_protocol_classes_that_are_built_late_equal_the_usual_ones():
    describe = """
import attrs
from lsprotocol import converters, types
converter = converters.get_converter()
assert types.Position(0, 1) < types.Position(line=1, character=0) == types.Position(1, 0)
print(converter.structure({"range": {"start": {"line": 0, "character": 1},
    "end": {"line": 2, "character": 3}}, "newText": "a"}, types.TextEdit))
for kind in vars(types).values():
    if isinstance(kind, type) and attrs.has(kind):
        print(kind, [(f.name, f.type, f.default, bool(f.validator)) for f in attrs.fields(kind)])
"""
    quickly = "from tbl_lsp.server.quick_import import *; import_protocol_types()"
    late, usual = (
        subprocess.check_output([sys.executable, "-c", first + describe], text=True).splitlines()
        for first in (quickly, "")
    )
    assert len(late) > 500
    assert late == usual
