"""The sentences that the teacher has labelled so far, in a file that only grows."""

import json
from collections.abc import Iterable
from pathlib import Path
from sys import intern

from tbl_lsp.errors import TblError
from tbl_lsp.files import reason

Forms = tuple[str, ...]


class LabelStore:
    """Each line is a JSON array of a sentence's forms and their labels."""

    def __init__(self, folder: Path) -> None:
        self._path = folder / "labels-v1.jsonl"
        self.labels: dict[Forms, list[str]] = {}
        try:
            with self._path.open("a+b") as file:
                file.seek(0)
                for line in file:
                    self._read(line)
        except OSError as error:
            raise TblError(f"{self._path}: cannot read: {reason(error)}") from None

    def _read(self, line: bytes) -> None:
        try:
            forms, labels = (list(map(intern, row)) for row in json.loads(line))
        except (ValueError, TypeError):
            return  # an interrupted run cut it short, so its sentence is labelled again
        if len(forms) == len(labels):
            self.labels[tuple(forms)] = labels

    def add(self, sentences: Iterable[tuple[Forms, list[str]]]) -> None:
        self.labels.update(new := dict(sentences))
        try:
            with self._path.open("a", encoding="ascii") as file:
                file.write("".join(f"\n{json.dumps(sentence)}" for sentence in new.items()))
        except OSError as error:
            raise TblError(f"{self._path}: cannot write: {reason(error)}") from None
