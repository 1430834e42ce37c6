"""Gets a file's text at an earlier commit, for `check --changed-since`.

`git diff` would run the filters that a repository's config names, and fetch what a partial clone
lacks. So git only supplies stored objects. If those cannot tell what changed, it is an error.
"""

import os
import re
from functools import cached_property
from pathlib import Path
from unicodedata import normalize

from tbl_lsp.errors import TblError
from tbl_lsp.files import decode, read_document, signature, size_limit
from tbl_lsp.settings.project import repository_root
from tbl_lsp.text.line_index import with_lf
from tbl_lsp.workspace.git import GitError, Repository

_INDEX_ENTRY = re.compile(r"\d+ (\w+) 0\t[^\0]*\0.*\n *mtime: (\d+):(\d+)\n.*\n.*\n *size: (\d+)")
_RENAMES = (
    "diff-index --cached --diff-filter=R --name-status --no-ext-diff --no-textconv -z "
    "--ignore-submodules"
).split()


class History:
    def __init__(self, ref: str) -> None:
        self._ref = ref
        self._bases: dict[Path, _Base | TblError] = {}

    def old_text(self, path: Path, text: str) -> str:
        """Return the earlier text of a file that now holds `text`, or "" if the file is new."""
        real = Path(os.path.realpath(path))
        if not (root := repository_root(real.parent)):
            raise TblError(f"{real.parent}: --changed-since needs a git repository")
        if isinstance(base := self._base_in(root), TblError):
            raise base
        return base.old_text(real, text)

    def _base_in(self, root: Path) -> "_Base | TblError":
        if root not in self._bases:
            # A submodule is compared with the commit that its parent recorded at the ref.
            parent = repository_root(root.parent) if (root / ".git").is_file() else None
            outer = self._base_in(parent) if parent and root != parent else None
            held = outer.object_at(root) if isinstance(outer, _Base) else None
            try:
                self._bases[root] = _Base(Repository(root), held or self._ref)
            except GitError as error:
                self._bases[root] = TblError(f"--changed-since {self._ref}: {error}")
        return self._bases[root]


def _commit(repository: Repository, ref: str) -> str:
    words = "rev-parse", "--verify", "--quiet", "--end-of-options", f"{ref}^{{commit}}"
    return repository.line(*words, may_fail=True)


def _merge_base(repository: Repository, ref: str) -> str:
    """Commits that were added to `ref` since we branched from it are not our changes."""
    if not (commit := _commit(repository, ref)):
        raise GitError(f"{repository.root} has no such commit; in CI, fetch it first")
    # During a merge, the files already hold the other side's commits.
    heads = list(filter(None, (_commit(repository, name) for name in ("HEAD", "MERGE_HEAD"))))
    base = repository.line("merge-base", commit, *heads, may_fail=True) if heads else ""
    is_shallow = repository.line("rev-parse", "--is-shallow-repository") == "true"
    if is_shallow and base not in (commit, *heads):
        # A later common ancestor could lie behind any commit whose parents were cut off.
        cut = ("rev-list", "--max-parents=0", commit, *heads, f"^{base}")
        if not base or repository.line(*cut):
            raise GitError(
                f"{repository.root} is a shallow clone, and lacks the history that shows where "
                "this branch began; run `git fetch --unshallow`, or check out with fetch-depth: 0"
            )
    return base or commit


