"""Hides syntax that the Markdown parser does not know, behind masks of the same length."""

import re

from tbl_lsp.markup.blocks import OPAQUE

SKIP, BREAK = "\ufff9", "\ufffa"
"""Mask characters. Text under `SKIP` is left out of its sentence, and `BREAK` ends the block."""
MASKED = re.compile(f"{OPAQUE}+|{SKIP}+|{BREAK}+")

_COMMON = r"""
    (?P<line>^[ ]*(?:\{%[^\n`]{0,300}%\} | \{\{[<%][^\n`{}]{0,300}[>%]\}\} | \([\w:.-]{1,99}\)=
                     | -+8<-+[^\n\r]* | \[TOC\]) [ ]*(?=\r?$))
  | (?P<reference>(?<=.)\[\^[^\]\s]{1,60}\] | [ ]?\[-?@[^\]`]{1,200}\](?![(\[])
                | [ ]?\{(?::|[ ]?[.\#][A-Za-z])[^{}\n]{1,200}\}(?!\}) | ^%[ ][^\n\r]*)
  | (?<![^\s])\#[A-Za-z][\w/-]{0,99}
  | ^\$\$[ ]*\r?\n[^`$]{0,5000}\$\$
  | \{\{[^`{}]{0,300}\}\} | \{%[^`{}]{0,300}%\} | \{[\w:]{1,30}\}(?=`)
  | \\\([^`\n]{1,300}?\\\) | ^\\\[[^`]{1,2000}?\\\] | (?<![\w:]):[a-z][a-z_\d+-]{1,30}:(?!\w)
"""
_BRACES = r"\{(?:[^{}]|\{(?:[^{}]|\{[^{}]{0,300}+\}){0,500}+\}){0,1000}+\}"
_ATTRIBUTES = rf"(?:[^<>{{}}`]|{_BRACES}){{0,1000}}+"
_MDX = rf"""
  | (?P<skip>\{{/\*(?:[^*]|\*(?!/)){{0,2000}}+\*/\}})
  | (?P<tag>^[ ]*</?[A-Z]{_ATTRIBUTES}>[ ]*(?=\r?$))
  | </?[A-Z]{_ATTRIBUTES}> | {_BRACES} | (?P<unclosed>\{{|</?[A-Z])
"""
# Code is matched first, and left as it is, so that no mask starts inside it.
_CODE = r"(?P<code>^[ ]*(?P<fence>```|~~~)[^`\n]*\n(?s:.*?)(?:^[ ]*(?P=fence)|\Z)|`[^`\n]{1,300}`)|"
_PATTERNS = {
    mdx: re.compile(_CODE + _COMMON + (_MDX if mdx else ""), re.VERBOSE | re.MULTILINE)
    for mdx in (False, True)
}
_MIGHT_HAVE_EXTENSIONS = re.compile(r"[{\\<$%]|:[a-z:]|\[[-^@T]|#[A-Za-z]|\)=")
_MATH_FENCE = re.compile(r"^\$\$[ ]*\r?$", re.MULTILINE)
_LONGEST_JSX = 20_000
"""How far to look for the end of JSX. Without a limit, typing { would re-read all the rest."""
_MASKS = {"line": BREAK, "tag": BREAK, "skip": SKIP, "reference": SKIP}


def mask_extensions(text: str, mdx: bool) -> tuple[str, bool]:
    """Mask templates, roles, labels, citations, tags, emoji codes, TeX math and, in MDX, JSX.

    Return the masked text, and whether it may end inside JSX or math.
    """
    if not _MIGHT_HAVE_EXTENSIONS.search(text):
        return text, False
    in_jsx = False

    def mask(match: re.Match[str]) -> str:
        nonlocal in_jsx
        if match.lastgroup == "unclosed":
            in_jsx = len(text) - match.start() < _LONGEST_JSX
        if match.lastgroup in ("code", "unclosed"):
            return match[0]
        return _MASKS.get(match.lastgroup or "", OPAQUE) * len(match[0])

    masked = _PATTERNS[mdx].sub(mask, text)
    return masked, in_jsx or ("$$" in masked and len(_MATH_FENCE.findall(masked)) % 2 == 1)
