"""Converts the long benchmark document to each format, and to ten times its size."""

import html
import re
import sysconfig
import textwrap
from pathlib import Path

SOURCE_LINES = 10_000
PROSE = {
    "markdown": "{}\n\n",
    "mdx": "<Note>\n{}\n</Note>\n\n",
    "latex": "{}\\cite{{a}}\n\n",
    "html": "<p>{}</p>\n",
    **dict.fromkeys("plaintext rst typst asciidoc org".split(), "{}\n\n"),
}
CODE = {
    "java": (" * ", "class Book {{\n{}}}\n", "/**\n{}\n */\nint f(int a) {{\n{}}}\n\n"),
    "sh": ("# ", "{}", "{}\nf() {{\n{}}}\n\n"),
}
STATEMENT = '    total = combine_all_of_them "$first" || second_part ;\n'


def in_format(text, language):
    if language == "markdown":
        return text
    if language == "python":  # real code, with its own comments
        library = Path(sysconfig.get_path("stdlib"))
        names = "_pydecimal.py argparse.py difflib.py".split()
        lines = "".join((library / name).read_text("utf-8") for name in names).splitlines(True)
        return "".join(lines[:SOURCE_LINES]).rpartition("\n\ndef ")[0]
    plain = (
        html.escape(text, quote=False)
        if language == "html"
        else re.sub(r"[][{}<>$%#&\\`]", "", text)
    )
    paragraphs = plain.split("\n\n")
    if language in PROSE:
        return "".join(map(PROSE[language].format, paragraphs))
    margin, file, function = CODE[language]
    body = STATEMENT.replace(' "$first" || ', "(first) + ") if language == "java" else STATEMENT
    functions, lines = [], 0
    for paragraph in paragraphs:
        if lines < SOURCE_LINES:
            comment = textwrap.indent(textwrap.fill(paragraph.replace("*/", ""), 76), margin)
            functions.append(function.format(comment, body * 8))
            lines += functions[-1].count("\n")
    return file.format("".join(functions))


def ten_times(text):
    """Return ten copies of the text. Each copy's passages differ, so that no cache can help."""
    sentence_start = re.compile(r"(?m)^(?=\w)|(?<=[a-z][.!?] )(?=[A-Z])")
    return "\n\n".join(sentence_start.sub(f"Copy {n}. ", text) for n in range(10))
