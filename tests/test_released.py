"""Programs written against release 0.1.0 keep working. This file passes on it too, and only grows."""

import json
import shutil
import socket
import subprocess
import sys
import sysconfig
from dataclasses import asdict

import pytest

import tbl_lsp
from tests.lsp_client import SERVER, Client, span
from tests.support import DATA

TINY, WRONG = DATA / "tiny.conllu", "Eat a egg."
HINT_FIELDS = {"code": "a-an", "severity": "information", "line": 1, "column": 5, "start": 4, "end": 5}  # fmt: skip
WORD_FIELDS = {"text": "egg", "upos": "NOUN", "xpos": "NN", "start": 6, "end": 9}
CODES = {
    "a-an": "She ate a apple.",
    "advice-advise": "Thanks for your advise.",
    "affect-effect": "It had no affect on us.",
    "compound-modifier": "It is a well known fact.",
    "determiner-number": "She fed this dogs.",
    "double-comparative": "This way is more easier.",
    "double-determiner": "She parked the my car.",
    "double-modal": "We will can go tomorrow.",
    "introductory-comma": "However the shop was shut.",
    "irregular-form": "We goed home.",
    "its-its": "The owl turned it's head.",
    "lose-loose": "You will loose the key.",
    "lowercase-i": "Today i walked home.",
    "mass-noun": "She gave me an advice.",
    "missing-apostrophe": "We dont know.",
    "missing-article": "This is important problem.",
    "missing-verb": "A long road through the hills.",
    "modal-of": "We could of won.",
    "much-many": "There are too much cars here.",
    "noun-for-verb": "You need to setup the printer.",
    "noun-stack": "We read the airport security policy review report.",
    "participle-as-past": "I seen the film.",
    "passive-voice": "The window was broken by a ball.",
    "pronoun-case": "Tom and me went home.",
    "proper-capital": "She teaches english on Monday.",
    "repeated-word": "Leave the the key here.",
    "sentence-start": "It rained. we stayed at home.",
    "stray-apostrophe": "The choice is your's.",
    "subject-verb-agreement": "She walk to the ferry.",
    "their-there": "Their is a problem.",
    "then-than": "This rope is longer then that one.",
    "to-too": "The box is to heavy to lift.",
    "verb-form": "She can swims.",
    "weak-adverb": "She walked quickly to the door.",
    "whose-whos": "Whose going to drive?",
    "word-spacing": "We have alot of time.",
    "wrong-preposition": "It depends of the weather.",
    "your-youre": "I think your going to like it.",
}
LANGUAGES = """plaintext text markdown rmd quarto pandoc mdx markdown.mdx restructuredtext rst latex tex
    plaintex html xhtml git-commit gitcommit python javascript javascriptreact typescript
    typescriptreact rust go c""".split()
EVERY_SETTING = {
    "model": "model.json",
    "checks": {"repeated-word": "error", "a-an": False},
    "exclude": ["drafts/"],
    "accept": ["to to"],
    "comments": True,
    "colouring": True,
    "coloured": ["noun", "verb", "adjective", "adverb", "pronoun", "determiner", "preposition", "conjunction"],
    "inlays": True,
}  # fmt: skip


@pytest.mark.parametrize(
    ("command", "status", "shown"),
    [
        ("--version", 0, "tbl-lsp "),
        ("check a.md", 1, "a.md:1:5: a-an: "),
        ("check - --format text --language markdown", 1, "-:1:5: a-an: "),
        ("check a.md --format github", 1, "::notice file=a.md,line=1,col=5,endLine=1,endColumn=6,title=a-an::"),
        ("check . --comments", 1, "b.py:1:7: a-an: "),
        ("check a.md --diff", 1, "+Eat an egg."),
        ("check - --fix", 0, "Eat an egg."),
        ("check a.md --fix --model model.json --format json", 0, "[]"),
        ("check missing.md", 2, ""),
        ("tag", 0, "egg/NOUN"),
        ("tag a.md --input text --format text --language markdown --model model.json", 0, "./PUNCT"),
        ("tag tiny.conllu --input conllu --format conllu", 0, "\tPUNCT\t.\t"),
        ("explain --model model.json The dog runs.", 0, "NOUN"),
        ("rules --phrases --format text", 0, "when the"),
        ("train tiny.conllu --output m.json.gz --dev tiny.conllu --progress --max-rules 5 --min-gain 1", 0, "m.json.gz"),
        ("train tiny.conllu -o m.json --base bundled", 0, "m.json"),
        ("evaluate tiny.conllu --format text --report r.html --model model.json", 0, "UPOS"),
        ("compare tiny.conllu tiny.conllu --format text --decoder greedy", 0, "unigram"),
    ],
)  # fmt: skip
def test_commands_and_flags(cli, tmp_path, command, status, shown):
    (tmp_path / "a.md").write_text(WRONG)
    (tmp_path / "b.py").write_text(f"# {WRONG}")
    shutil.copy(TINY, tmp_path)
    shutil.copy(DATA / "model-v1.json", tmp_path / "model.json")
    outcome = cli(*command.split(), stdin=WRONG.encode())
    assert (outcome.status, shown in outcome.out) == (status, True), outcome