class _Base:
    """The commit that one repository's files are compared with."""

    def __init__(self, repository: Repository, ref: str) -> None:
        self._repository, self._commit = repository, _merge_base(repository, ref)
        self._knows_renames = True
        try:
            entries = repository.fields("ls-tree", "-r", "-z", self._commit)
        except GitError as error:
            raise (GitError(self._not_fetched) if self._is_partial else error) from None
        objects = {name: facts.split()[2] for facts, name in (e.split("\t", 1) for e in entries)}
        objects |= {new: objects[old] for old, new in self._renames() if old in objects}
        # macOS may give a name's accents decomposed, while git stores them composed.
        self._objects = {normalize("NFC", name): id for name, id in objects.items()} | objects

    def _renames(self) -> list[tuple[str, str]]:
        try:
            fields = self._repository.fields(*_RENAMES, "-M", self._commit, "--")
        except GitError:
            if not self._is_partial:
                raise
            self._knows_renames = False  # only exact renames can be found without the old text
            fields = self._repository.fields(*_RENAMES, "-M100%", self._commit, "--")
        return list(zip(fields[1::3], fields[2::3], strict=True))

    def _config(self, pattern: str) -> list[str]:
        entries = self._repository.fields("config", "-z", "--get-regexp", pattern, may_fail=True)
        return [entry.partition("\n")[0] for entry in entries]

    @cached_property
    def _is_partial(self) -> bool:
        return bool(self._config(r"^(remote\..*\.promisor|extensions\.partialclone)$"))

    @cached_property
    def _filters(self) -> set[str]:
        keys = self._config(r"^filter\..*\.(clean|smudge|process)$")
        return {key.removeprefix("filter.").rpartition(".")[0] for key in keys}

    @property
    def _not_fetched(self) -> str:
        return (
            "this partial clone has not fetched the earlier files; "
            f"run `git diff --stat {self._commit[:12]}` first, which fetches them"
        )

    def _name(self, path: Path) -> str:
        return path.relative_to(self._repository.root).as_posix()

    def object_at(self, path: Path) -> str | None:
        name = self._name(path)
        return self._objects.get(name) or self._objects.get(normalize("NFC", name))

    def old_text(self, path: Path, text: str) -> str:
        if not (blob := self.object_at(path)):
            if self._knows_renames:
                return ""
            raise _unknown(path, self._not_fetched)
        old = self._text(blob, path)
        if with_lf(old) == with_lf(text) or not (filter := self._filter_of(path)):
            return old
        staged, is_untouched = self._staged(path)
        # Text from stdin may differ from its file.
        if staged == blob and is_untouched and text == read_document(path).text:
            return text
        if _stores_prose_as_it_is(old, self._text(staged, path) if staged else "", text):
            return old
        raise _unknown(path, f"git stores it through the filter {filter!r}, which we never run")

    def _text(self, blob: str, path: Path) -> str:
        try:
            data = self._repository.run("cat-file", "blob", blob)
        except GitError as error:
            raise (_unknown(path, self._not_fetched) if self._is_partial else error) from None
        try:
            return decode(data, str(path)).text if len(data) <= size_limit(path) else ""
        except TblError:
            return ""

    def _filter_of(self, path: Path) -> str | None:
        words = "check-attr", "-z", "filter", "--", self._name(path)
        name = self._repository.fields(*words)[-1] if self._filters else None
        return name if name in self._filters else None

    def _staged(self, path: Path) -> tuple[str, bool]:
        """Return the file's blob in the index, and whether the file is as git last saw it."""
        words = "--literal-pathspecs", "ls-files", "--stage", "--debug", "-z", "--"
        if not (entry := _INDEX_ENTRY.match(self._repository.line(*words, self._name(path)))):
            return "", False
        seconds, nanoseconds, size = map(int, entry.groups()[1:])
        modified, own_size, _ = signature(path) or (0, 0, 0)
        return entry[1], (modified, own_size) == (seconds * 10**9 + nanoseconds, size)


def _stores_prose_as_it_is(old: str, staged: str, text: str) -> bool:
    """Whether a filter leaves this file's prose alone, as one that strips outputs does."""
    is_notebook = all(t.lstrip()[:1] == "{" and '"cells"' in t for t in (old, text))
    only_grew = bool(old.strip()) and set(old.splitlines()) <= set(text.splitlines())
    return is_notebook or only_grew or with_lf(staged) == with_lf(text)


def _unknown(path: Path, cause: str) -> TblError:
    return TblError(f"{path}: --changed-since cannot tell what changed: {cause}")
