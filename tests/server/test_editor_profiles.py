"""The server with the capabilities that real editors declare."""

import pytest
import pytest_lsp
from lsprotocol import types

from tests.lsp_client import SERVER

URI = "untitled:notes"
COLUMN_AFTER_EMOJI = {"utf-8": 9, "utf-16": 7, "utf-32": 6}


@pytest_lsp.fixture(
    params=["visual-studio-code", "neovim", "emacs"],
    config=pytest_lsp.ClientServerConfig(server_command=SERVER),
)
async def editor(request, lsp_client: pytest_lsp.LanguageClient):
    capabilities = pytest_lsp.client_capabilities(request.param)
    lsp_client.feature(types.CLIENT_REGISTER_CAPABILITY)(lambda params: None)
    result = await lsp_client.initialize_session(types.InitializeParams(capabilities))
    lsp_client.encoding = result.capabilities.position_encoding
    yield
    await lsp_client.shutdown_session()


@pytest.mark.filterwarnings("error::pytest_lsp.LspSpecificationWarning")
async def test_positions_are_in_the_editors_encoding(editor):
    item = types.TextDocumentItem(URI, "markdown", 1, "🚲 Eat a egg.")
    editor.text_document_did_open(types.DidOpenTextDocumentParams(item))
    column, document = COLUMN_AFTER_EMOJI[editor.encoding], types.TextDocumentIdentifier(URI)
    article = types.Range(types.Position(0, column), types.Position(0, column + 1))
    hover = await editor.text_document_hover_async(types.HoverParams(document, article.start))
    assert ("DET" in hover.contents.value, hover.range) == (True, article)
    params = types.CodeActionParams(document, article, types.CodeActionContext([]))
    fix, *_ = await editor.text_document_code_action_async(params)
    edits = fix.edit.changes[URI] if fix.edit.changes else fix.edit.document_changes[0].edits
    assert list(edits) == [types.TextEdit(article, "an")]