def test_the_training_script_and_its_download_flags(tmp_path):
    script = shutil.which("tbl-train", path=sysconfig.get_path("scripts"))
    with socket.socket() as unused:
        unused.bind(("127.0.0.1", 0))
        mirror = f"http://127.0.0.1:{unused.getsockname()[1]}"
        command = [
            sys.executable,
            script,
            "--treebank",
            "en_ewt",
            "--mirror",
            mirror,
            "-o",
            "m.json",
        ]
        run = subprocess.run(
            command, cwd=tmp_path, env={"HOME": str(tmp_path)}, capture_output=True
        )
    assert (run.returncode, mirror in run.stderr.decode()) == (2, True)


def test_json_fields(cli):
    def output(*words):
        return json.loads(cli(*words, "--format", "json", stdin=WRONG.encode()).out)

    [hint] = output("check", "-")
    assert hint.items() >= {**HINT_FIELDS, "path": "-", "replacements": ["an"]}.items()
    assert isinstance(hint["message"], str)
    assert output("tag")[0][2].items() >= WORD_FIELDS.items()
    assert output("rules")[0].keys() >= {"from", "to", "if", "level", "gain", "text"}
    scores = output("evaluate", TINY, "--model", DATA / "model-v1.json")
    assert scores.keys() >= {"words", "unknown_words", "noun_phrase_f1", "confusions"}
    for column in ("upos", "xpos"):
        assert scores["accuracy"][column].keys() >= {"overall", "known", "unknown"}
    assert scores["tags"][0].keys() >= {"tag", "words", "precision", "recall"}
    for decoder in ("viterbi", "beam"):
        fields = {"tagger", "accuracy", "unknown_accuracy", "training_seconds", "words_per_second"}
        assert output("compare", TINY, TINY, "--decoder", decoder)[0].keys() >= fields


@pytest.mark.parametrize("code", CODES)
@pytest.mark.parametrize("severity", ["error", "hint"])
def test_hint_codes(cli, tmp_path, code, severity):
    (tmp_path / "tbl-lsp.toml").write_text(f'checks.{code} = "{severity}"')
    hints = json.loads(cli("check", "-", "--format", "json", stdin=CODES[code].encode()).out)
    assert [(hint["code"], hint["severity"]) for hint in hints] == [(code, severity)]


@pytest.mark.parametrize("language", LANGUAGES)
def test_language_ids(language):
    text = f"{WRONG}\n\n# {WRONG}" if language == "python" else f"{WRONG}\n\n// {WRONG}"
    assert "a-an" in [hint.code for hint in tbl_lsp.check(text, language=language)]


@pytest.mark.parametrize(
    ("name", "top"), [("tbl-lsp.toml", ""), ("pyproject.toml", "[tool.tbl-lsp]")]
)
def test_settings_files(cli, tmp_path, name, top):
    lines = (f"{key} = {json.dumps(v, separators=(',', '='))}" for key, v in EVERY_SETTING.items())
    (tmp_path / name).write_text("\n".join([top, *lines]))
    shutil.copy(DATA / "model-v1.json", tmp_path / "model.json")
    (tmp_path / "drafts").mkdir()
    for file in ("drafts/a.py", "b.py"):
        (tmp_path / file).write_text(f"# The the dog runs to to the house. {WRONG}")
    outcome = cli("check", ".", "--format", "json")
    found = [(hint["path"], hint["code"], hint["severity"]) for hint in json.loads(outcome.out)]
    assert (found, outcome.err) == ([("b.py", "repeated-word", "error")], "")


@pytest.mark.parametrize(
    "words", [[], ["--stdio"], ["serve", "--model", str(DATA / "model-v1.json")]]
)
def test_the_server(words, tmp_path):
    shutil.copy(DATA / "model-v1.json", tmp_path / "model.json")
    uri = (tmp_path / "a.md").as_uri()
    with Client([*SERVER, *words]) as client:
        offered = client.initialize(rootUri=tmp_path.as_uri(), initializationOptions=EVERY_SETTING)
        client.open(uri, "The the dog runs.")
        [found] = client.diagnostics(uri)
        assert (found["source"], found["code"], found["severity"]) == (
            "tbl-lsp",
            "repeated-word",
            1,
        )
        assert client.hover(uri, 0, 8).startswith("NOUN")
        kinds = {action["kind"] for action in client.actions(uri, span(0, 1))}
        assert kinds >= {"quickfix", "source.fixAll.tbl-lsp"}
        assert "tbl-lsp.turnOffCheck" in offered["executeCommandProvider"]["commands"]
        assert client.ask("semanticTokens/full", uri)["data"]
        assert client.ask("inlayHint", uri, range=span(0, 0, 1, 0))
        assert client.unread == []


def test_python_names():
    assert {"Hint", "TaggedWord", "TblError", "check", "load_model", "tag"} <= set(tbl_lsp.__all__)
    [hint] = tbl_lsp.check(text=WRONG, model=None, language="markdown")
    assert hint == tbl_lsp.Hint(**HINT_FIELDS, message=hint.message, replacements=("an",))
    assert asdict(tbl_lsp.tag(WRONG)[2]).items() >= {**WORD_FIELDS, "sentence": 0}.items()
    model = tbl_lsp.load_model(path=DATA / "model-v1.json")
    assert isinstance(tbl_lsp.tag(text=WRONG, model=model, language="rst")[0], tbl_lsp.TaggedWord)
    with pytest.raises(tbl_lsp.TblError):
        tbl_lsp.load_model(TINY)
