"""Runs git in a repository that may be untrusted, without letting its config run any program.

So no command here reads a work-tree file (which runs filters), shows a diff (diff drivers), writes
the index (hooks) or reaches a remote (transports).
"""

import os
import shutil
import subprocess
from collections.abc import Sequence
from functools import cached_property
from pathlib import Path
from unicodedata import normalize

from tbl_lsp.errors import TblError
from tbl_lsp.files import reason
from tbl_lsp.settings.project import repository_root

_TIMEOUT_SECONDS = 20
_ENVIRONMENT = {
    "GIT_OPTIONAL_LOCKS": "0",
    "GIT_NO_LAZY_FETCH": "1",
    "GIT_ALLOW_PROTOCOL": "",
    "GIT_TERMINAL_PROMPT": "0",
}
_SET_FOR_HOOKS = ("GIT_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE", "GIT_PREFIX", "GIT_COMMON_DIR")
_ALWAYS_OPENED = ("HEAD", "config", "index", "info/exclude")


class GitError(TblError):
    """git is not installed, or the command failed."""


class Repository:
    def __init__(self, root: Path) -> None:
        """`root` is the folder that holds `.git`. Its path must contain no symbolic link."""
        self.root = root

    def run(self, *words: str, given: bytes = b"", may_fail: bool = False) -> bytes:
        """Run git and return its output. With `may_fail`, exit code 1 only means no result."""
        program = shutil.which("git")
        if not program or not os.path.isabs(program):  # Windows also looks in the current folder
            raise GitError("git is not installed")
        for path in (self.root / ".git" / name for name in _ALWAYS_OPENED):
            if os.path.exists(path) and not os.path.isfile(path):
                raise GitError(f"{path}: cannot read: not a regular file")
        options = ["--no-pager", "--work-tree=.", "-c", "core.fsmonitor="]
        inherited = {k: v for k, v in os.environ.items() if k not in _SET_FOR_HOOKS}
        try:
            done = subprocess.run(
                [program, *options, *words],
                cwd=self.root,
                env=inherited | _ENVIRONMENT,
                input=given,
                capture_output=True,
                timeout=_TIMEOUT_SECONDS,
            )
        except subprocess.TimeoutExpired:
            raise GitError(f"{self.root}: git gave no answer in {_TIMEOUT_SECONDS} s") from None
        except (OSError, ValueError) as error:
            raise GitError(f"cannot run git: {reason(error)}") from None
        if done.returncode not in (0, int(may_fail)):
            cause = done.stderr.decode(errors="replace").strip().partition("\n")[0]
            raise GitError(f"{self.root}: git: {cause}")
        return done.stdout

    def line(self, *words: str, may_fail: bool = False) -> str:
        return os.fsdecode(self.run(*words, may_fail=may_fail)).strip()

    def fields(self, *words: str, given: bytes = b"", may_fail: bool = False) -> list[str]:
        """Run a git command whose output is NUL-terminated fields, and return the fields."""
        return os.fsdecode(self.run(*words, given=given, may_fail=may_fail)).split("\0")[:-1]

    @cached_property
    def _tracked(self) -> set[str]:
        """The tracked files, and the folders that hold them."""
        names = {normalize("NFC", name) for name in self.fields("ls-files", "-z")}
        level = names
        while level := {name.rpartition("/")[0] for name in level} - names:
            names |= level
        return names

    def ignored(self, paths: Sequence[Path]) -> set[Path]:
        """Return the untracked paths that match an ignore pattern, including a global pattern."""
        names = {path.relative_to(self.root).as_posix(): path for path in paths}
        # "./" keeps a name that starts with a colon from being read as a pathspec's magic.
        untracked = {
            f"./{name}": path
            for name, path in names.items()
            if normalize("NFC", name) not in self._tracked
        }
        given = os.fsencode("".join(f"{name}\0" for name in untracked))
        words = "check-ignore", "--no-index", "--stdin", "-z"
        found = self.fields(*words, given=given, may_fail=True) if untracked else []
        return {untracked[name] for name in found if name in untracked}


def comment_mark(folder: Path) -> str:
    """Return the string that starts a comment in the commit messages of a folder's repository."""
    root = repository_root(Path(os.path.realpath(folder)))
    words = "config", "-z", "--get-regexp", r"^core\.comment(char|string)$"
    try:
        entries = Repository(root).fields(*words, may_fail=True) if root else []
    except GitError:
        entries = []
    mark = entries[-1].partition("\n")[2] if entries else ""
    return mark if mark not in ("", "auto") else "#"
