"""The dialects of each format: their prose is checked, and their code never is."""

import tomllib

import pytest
import yaml

from tbl_lsp.analysis.dismissing import place_for_comment
from tbl_lsp.analysis.tagged_words import word_at
from tbl_lsp.markup.directives import OwnMarkup
from tests.support import analyse, assert_hints, fixed

EGG, CODE = "Eat ⟦a→an⟧ egg.", "echo a egg"
CASES = {
    "markdown": [
        f'!!! note "Eat ⟦a→an⟧ olive"\n\n    {EGG}\n\n        {CODE}\n\n    ```\n    {CODE}\n    ```\n\n{EGG}',
        f'???+ tip inline end\n    {EGG}\n\n    === "One"\n\n        {EGG}\n\n            {CODE}\n',
        f"- An item.\n\n    !!! note\r\n\r\n        {EGG}\r\n",
        f"```{{note}} {EGG}\n\n{EGG}\n```\n\n{EGG}\n\n```\n{CODE}\n```\n",
        f"````{{tab-item}} a egg\n:sync: a egg\n\n```{{code-block}} sh\n{CODE}\n\n{CODE}\n```\n\n{EGG}\n````\n",
        f"```{{figure}} a.png\n---\nname: a egg\n---\n{EGG}\n```\n\n```{{image}} a.png\n{CODE}\n```\n",
        f"```{{admonition}} Go to the\nThe shop is open.\n```\n\n```{{r}}\n{CODE}\n```\n",
        f"::::{{note}}\n{EGG}\n\n:::{{terminal}}\n{CODE}\n\n{CODE}\n:::\n\n{EGG}\n::::\n",
        f"```{{glossary}}\nstarter\nstarter dough\n  {EGG}\n\nflour\n\n    {EGG}\n```\n",
        f":::tip[Eat ⟦a→an⟧ olive]\n{EGG}\n:::\n\n::: {{.callout-note}}\n{EGG}\n:::\n\n::: a.egg\n",
        f"```\n:::{{note}}\n!!! note\n\n    {CODE}\n```\n",
        f"(a-label)=\n# Eggs {{#a-egg}}\n\n% {CODE}\n\nSee {{ref}}`a egg` or [](#a) to go on.",
        f"{{{{< note >}}}}\n{EGG}\n{{{{< /note >}}}}\n\n{{{{< highlight sh >}}}}\n{CODE}\n\n{CODE}\n{{{{< /highlight >}}}}\n\n{EGG}",
        f'{{{{< tab name="a" codelang="sh" >}}}}\n{CODE}\n{{{{< /tab >}}}}\n\n{{{{< code file="a" >}}}}\n\n{EGG}',
        f"{{% highlight sh %}}\n{CODE}\n{{% endhighlight %}}\n\nWrite `{{% highlight %}}` first.\n\n{EGG}",
        f'Look <img src="a.png" alt="at ⟦a→an⟧ egg"> or ![a egg][] here. {EGG}',
        f"---\ntitle: 'Eat ⟦a→an⟧ egg'\ndescription: >-\n  Go to ⟦the\n  the →the\n  ⟧shop.\nurl: a egg\n---\n{EGG}",
        "---\ndescription: Eat a egg # tbl-lsp: ignore\n---\n⟦the→The⟧ shop is open now.",
        f"\\begin{{align}}\nx = a a\n\n{CODE}\n\\end{{align}}\n\n{EGG}",
        f'{{{{< code file="a" >}}}}\n{CODE}\n\n{CODE}\n{{{{< /code >}}}}\n\n{{{{< highlight go\n  "a" >}}}}\n{CODE}\n{{{{< /highlight >}}}}',
        f'::: a.module\n    options:\n      heading: {CODE}\n\n{{{{< figure src="a.png" alt="{EGG}" >}}}}',
        "The baker wrote\n\n> Let it rest.\n\nand then she went home.",
        "Run it.\n\n```\nmake\n```\n\nand then you are done.\n\n⟦the→The⟧ shop is open now.",
        "It takes\n\n- One egg.\n\nwhich we have in the box.",
        "- The pumps ⟦needs→need⟧ oil. ⟦they→They⟧ are very old.\n\n| a |\n|-|\n| The pumps ⟦needs→need⟧ oil. |",
    ],
    "asciidoc": [
        f"```shell-session\n$ ls\n\n{CODE}\n```\n\nC++ is old. Run `i++; {CODE}` in C++. {EGG}",
        f'[cols="1m,2*"]\n|===\n|{CODE} |{EGG}\n|{EGG}\n\n|{CODE}\n{CODE}\n|x |y\n|===\n\n[format=csv]\n|===\n{CODE}\n|===\n\n{EGG}',
        "See xref:a.adoc[⟦a→an⟧ egg,window=_blank].",
    ],
    "org": [
        f"Run *~{CODE}~* or *use ~{CODE}~* or src_sh{{f(x); {CODE}}} for [[a][⟦a→an⟧ egg or I/O]].",
        f"#+RESULTS:\n| {CODE} | 2 |\n\n{EGG}",
    ],
    "typst": [
        f'It is #context counter(page).display() of ⟦a→an⟧ egg. #image("a egg", alt: "{EGG}")'
    ],
    "ruby": [f"# Run it like this:\n#\n#   {CODE}\n#\n# {EGG}\n"],
    "java": [
        f"/**\n * Run it: <pre>\n * {CODE}\n * </pre>\n * {{@snippet :\n * {CODE}\n * }}\n * {EGG}\n */"
    ],
    "mdx": [
        f'<CodeBlock language="sh">\n{CODE}\n</CodeBlock>\n\n{EGG}',
        f"<Tabs>\n\n:::note[Eat ⟦a→an⟧ olive]\n\n{EGG}\n\n:::\n\n</Tabs>",
    ],
    "rst": [
        f".. glossary::\n   :sorted:\n\n   dough\n   dough starter\n      {EGG}\n\n   ⟦a⟧ egg\n      Food.\n\n{EGG}",
        f".. image:: a.png\n   :alt: {EGG}\n   :target: a egg\n\n.. admonition:: {EGG}\n\n   {EGG}",
        f".. code-block:: sh\n   :caption: {EGG}\n\n   :alt: {CODE}\n",
        "The baker wrote\n\n   Let it rest.\n\nand then she went home.",
    ],
    "latex": [
        "\\begin{align}a a\\intertext{so ⟦a→an⟧ egg is}a a\\shortintertext{or ⟦a→an⟧ olive}a a\\end{align} "
        + EGG,
        f"\\epigraph{{{EGG}}}{{The}} The shop is open.",
    ],
    "html": [
        f"---\ntitle: {EGG}\ntags: a egg\n---\n<p>{EGG}</p>",
        f'<meta name="description" content="{EGG}"><img alt=\'{EGG}\' title="a egg">',
        f'<p>Use <span class="code">a egg</span>.</p><div class="highlight-sh">{CODE}</div><p class="code">{EGG}</p>',
        f"<p>Run it:</p>\n{{% highlight sh %}}\n{CODE}\n\n{CODE}\n{{% endhighlight %}}\n<p>{EGG}</p>",
        "<p>The baker wrote</p><blockquote><p>Let it rest.</p></blockquote><p>on the day that she left.</p>",
    ],
    "python": [
        f'"""Bake.\n\n.. note:: Run it like this::\n\n    {CODE}\n"""',
        f'def f():\n    """Bake.\n\n    .. versionadded:: 1.0 {EGG}\n\n    .. warning::\n\n        {EGG}\n\n'
        f'        .. code-block:: sh\n\n            {CODE}\n\n    {EGG}\n    """\n',
    ],
}


