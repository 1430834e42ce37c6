"""Gives each folder its tagger model, with the tag corrections that apply in that folder."""

import os
from pathlib import Path
from typing import NamedTuple

from tbl_lsp.errors import TblError
from tbl_lsp.files import Signature, signature
from tbl_lsp.settings.corrections_file import CORRECTIONS_FILE, read_corrections
from tbl_lsp.settings.project import Projects
from tbl_lsp.settings.values import Warn
from tbl_lsp.tagging.corrections import Correction, corrected
from tbl_lsp.tagging.model import Model

_MOST_KEPT = 16


class _Known(NamedTuple):
    signature: Signature
    model: Model


def nearest_corrections(folder: Path) -> Path | None:
    paths = (directory / CORRECTIONS_FILE for directory in (folder, *folder.parents))
    return next(filter(os.path.lexists, paths), None)


class CorrectedModels:
    """A cache of corrected models. A corrections file is read again only when it changes."""

    def __init__(self, projects: Projects, warn: Warn, *, strict: bool) -> None:
        """A broken file raises if `strict`. Otherwise its last good corrections stay in use."""
        self._projects, self._warn, self._strict = projects, warn, strict
        self._known: dict[tuple[Path, Model], _Known] = {}

    def model_for(self, base: Model, folder: Path | None) -> Model:
        if not (path := folder and nearest_corrections(folder)):
            return base
        current, known = signature(path), self._known.pop((path, base), None)
        if known is None or known.signature != current:
            known = _Known(current, self._read(path, base) or (known.model if known else base))
        self._known[path, base] = known
        if len(self._known) > _MOST_KEPT:  # each retrained model would otherwise stay in memory
            del self._known[next(iter(self._known))]
        return known.model

    def _read(self, path: Path, base: Model) -> Model | None:
        def refuse(correction: Correction) -> None:
            self._warn(f"{path}:{correction.line}: the model has no tag {correction.label!r}")

        if message := self._projects.stray_link(path):
            self._warn(message)
            return base
        try:
            corrections = read_corrections(path)
        except TblError as error:
            if self._strict:
                raise
            self._warn(str(error))
            return None
        return corrected(base, corrections, refuse) if corrections else base
