"""Reading a source in sections gives what reading it whole does."""

import pytest

from tbl_lsp.markup.cutting import cutter_for
from tbl_lsp.markup.directives import NO_MARKUP
from tbl_lsp.markup.formats import named_format

ACROSS_BLANK_LINES = [
    ("mdx", "export const a = {\n\nb: {c: 1},\n\nd: 2}"),
    ("mdx", "<Card\n\ntitle='Two'\n\n/>"),
    ("mdx", "{/* Two.\n\nThree. */}"),
    ("mdx", "```\n\nTwo {\n\n```"),
    ("latex", "\\unknown{Two.\n\nThree.}"),
    ("latex", "It\\footnote{Two.\n\nThree.} goes on."),
    ("latex", "\\begin{quote}\n\nTwo.\n\nThree.\n\n\\end{quote}"),
    ("latex", "Two.\n\\begin{verbatim}\n\n{Three.\n\n\\end{verbatim}"),
    ("latex", "Two \\begin{align}\n\na \\intertext{and} b\n\n\\end{align} three."),
    ("latex", "\\item[Two.\n\nThree.] Four."),
    ("html", "<!-- <p>Two.</p> <p>Three.</p> -->"),
    ("html", "<script>a = ' <p>Two.</p>'</script>"),
    ("html", "<a title='a <p> b'>Two.</a>"),
    ("html", "<div class='code'> <p>Two.</p> <div>Three.</div> <p>Four.</p></div>"),
    ("html", "<blockquote> <p>Two.</p> <p>Three.</p></blockquote>"),
    ("html", "<ul><li> <p>Two.</p> <p>Three.</p></li></ul>"),
    ("html", "<section lang=fr> <p>Deux.</p> <p>Trois.</p></section>"),
    ("html", "{% highlight html %}\n<p>Two.</p>\n<p>Three.</p>\n{% endhighlight %}"),
]


def shape(prose, offset=0):
    blocks = [
        (offset + b.start, offset + b.end, b.text, b.kind, b.is_quotation) for b in prose.blocks
    ]
    return blocks + [(offset + start, offset + end) for start, end in prose.comments]


@pytest.mark.parametrize(("language", "middle"), ACROSS_BLANK_LINES)
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_no_construct_is_cut_in_two(language, middle, newline):
    format, paragraph = named_format(language), "<p>One.</p>" if language == "html" else "One."
    source = "\n\n".join([paragraph, middle, *[paragraph] * 9]).replace("\n", newline)
    start, found, count = 0, [], 0
    for end, prose in cutter_for(source, format, NO_MARKUP).sections(0):
        start, found, count = end, found + shape(prose, start), count + 1
    assert set(found) == set(shape(format.read(source)))
    assert count > 3
