"""Drives the real Helix in a terminal, with the set-up from the manual."""

import re
import shutil
import time
from contextlib import suppress

import pytest

from tests.editors.support import PATH, environment
from tests.support import ROOT, write

HELIX = shutil.which("hx", path=PATH)
pytestmark = pytest.mark.skipif(not HELIX, reason="needs Helix")
ROWS, COLUMNS = 30, 120


class Helix:
    def __init__(self, home, name):
        import pexpect
        import pyte

        self._screen = pyte.Screen(COLUMNS, ROWS)
        self._stream, self._timeout = pyte.ByteStream(self._screen), pexpect.TIMEOUT
        env = environment(home) | {"TERM": "xterm-256color"}
        self.process = pexpect.spawn(HELIX, [name], cwd=home, env=env, dimensions=(ROWS, COLUMNS))

    def until(self, text, keys=""):
        """Send the keys, and return the screen once it has the text."""
        self.process.send(keys)
        deadline = time.monotonic() + 60
        while text not in (shown := "\n".join(self._screen.display)):
            assert time.monotonic() < deadline, shown
            with suppress(self._timeout):
                self._stream.feed(self.process.read_nonblocking(1 << 16, 0.1))
        return shown


@pytest.mark.parametrize("name", ["notes.md", "notes.txt", "COMMIT_EDITMSG"])
def test_a_hint_is_explained_and_fixed_and_a_tag_is_corrected(tmp_path, name):
    manual = (ROOT / "docs" / "editors.md").read_text("utf-8").partition("## Helix")[2]
    setup = re.search(r"```toml\n(.*?)```", manual, re.DOTALL)[1]
    write(tmp_path, {".config/helix/languages.toml": setup, name: "Trust a egg.\n"})
    helix = Helix(tmp_path, name)
    try:
        helix.until("●")
        helix.until("starts with a vowel sound", "]d")
        helix.until("Example:", " k")
        assert "Tag as…" not in helix.until("a egg → an egg", " a")
        helix.until("Trust an egg.", "\r")
        helix.until("Tag as NOUN", "gg a")
        helix.until("corrects the tagger", "\r")
        assert "Corrected=Yes" in (tmp_path / "tbl-lsp-tags.conllu").read_text()
    finally:
        helix.process.close(force=True)
