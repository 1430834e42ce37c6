import json
import shutil
import subprocess

import pytest

from tests.editors.support import PATH, environment
from tests.support import ROOT, write

NVIM = shutil.which("nvim", path=PATH)
pytestmark = [
    pytest.mark.skipif(not NVIM, reason="needs Neovim 0.11, which the test extra installs"),
    pytest.mark.xdist_group("neovim"),
]
FORMATS = {
    "a.typ": ('Eat a egg, #raw("a egg").\n', "/* tbl-lsp: ignore a-an in (a olive) */"),
    "a.adoc": ("Eat a egg, +a egg+.\n", "// tbl-lsp: ignore a-an"),
    "a.org": ("Eat a egg, =a egg=.\n", "@@comment:tbl-lsp: ignore a-an in (a olive)@@"),
    "a.qmd": ("Eat a egg, `a egg`.\n", "<!-- tbl-lsp: ignore a-an in (a olive) -->"),
}


@pytest.fixture(scope="module")
def session(tmp_path_factory):
    home = tmp_path_factory.mktemp("neovim")
    plugin = shutil.copytree(ROOT / "editors" / "neovim", home / "plugin")
    (home / "notes.md").write_text("We didn't trust the map.\n\nThe house belongs to a trust.\n")
    write(home, {name: text for name, (text, _) in FORMATS.items()})
    write(home, dict.fromkeys(["b.tex", "b.rst", "b.html", "COMMIT_EDITMSG"], "Eat a egg now.\n"))
    write(home, {"code/b.py": "# Eat a egg now.\n", "code/tbl-lsp.toml": "comments = true\n"})
    write(home, {"shut/c.md": "🚲 We recieve it.\n", ".git/HEAD": ""})
    plain = (
        "Hand me the scissors",
        "Does the price matter?",
        "The commit fixes two bugs",
        "Eat a egg.",
    )
    (home / "plain.md").write_text("\n\n".join(plain) + "\n")
    command = [
        NVIM,
        "--clean",
        "--headless",
        "-l",
        ROOT / "tests" / "editors" / "neovim_session.lua",
        plugin,
    ]
    run = subprocess.run(command, cwd=home, env=environment(home), capture_output=True, timeout=300)
    assert run.returncode == 0, run.stderr.decode()
    return {**json.loads(run.stdout), "home": home}


def test_hover_tells_the_verb_from_the_noun(session):
    assert [line.split()[0] for line in session["hovers"]] == ["**VERB**", "**NOUN**"]


def test_hover_finds_the_verb_in_a_plain_sentence_and_says_why(session):
    assert [hover.split()[0] for hover in session["plain"]] == ["**VERB**"] * 3
    assert all(
        "A rule made it a verb" in hover and "because" in hover for hover in session["plain"]
    )
    assert "still waiting for its verb" in session["plain"][1]


def test_a_typed_mistake_gets_a_hint_and_its_fix(session):
    assert (session["hint"], session["fixed"]) == ("subject-verb-agreement", "🚲 She walks home.")
    assert session["fixed_all"] == "Eat an egg and an olive."


def test_our_messages_show_and_no_other_servers(session):
    (message,) = session["after_lines"]
    assert "“walks”" in message
    assert session["floats"] == ["", f"{message} [subject-verb-agreement]"]
    assert (session["beside_virtual_lines"], session["windows_after_fix"]) == ([], 1)


def test_a_tag_is_corrected(session):
    assert session["retagged"].startswith("**VERB**")


def test_the_projects_file_turns_comments_on_and_no_format_is_lost(session):
    assert session["hinted"] == ["plaintex", "rst", "html", "gitcommit", "python"]


def test_a_missing_word_gets_a_hint_and_its_fix(session):
    assert session["missing_word"] == "A word seems to be missing: “to”."
    assert session["word_added"] == "You may want to restart the server."


def test_a_slip_is_fixed_and_a_word_is_added_to_the_project(session):
    assert session["spelt"] == "We receive the mail."
    assert 'words = ["widgit"]' in (session["home"] / "tbl-lsp.toml").read_text()


def test_an_unnamed_buffer_gets_hints_and_fixes(session):
    assert (session["unnamed_column"], session["unnamed"]) == (14, "Café 🚲 or an inn.")


def test_silencing_is_saved(session):
    assert session["ignored"] == "Eat a egg.<!-- tbl-lsp: ignore a-an in (a egg) -->"
    assert session["ignored_outside"] == "Peel a onion."
    assert "Peel ⟦a⟧ onion." in (session["home"] / "tbl-lsp-ignored.toml").read_text("utf-8")
    saved = (session["home"] / "tbl-lsp.toml").read_text()
    assert 'repeated-word = "off"' in saved and 'accept = ["a honour"]' in saved


@pytest.mark.parametrize("name", FORMATS)
def test_other_formats_get_hover_a_fix_and_their_own_comment(session, name):
    (text, comment), saved = FORMATS[name], (session["home"] / name).read_text()
    assert saved.startswith(text.replace("a egg", "an egg", 1)) and comment in saved
    assert session["formats"][name].startswith("**DET**")


def test_colours_differ_in_the_default_theme_and_inlays_show(session):
    assert (len(set(session["colours"])), session["inlay"]) == (4, "PRON")


def test_health_and_help(session):
    assert "OK tbl-lsp 0." in session["health"] and "ERROR" not in session["health"]
    assert session["help"] == "tbl-lsp.txt"


def test_away_from_a_hint_the_menu_has_the_lines_fixes_and_little_else(session):
    menu = session["line_menu"]
    assert menu[:3] == ["recieve → receive", "a apple → an apple", "a orange → an orange"]
    assert len(menu) <= 7


def test_the_quickfix_list_has_closed_and_open_files(session):
    assert {"shut/c.md:1:9", "plain.md:6:4"} <= set(session["quickfix"])


def test_a_server_that_dies_is_reported(session):
    assert ":TblLspRestart" in session["messages"]
