"""The `--teacher` option of `train`: learning from text that a pretrained encoder labels."""

import argparse
from dataclasses import replace
from pathlib import Path

from tbl_lsp.cli.inputs import whole_number
from tbl_lsp.cli.prose_files import prose_files, prose_passages
from tbl_lsp.cli.stages import show_stage
from tbl_lsp.cli.terminal import counted, report
from tbl_lsp.errors import TblError
from tbl_lsp.tagging.model import Model
from tbl_lsp.training.corpora.tagged import Corpus
from tbl_lsp.training.pretrained import require_train_extra
from tbl_lsp.training.tagger.tagger_trainer import Limits, Progress, train
from tbl_lsp.training.teacher.distiller import distil

_DEFAULT_WORDS = 2_200_000


def add_teacher_options(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("learning from a teacher").add_argument
    add("--teacher", metavar="ENCODER", help="a pretrained encoder: a Hugging Face name or folder")
    add("--text", nargs="+", type=Path, metavar="PATH", help="files or folders for it to label")
    add(
        "--label-words",
        type=whole_number,
        metavar="N",
        help=f"the most words for it to label (default: {_DEFAULT_WORDS})",
    )
    add("--seed", type=whole_number, metavar="N", help="default: 0")


def check_teacher_options(arguments: argparse.Namespace) -> None:
    if not arguments.teacher:
        if any(v is not None for v in (arguments.text, arguments.label_words, arguments.seed)):
            raise TblError("--text, --label-words and --seed need --teacher")
    elif not arguments.text:
        raise TblError("--teacher needs --text: the files or folders for it to label")
    elif arguments.base:
        raise TblError("--teacher makes a new model, so it cannot go with --base")
    elif arguments.label_words == 0:
        raise TblError("--label-words must be at least 1")
    else:
        require_train_extra("--teacher")


class Teaching:
    """Reads the text at once, so that a bad file is reported before hours of work."""

    def __init__(self, arguments: argparse.Namespace) -> None:
        self._name: str = arguments.teacher
        self._words: int = arguments.label_words or _DEFAULT_WORDS
        self._seed: int = arguments.seed or 0
        self.files = list(prose_files(arguments.text))
        self._passages = list(prose_passages(self.files, arguments.text))
        if not self._passages:
            raise TblError(f"{', '.join(map(str, arguments.text))}: no prose to label")

    def train(
        self, corpus: Corpus, limits: Limits, dev: Corpus | None, progress: Progress
    ) -> Model:
        # These import PyTorch.
        from tbl_lsp.training.teacher.silver import distinct_sentences, silver_corpus
        from tbl_lsp.training.teacher.teacher import Teacher

        teacher = Teacher(self._name, corpus.sentences, self._seed, show_stage)
        report(f"the teacher and its labels are kept in {teacher.folder}, so a rerun resumes")
        plain = train(corpus, progress=progress)
        sentences = distinct_sentences(self._passages, plain.splitting)
        silver = silver_corpus(sentences, self._words, teacher, plain, self._seed)
        del teacher, sentences  # the learner needs the memory
        words = sum(len(sentence.forms) for sentence in silver)
        print(f"The teacher labelled {counted(words, 'word')}.", flush=True)
        model = distil(plain, corpus, silver, limits, dev, progress, self._seed)
        return replace(model, about=model.about | self._credit(words))

    def _credit(self, words: int) -> dict[str, object]:
        # A folder's path would say more about this machine than about the model.
        name = Path(self._name).resolve().name if Path(self._name).is_dir() else self._name
        files = [path.name for path in self.files]
        return {
            "teacher": {"model": name, "text": files, "words": words, "seed": self._seed},
            "teacher_notice": f"Also learned from {counted(words, 'word')} of text, labelled by "
            f"{name} after it was tuned on the corpus. The model holds no sentences of that text.",
        }
