import pytest

from tests.support import analyse, as_shown, assert_hints

GERMAN = (
    "# Anleitung\n\nDieses Dokument erklärt, wie man den Rechner vorbereitet.\n\n## Dokumentation\n"
)
HEADING = "Dokumentation"


@pytest.mark.parametrize(
    ("language", "marked"),
    [
        ("markdown", f"# ⟦{HEADING}⟧\n"),
        ("markdown", GERMAN),
        ("markdown", GERMAN + "\nThis part is for ⟦a⟧ English reader.\n"),
        ("markdown", "Questo programma legge i dati e li salva sul disco.\n\nApri i file.\n"),
        ("markdown", f"Этот документ описывает установку программы.\n\n# {HEADING}\n"),
        ("markdown", f"この文書はプログラムの使い方を説明します。\n\n# {HEADING}\n"),
        ("markdown", f"# ⟦{HEADING}⟧\n\n- Los Angeles\n- Las Vegas\n- El Paso\n- São Paulo\n"),
        ("markdown", f"---\nlang: de-AT\n---\n\n# {HEADING}\n"),
        ("markdown", f"---\nlanguage: python\n---\n\n# ⟦{HEADING}⟧\n"),
        ("markdown", "---\nlang: en\n---\n" + GERMAN.replace(HEADING, f"⟦{HEADING}⟧")),
        ("markdown", 'The French say <span lang="fr">langage</span> for ⟦a⟧ idea.'),
        ("html", f'<html lang="de"><h1>{HEADING}</h1><p>This is ⟦a⟧ English line.</p></html>'),
        ("latex", f"\\usepackage[english,ngerman]{{babel}}\n\\begin{{document}}\n\\section{{{HEADING}}}"),
        ("latex", f"\\usepackage[ngerman,british]{{babel}}\n\\begin{{document}}\n\\section{{⟦{HEADING}⟧}}"),
        ("latex", f"\\usepackage[main=german,english]{{babel}}\n\\begin{{document}}\n\\section{{{HEADING}}}"),
        ("latex", f"% \\usepackage[german]{{babel}}\n\\begin{{document}}\n\\section{{⟦{HEADING}⟧}}"),
        ("latex", f"\\setmainlanguage{{german}}\n\\begin{{document}}\n\\section{{{HEADING}}}"),
        ("latex", f"\\begin{{otherlanguage}}{{german}}{HEADING}\\end{{otherlanguage}} Eat ⟦a⟧ egg."),
        ("latex", "\\begin{otherlanguage}{english}Eat ⟦a⟧ egg.\\end{otherlanguage}"),
        ("typst", f'#set text(size: 9pt, lang: "de")\n\n= {HEADING}\n'),
        ("typst", 'The French say #text(lang: "fr")[langage] for ⟦a⟧ idea.'),
        ("asciidoc", f":lang: de\n\n== {HEADING}\n"),
        ("org", f"#+LANGUAGE: de\n\n* {HEADING}\n"),
    ],
)  # fmt: skip
def test_short_blocks_inherit_the_documents_language(language, marked):
    assert_hints(marked, language)


def test_an_edit_far_away_can_change_the_language():
    versions = [f"# {HEADING}\n", GERMAN, f"---\nlang: en\n---\n{GERMAN}", f"# {HEADING}\n"]
    analysis = analyse("", "markdown")
    found = [as_shown(analysis := analysis.edited(text)) for text in versions]
    assert [len(hints) for hints in found] == [1, 0, 1, 1]


def test_check_says_that_it_passed_over_it_and_fixes_nothing(cli, tmp_path):
    (tmp_path / "de.md").write_text(GERMAN, "utf-8")
    status, _, err = cli("check", "--fix", ".")
    assert status == 0 and "de.md: not in English" in err
    assert (tmp_path / "de.md").read_text("utf-8") == GERMAN
