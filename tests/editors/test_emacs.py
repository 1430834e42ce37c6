import json
import re
import shutil
import subprocess

import pytest

from tests.editors.support import PATH, environment
from tests.support import ROOT, write

EMACS = shutil.which("emacs", path=PATH)
FILES = {
    "notes.md": "🚲 The keys to the shed is missing.\n\nEat a egg and a olive.\n",
    "plain.txt": "Eat a apple.\n",
    "paper.tex": "\\documentclass{article}\n\\begin{document}\nEat a apple, $a egg$.\n\\end{document}\n",
}


pytestmark = pytest.mark.xdist_group("emacs")


@pytest.fixture(scope="module")
def session(tmp_path_factory):
    home = tmp_path_factory.mktemp("emacs")

    def run(*words):
        command = [EMACS, "--batch", "-f", "package-initialize", *words]
        return subprocess.run(
            command, cwd=home, env=environment(home), capture_output=True, timeout=300
        )

    if not EMACS or run("-l", "eglot", "-l", "markdown-mode").returncode:
        pytest.skip("needs Emacs with Eglot and markdown-mode")
    manual = (ROOT / "docs" / "editors.md").read_text("utf-8")
    write(home, {**FILES, "init.el": re.search(r"```elisp\n(.*?)```", manual, re.DOTALL)[1]})
    done = run("-l", home / "init.el", "-l", ROOT / "tests" / "editors" / "emacs_session.el")
    assert done.returncode == 0, done.stderr.decode()
    return {**json.loads(done.stdout), "home": home}


def test_a_hint_has_its_message_and_is_explained(session):
    assert session["message"].endswith("The subject “keys” takes “are”, not “is”.")
    assert "**AUX**" in session["hover"] and "Example:" in session["hover"]


def test_hints_are_fixed_ignored_and_accepted(session):
    first, _, last = session["text"].splitlines()
    assert first == "🚲 The keys to the shed are missing."
    assert last == "Eat a egg and a olive.<!-- tbl-lsp: ignore a-an in (a egg) -->"
    assert 'accept = ["a olive"]' in (session["home"] / "tbl-lsp.toml").read_text()


def test_a_tag_is_chosen_at_a_prompt(session):
    assert session["retagged"].startswith("**PROPN**")
