"""Part-of-speech colouring and inlay tags, both opt-in."""

from collections.abc import AsyncIterator

from lsprotocol import types
from pygls.exceptions import JsonRpcException

from tbl_lsp.analysis.tagged_words import Word, tagged_sentences
from tbl_lsp.server.documents import Document
from tbl_lsp.server.stdio import let_requests_in
from tbl_lsp.settings.schema import WORD_CLASSES

# Default themes colour only the standard token types. The word class is also sent as a modifier.
_TOKEN_TYPES = {
    "noun": "type",
    "verb": "function",
    "adjective": "string",
    "adverb": "keyword",
    "pronoun": "variable",
    "determiner": "comment",
    "preposition": "number",
    "conjunction": "macro",
}
LEGEND = types.SemanticTokensLegend(list(_TOKEN_TYPES.values()), list(_TOKEN_TYPES))
_SENTENCES_PER_STEP = 200


async def _words(document: Document, range: types.Range | None) -> AsyncIterator[Word]:
    analysis = document.analysis if range else await document.finished_analysis()
    if analysis is None:
        return
    start, end = document.store.span(range) if range else (0, len(analysis.source))
    for number, sentence in enumerate(tagged_sentences(analysis, start, end), 1):
        for word in sentence:
            if word.start < end and word.end > start and not word.token.is_opaque:
                yield word
        if number % _SENTENCES_PER_STEP == 0:
            await let_requests_in()
            if document.store.text is not analysis.source:
                raise JsonRpcException("The document changed", types.LSPErrorCodes.ContentModified)


async def semantic_tokens(
    document: Document, range: types.Range | None
) -> dict[str, list[int]] | None:
    """Return the encoded semantic tokens, or None to leave colouring to another server.

    VS Code uses only one server's tokens for a file.
    """
    if not document.settings.colouring or document.format.is_code:
        return {"data": []} if document.was_coloured else None  # Neovim keeps its tokens on None
    document.was_coloured = True
    numbers = {
        tag: number
        for number, name in enumerate(_TOKEN_TYPES)
        if name in document.settings.coloured
        for tag in WORD_CLASSES[name]
    }
    tokens = []
    async for start, end, token in _words(document, range):
        if token.upos in numbers:
            (line, column), (end_line, end_column) = map(document.store.place, (start, end))
            if line == end_line:
                tokens.append((line, column, end_column - column, numbers[token.upos]))
    data: list[int] = []
    last_line = last_column = 0
    for line, column, length, number in sorted(tokens):  # a footnote's words come out of order
        data += (
            line - last_line,
            column - last_column * (line == last_line),
            length,
            number,
            1 << number,
        )
        last_line, last_column = line, column
    return {"data": data}


async def inlay_tags(document: Document, range: types.Range) -> list[dict[str, object]] | None:
    if not document.settings.inlays:
        return None
    return [
        {
            "position": document.store.plain_range(end, end)["end"],
            "label": token.upos,
            "paddingLeft": True,
        }
        async for _, end, token in _words(document, range)
        if token.upos != "PUNCT"
    ]
