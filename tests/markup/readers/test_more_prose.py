"""Comments that Pygments finds, notebooks' code cells, and captions among options."""

import json

import pytest

from tests.support import assert_hints


@pytest.mark.parametrize(
    ("language", "marked"),
    [
        ("php", "<p>a egg</p><?php\n/**\n * Eat ⟦a⟧ egg.\n */\n$s = '// a egg'; # Eat ⟦a⟧ olive.\n"),
        ("kotlin", '/** Eat ⟦a⟧\n * egg. */\nval s = "// a egg" // Eat ⟦a⟧ olive.\n'),
        ("swift", '/// Eat ⟦a⟧\n/// egg.\nlet s = "// a egg" /* Eat ⟦a⟧ olive. */\n'),
        ("r", "#' Eat ⟦a⟧\n#' egg.\n#' @examples\n#' a egg\ns <- '# a egg' # Eat ⟦a⟧ olive.\n"),
        ("sql", "-- Eat ⟦a⟧\n-- egg.\nSELECT '-- a egg'; /* Eat ⟦a⟧ olive. */\n"),
        ("powershell", "<#\n.SYNOPSIS\nEat ⟦a⟧ egg.\n.EXAMPLE\nEat a egg\n#>\n$s = '# a egg' # Eat ⟦a⟧ olive.\n"),
        ("vue", "<template><!-- Eat ⟦a⟧ egg. --></template>\n<script>\nf('// a egg') // Eat ⟦a⟧ olive.\n</script>\n"),
        ("yaml", "# Eat ⟦a⟧\n# egg.\nkey: '# a egg' # Eat ⟦a⟧ olive.\nrun: |\n  # a egg\n"),
        ("toml", '# Eat ⟦a⟧ egg.\n# size = a egg\nkey = "# a egg" # Eat ⟦a⟧ olive.\n'),
        ("css", 'a { content: "/* a egg */" } /* Eat ⟦a⟧ olive. */\n'),
        ("quarto", "```{r}\n#| fig-cap: Eat ⟦a⟧ egg.\n#| label: a egg\n```\n"),
        ("quarto", "```{r, fig.cap='Eat ⟦a⟧ egg.'}\nx\n```\n"),
        ("quarto", '::: {.callout-note title="Eat ⟦a⟧ egg"}\nEat ⟦a⟧ olive.\n:::\n'),
        ("typst", '#figure(image("a egg.png"), caption: "Eat ⟦a⟧ egg.")\n'),
        ("latex", "It is round. Its area is given by \\[ A = r^2 \\,. \\]\n\nThe sphere is next.\n"),
        ("plaintext", "Draw a line from point a to point b."),
    ],
)  # fmt: skip
def test_prose_is_found_and_code_is_not(language, marked):
    assert_hints(marked, language)


@pytest.mark.parametrize(("kernel", "comment"), [("python", "#"), ("javascript", "//")])
def test_a_notebooks_comments_are_checked_and_fixed_on_request(cli, tmp_path, kernel, comment):
    source = ['s = "a egg"\n', f"{comment} Eat a olive.\n"]
    cells = [{"cell_type": "code", "source": source}]
    before = json.dumps({"cells": cells, "metadata": {"kernelspec": {"language": kernel}}})
    (tmp_path / "n.ipynb").write_text(before)
    assert cli("check", "n.ipynb").status == 0
    assert "In cell 1" in cli("check", "--comments", "n.ipynb").out
    cli("check", "--comments", "--fix", "n.ipynb")
    assert (tmp_path / "n.ipynb").read_text() == before.replace("a olive", "an olive")
