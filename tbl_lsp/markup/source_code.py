"""Tells whether a file in an unsupported format is code or data, rather than prose."""

from functools import lru_cache
from pathlib import PurePath

from tbl_lsp.markup.formats import is_data_in_txt

_PROSE = frozenset(
    {
        "Text only", "Markdown", "reStructuredText", "TeX", "Groff", "E-mail",
        "Wikitext", "tiddler", "IRC logs", "BBCode",
    }
)  # fmt: skip
"""Pygments's names for the formats that are mostly sentences."""
_UNKNOWN_TO_PYGMENTS = frozenset(
    """.svelte .astro .glsl .wgsl .csv .tsv .lock .svg .env .conf .jsonc .bzl .cu .mk Jenkinsfile
    Justfile justfile Procfile""".split()
)


@lru_cache(maxsize=256)
def _language_of(name: str) -> str | None:
    from pygments.lexers import find_lexer_class_for_filename

    lexer = find_lexer_class_for_filename(name) or find_lexer_class_for_filename(name.lower())
    return lexer.name if lexer and lexer.name not in _PROSE else None


def unreadable_kind(path: PurePath, text: str) -> str | None:
    """Describe a file in an unsupported format if it is surely not prose, or else return None."""
    if is_data_in_txt(path):
        return "a build file"
    if path.suffix.lower() in _UNKNOWN_TO_PYGMENTS or path.name in _UNKNOWN_TO_PYGMENTS:
        return "code or data"
    if language := _language_of(path.name):
        return language
    return "a script" if text.startswith("#!") else None
