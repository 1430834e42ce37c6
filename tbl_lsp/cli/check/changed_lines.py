"""Finds the lines that differ from an earlier commit, for `check --changed-since`.

`git diff` would run the filters that a repository's config names, so git only supplies the old
text, and the comparison is done here.
"""

import os
from collections.abc import Callable
from functools import cache
from pathlib import Path

from tbl_lsp.cli.git import GitError, Repository
from tbl_lsp.errors import TblError
from tbl_lsp.files import MAX_DOCUMENT_SIZE, decode
from tbl_lsp.settings.project import repository_root
from tbl_lsp.text.line_index import LineIndex, with_lf

IsChanged = Callable[[int, int], bool]
"""Tells whether a span of the new text, given by its start and end, has changed."""


def changed_spans(old: str, new: str) -> IsChanged:
    from rapidfuzz.distance import Indel

    edits = Indel.editops(with_lf(old).split("\n"), with_lf(new).split("\n"))
    added = {edit.dest_pos for edit in edits if edit.tag == "insert"}
    after_cut, lines = {edit.dest_pos for edit in edits} - added, LineIndex(new)

    def is_changed(start: int, end: int) -> bool:
        own = range(lines.line_of(start), lines.line_of(end - 1) + 1)
        return not added.isdisjoint(own) or not after_cut.isdisjoint(own[1:])

    return is_changed


class History:
    def __init__(self, ref: str) -> None:
        self._ref = ref
        self._blobs_in = cache(self._read_blobs)

    def old_text(self, path: Path) -> str:
        """Return a file's text at the earlier commit, following renames, or "" if it is new."""
        real = Path(os.path.realpath(path))
        if not (root := repository_root(real.parent)):
            raise TblError(f"{real.parent}: --changed-since needs a git repository")
        if isinstance(blobs := self._blobs_in(root), TblError):
            raise blobs
        if not (blob := blobs.get(real.relative_to(root).as_posix())):
            return ""
        data = Repository(root).run("cat-file", "blob", blob)
        try:
            return decode(data, str(path)).text
        except TblError:
            return ""

    def _read_blobs(self, root: Path) -> dict[str, str] | TblError:
        # A submodule is compared with the commit that its parent repository recorded at the ref.
        parent = repository_root(root.parent) if (root / ".git").is_file() else None
        outer = self._blobs_in(parent) if parent and root != parent else None
        held = (
            outer.get(root.relative_to(parent).as_posix())
            if parent and isinstance(outer, dict)
            else None
        )
        try:
            return _blobs(Repository(root), held or self._ref)
        except GitError as error:
            return TblError(f"--changed-since {self._ref}: {error}")


def _blobs(repository: Repository, ref: str) -> dict[str, str]:
    """Return the id of each file's blob at `ref`, keyed by the file's present name."""
    words = "rev-parse", "--verify", "--quiet", "--end-of-options", f"{ref}^{{commit}}"
    if not (commit := repository.run(*words, may_fail=True).decode().strip()):
        raise GitError(f"{repository.root} has no such commit; in CI, fetch it first")
    # Use the merge base: commits added to `ref` since we branched from it are not our changes.
    commit = repository.run("merge-base", commit, "HEAD", may_fail=True).decode().strip() or commit
    blobs = {}
    for entry in repository.fields("ls-tree", "-r", "-l", "-z", commit):
        facts, _, name = entry.partition("\t")
        _, kind, blob, size = facts.split()
        if kind == "commit" or (size.isdecimal() and int(size) <= MAX_DOCUMENT_SIZE):
            blobs[name] = blob
    options = "--cached -M --diff-filter=R --name-status --no-ext-diff --no-textconv -z"
    renames = repository.fields("diff-index", *options.split(), "--ignore-submodules", commit, "--")
    pairs = zip(renames[1::3], renames[2::3], strict=True)
    return blobs | {new: blobs[old] for old, new in pairs if old in blobs}