@pytest.mark.parametrize(("language", "marked"), [(k, case) for k in CASES for case in CASES[k]])
def test_prose_is_checked_and_code_is_not(language, marked):
    assert_hints(marked, language)


@pytest.mark.parametrize(
    ("language", "marked"),
    [
        ("rst", f".. recipe:: a egg\n\n   {EGG}\n\n.. note::\n\n   {CODE}"),
        (
            "markdown",
            f"```{{recipe}}\n{EGG}\n```\n\n:::{{note}}\n{CODE}\n:::\n\n{{{{< note >}}}}{CODE}{{{{< /note >}}}}",
        ),
        ("latex", f"\\recipe[a a]{{{EGG}}} \\begin{{note}}{CODE}\\end{{note}} \\note{{{CODE}}}"),
        ("html", f'<div class="note">{CODE}</div><div class="code recipe">{EGG}</div>'),
    ],
)
def test_a_project_says_what_its_own_markup_holds(language, marked):
    assert_hints(marked, language, markup=OwnMarkup(frozenset({"recipe"}), frozenset({"note"})))


@pytest.mark.parametrize(
    ("fence", "line", "parse"),
    [
        ("---", "title: 'We dont know Bob''s way'", yaml.safe_load),
        ("---", 'title: "We dont know Bob\'s way"', yaml.safe_load),
        ("---", "title: We dont know Bob's way", yaml.safe_load),
        ("+++", "title = 'We dont know Bob’s way'", tomllib.loads),
    ],
)
def test_a_fix_in_front_matter_keeps_its_quoting_valid(fence, line, parse):
    text = f"{fence}\n{line}\n{fence}\n"
    [hint] = analyse(text, "markdown").findings()
    title = parse(fixed(text, hint).split("\n")[1])["title"]
    assert title.replace("’", "'") == "We don't know Bob's way"


def test_a_fix_in_an_attribute_keeps_its_quoting_valid():
    assert_hints("<img alt='We ⟦dont→don&#39;t⟧ know it'>", "html")


def test_hover_finds_the_word_in_alt_text_and_a_comment_goes_after_the_image():
    text = "See ![a egg](a.png) now.\n\n![a egg](a.png)"
    analysis = analyse(text, "markdown")
    assert word_at(analysis, text.index("egg")).token.text == "egg"
    places = [
        place_for_comment(analysis, hint.start, text.find("\n", hint.start) % (len(text) + 1))
        for hint in analysis.findings()
    ]
    assert places == [text.index("\n"), len(text)]


@pytest.mark.parametrize("code", [r"|\end{document}|", r"|\begin{align}|", "(|$ a egg|)"])
def test_latex_between_bars_is_code_as_in_its_own_manuals(code):
    assert_hints(f"Put {code} after ⟦a⟧ egg.\n\nEat ⟦a⟧ egg | or ⟦a⟧ apple | now.", "latex")


def test_an_inline_images_alt_text_is_read_in_asciidoc():
    assert_hints(
        "Press image:a-egg.png[Eat ⟦a⟧ egg,title=a egg] or image:a.png[egg] now.", "asciidoc"
    )
