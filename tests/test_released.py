"""Programs written against a release keep working, and the files that it saved still open.

This file uses only the public interface, so it also passes on the latest release. It only grows.
"""

import json
import shutil
import socket
import subprocess
import sys
import sysconfig
import tomllib
from dataclasses import asdict

import pytest
import yaml

import tbl_lsp
from tests.lsp_client import SERVER, Client, span
from tests.support import DATA, ROOT, flagged, write

TINY, WRONG = DATA / "tiny.conllu", "Eat a egg."
HINT_FIELDS = {"code": "a-an", "severity": "information", "line": 1, "column": 5, "start": 4, "end": 5}  # fmt: skip
WORD_FIELDS = {"text": "egg", "upos": "NOUN", "xpos": "NN", "start": 6, "end": 9}
CODES = {
    "a-an": "She ate a apple.",
    "adjective-adverb": "This option is current not supported.",
    "advice-advise": "Thanks for your advise.",
    "affect-effect": "It had no affect on us.",
    "closed-form": "We can not find the way.",
    "compound-modifier": "It is a well known fact.",
    "confused-word": "Everyone came accept for the baker.",
    "determiner-number": "She fed this dogs.",
    "double-comparative": "This way is more easier.",
    "double-determiner": "She parked the my car.",
    "double-modal": "We will can go tomorrow.",
    "extra-word": "This value is can be changed later.",
    "final-stop": "It rained all day. We stayed at home and read",
    "introductory-comma": "However the shop was shut.",
    "irregular-form": "We goed home.",
    "its-its": "The owl turned it's head.",
    "lose-loose": "You will loose the key.",
    "lowercase-i": "Today i walked home.",
    "mass-noun": "She gave me an advice.",
    "missing-apostrophe": "We dont know.",
    "missing-article": "This is important problem.",
    "missing-verb": "A long road through the hills.",
    "missing-word": "You may want restart the server.",
    "modal-of": "We could of won.",
    "much-many": "There are too much cars here.",
    "name-spelling": "The code is on Github.",
    "noun-for-verb": "You need to setup the printer.",
    "noun-number": "All of the other file are ignored.",
    "noun-stack": "We read the airport security policy review report.",
    "optional-comma": "Finally we reached the top.",
    "participle-as-past": "I seen the film.",
    "passive-voice": "The window was broken by a ball.",
    "pronoun-case": "Tom and me went home.",
    "proper-capital": "She teaches english on Monday.",
    "punctuation": "It rained,, so we left.",
    "repeated-word": "Leave the the key here.",
    "sentence-start": "It rained. we stayed at home.",
    "set-form": "Bring some fruit (eg. pears).",
    "spelling": "We will recieve it on Monday.",
    "stray-apostrophe": "The choice is your's.",
    "subject-verb-agreement": "She walk to the ferry.",
    "their-there": "Their is a problem.",
    "then-than": "This rope is longer then that one.",
    "to-too": "The box is to heavy to lift.",
    "unpaired-mark": "It is cheap (but it is slow.",
    "verb-form": "She can swims.",
    "weak-adverb": "She walked quickly to the door.",
    "whose-whos": "Whose going to drive?",
    "word-spacing": "We have alot of time.",
    "wrong-preposition": "It depends of the weather.",
    "your-youre": "I think your going to like it.",
}
LANGUAGES = """plaintext text markdown rmd quarto pandoc mdx markdown.mdx restructuredtext rst latex tex
    plaintex html xhtml git-commit gitcommit python javascript javascriptreact typescript
    typescriptreact rust go c typst asciidoc asciidoctor org cpp java csharp cs lua ruby shellscript
    sh bash zsh shell""".split()
EXTENSIONS = """txt text md markdown mdown mkd rmd qmd mdx rst rest tex ltx latex html htm xhtml typ adoc
    asciidoc org py pyi js mjs cjs jsx ts mts cts tsx rs go c h cpp cc cxx hpp hh hxx java cs lua rb
    rake gemspec sh bash zsh""".split()
IN_ANY_FORMAT = f"{WRONG}\n\n// {WRONG}\n\n# {WRONG}\n\n-- {WRONG}\n"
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
        ("check a.md --fail-on warning", 0, "a-an"),
        ("check a.md --fail-on error --config strict.toml", 1, "a-an"),
        ("check a.md --fail-on information --fail-on hint", 1, "a-an"),
        ("check - --stdin-filename docs/c.md", 1, "docs/c.md:1:5: a-an: "),
        ("checks", 0, "a-an"),
        ("checks a-an --format text --config strict.toml", 0, "a-an: error"),
        ("checks a-an --test", 0, ""),
        ("tag", 0, "egg/NOUN"),
        ("tag a.md --input text --format text --language markdown --model model.json", 0, "./PUNCT"),
        ("tag tiny.conllu --input conllu --format conllu", 0, "\tPUNCT\t.\t"),
        ("explain --model model.json The dog runs.", 0, "NOUN"),
        ("rules --phrases --format text", 0, "when the"),
        ("train tiny.conllu --output m.json.gz --dev tiny.conllu --progress --max-rules 5 --min-gain 1", 0, "m.json.gz"),
        ("train tiny.conllu -o m.json --base bundled", 0, "m.json"),
        ("train tiny.conllu -o m.json --compare-with model.json", 0, "Accuracy: "),
        ("evaluate tiny.conllu --format text --report r.html --model model.json", 0, "UPOS"),
        ("compare tiny.conllu tiny.conllu --format text --decoder greedy", 0, "unigram"),
    ],
)  # fmt: skip
def test_commands_and_flags(cli, tmp_path, command, status, shown):
    write(tmp_path, {"a.md": WRONG, "b.py": f"# {WRONG}", "strict.toml": 'checks.a-an = "error"'})
    shutil.copy(TINY, tmp_path)
    shutil.copy(DATA / "model-v1.json", tmp_path / "model.json")
    outcome = cli(*command.split(), stdin=WRONG.encode())
    assert (outcome.status, shown in outcome.out) == (status, True), outcome


def test_changed_since(cli, tmp_path):
    write(tmp_path, {"old.md": WRONG})
    for words in ("init -q", "add .", "-c user.name=a -c user.email=a@example.org commit -qm a"):
        subprocess.run(["git", *words.split()], check=True)
    write(tmp_path, {"new.md": WRONG})
    assert flagged(cli, ".", "--changed-since", "HEAD") == ["new.md"]


def test_train_hints(cli, tmp_path):
    text = "\n\n".join(f"The {n} dogs in room {n} were given a meal." for n in range(100))
    fix = {"before": "You need restart it.", "after": "You need to restart it.", "format": "rst"}
    write(tmp_path, {"text": text, "fixes.jsonl": json.dumps(fix), "a.md": WRONG})
    flags = "--output h.zip --fixes fixes.jsonl --passes 1 --seed 3 --language markdown"
    assert cli("train-hints", "text", *flags.split()).status == 0
    write(tmp_path, {"tbl-lsp.toml": 'hint_model = "h.zip"'})
    assert flagged(cli, "a.md") == ["a.md"]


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
    assert output("checks")[0].keys() >= {"code", "severity", "explanation", "wrong", "right"}
    assert output("rules")[0].keys() >= {"from", "to", "if", "level", "gain", "text"}
    scores = output("evaluate", TINY, "--model", DATA / "model-v1.json")
    assert scores.keys() >= {
        "words",
        "unknown_words",
        "noun_phrase_f1",
        "confusions",
        "raw_text_f1",
    }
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
    assert "a-an" in [hint.code for hint in tbl_lsp.check(IN_ANY_FORMAT, language=language)]


def test_file_extensions(cli, tmp_path):
    write(tmp_path, {f"a.{extension}": IN_ANY_FORMAT for extension in EXTENSIONS})
    assert {path.removeprefix("a.") for path in flagged(cli, ".", "--comments")} == set(EXTENSIONS)


@pytest.mark.parametrize(
    "words", ["a.ipynb", "a.json --language jupyter", "a.json --language ipynb"]
)
def test_a_notebooks_hint_has_its_cell(cli, tmp_path, words):
    cells = [{"cell_type": kind, "source": [WRONG]} for kind in ("code", "markdown")]
    (tmp_path / words.split()[0]).write_text(json.dumps({"cells": cells, "nbformat": 4}))
    [hint] = json.loads(cli("check", *words.split(), "--format", "json").out)
    assert (hint["code"], hint["cell"]) == ("a-an", 2)


@pytest.mark.parametrize(
    ("language", "text"),
    [
        ("markdown", "Eat a egg. <!-- tbl-lsp: ignore -->"),
        ("markdown", "<!-- tbl-lsp: ignore a-an, verb-form -- a quotation -->\nEat a egg."),
        ("markdown", "Eat a egg. <!-- tbl-lsp: ignore a-an in (a egg) -->"),
        ("markdown", "<!-- tbl-lsp: ignore-paragraph -->\n\nIt is late.\nEat a egg."),
        ("markdown", "<!-- tbl-lsp: off -->\n\nEat a egg.\n\n<!-- tbl-lsp: on -->"),
        ("markdown", "Eat a egg.\n\n<!-- tbl-lsp: ignore-file a-an -->"),
        ("markdown", "---\ntitle: Eat a egg. # tbl-lsp: ignore\n---"),
        ("html", "<p>Eat a egg. <!-- tbl-lsp: ignore --></p>"),
        ("mdx", "Eat a egg. {/* tbl-lsp: ignore */}"),
        ("rst", ".. tbl-lsp: ignore-paragraph\n\nEat a egg."),
        ("latex", "Eat a egg. % tbl-lsp: ignore"),
        ("typst", "Eat a egg. /* tbl-lsp: ignore */"),
        ("typst", "Eat a egg. // tbl-lsp: ignore"),
        ("asciidoc", "// tbl-lsp: ignore\nEat a egg."),
        ("org", "Eat a egg. @@comment:tbl-lsp: ignore@@"),
        ("org", "# tbl-lsp: ignore\nEat a egg."),
        ("plaintext", "# tbl-lsp: ignore\nEat a egg."),
        ("git-commit", "# tbl-lsp: ignore\nEat a egg."),
        ("python", "# Eat a egg. tbl-lsp: ignore"),
    ],
)
def test_directives(language, text):
    text += "\n\n# She can swims.\n" if language == "python" else "\n\nShe can swims.\n"
    for source, codes in ((text, set()), (text.replace("tbl-lsp:", "note:"), {"a-an"})):
        assert {hint.code for hint in tbl_lsp.check(source, language=language)} == {
            *codes,
            "verb-form",
        }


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


def test_a_saved_settings_file_with_every_key(cli, tmp_path):
    shutil.copy(DATA / "settings-v1.toml", tmp_path / "tbl-lsp.toml")
    shutil.copy(DATA / "hint-model-v1.zip", tmp_path / "hints.zip")
    text = (
        "We recieve teh colour.\n\nThey purchased it.\n\n\\keys{Eat a egg.} \\aside{Eat a apple.}"
    )
    write(tmp_path, {"a.tex": text, "drafts/b.md": WRONG})
    outcome = cli("check", ".", "--format", "json")
    found = [(hint["code"], hint["replacements"][0]) for hint in json.loads(outcome.out)]
    assert found == [
        ("spelling", "the"),
        ("spelling", "color"),
        ("plain-verbs", "bought"),
        ("a-an", "an"),
    ]
    assert (outcome.err, cli("checks", "--test").status) == ("", 0)
    assert "They bought it." in cli("check", "a.tex", "--diff").out


@pytest.mark.parametrize(
    ("key", "values"),
    [
        ("sensitivity", "low normal high"),
        ("dialect", "any american british"),
        ("hover", "full short off"),
        ("checks.a-an", "error warning information hint off"),
    ],
)
def test_values_of_settings(cli, tmp_path, key, values):
    for value in values.split():
        write(tmp_path, {"tbl-lsp.toml": f'{key} = "{value}"'})
        assert cli("check", "-", "--format", "json", stdin=b"It is fine.") == (0, "[]\n", "")


@pytest.mark.parametrize(
    ("model", "text", "tagged"),
    [
        ("model-v1.json", "The dog runs.", "The/DET dog/NOUN runs/VERB ./PUNCT"),
        ("model-v2.json", "L'homme va.", "L'/DET homme/NOUN va/VERB ./PUNCT"),
    ],
)
def test_saved_tagger_models(cli, model, text, tagged):
    assert cli("tag", "--model", DATA / model, stdin=text.encode()).out.strip() == tagged


def test_a_saved_corrections_file(cli, tmp_path):
    corrections = (DATA / "corrections-v1.conllu").read_text("utf-8")
    rule = '[[patterns]]\nname = "seen"\nmatch = "map/%s"\nmessage = "Seen."'
    for label in ("VERB\tVB", "NOUN\tNN"):
        saved = corrections.replace("map\t_\tVERB\tVB", f"map\t_\t{label}")
        write(tmp_path, {"tbl-lsp-tags.conllu": saved, "tbl-lsp.toml": rule % label[:4]})
        write(tmp_path, {"a.md": "Ask them to map `code`."})
        assert flagged(cli, "a.md") == ["a.md"]


@pytest.mark.parametrize(
    "words",
    [
        [],
        ["--stdio"],
        ["serve", "--stdio", "--clientProcessId", "1", "--model", str(DATA / "model-v1.json")],
    ],
)
def test_the_server(words, tmp_path):
    shutil.copy(DATA / "model-v1.json", tmp_path / "model.json")
    uri = (tmp_path / "a.md").as_uri()
    with Client([*SERVER, *words]) as client:
        offered = client.initialize(rootUri=tmp_path.as_uri(), initializationOptions=EVERY_SETTING)
        client.open(uri, "Pet the the dog.")
        [found] = client.diagnostics(uri)
        assert (found["source"], found["code"], found["severity"]) == (
            "tbl-lsp",
            "repeated-word",
            1,
        )
        assert client.hover(uri, 0, 13).startswith("NOUN")
        kinds = {action["kind"] for action in client.actions(uri, span(0, 5))}
        assert kinds >= {"quickfix", "source.fixAll.tbl-lsp"}
        assert "tbl-lsp.turnOffCheck" in offered["executeCommandProvider"]["commands"]
        assert client.ask("semanticTokens/full", uri)["data"]
        assert client.ask("inlayHint", uri, range=span(0, 0, 1, 0))
        assert client.unread == []


def test_server_commands(client, tmp_path):
    uri = (tmp_path / "a.md").as_uri()
    offered = client.initialize(rootUri=tmp_path.as_uri())["executeCommandProvider"]["commands"]
    client.open(uri, WRONG)
    for name, arguments in {
        "turnOffCheck": ["a-an"],
        "addWord": ["recieve"],
        "acceptPhrase": ["to to"],
        "tagAs": [1, 6, "VERB VB"],
        "applyEdit": [1, [[4, 5, "an"]]],
    }.items():
        command = {"command": f"tbl-lsp.{name}", "arguments": [uri, *arguments]}
        assert command["command"] in offered
        client.request("workspace/executeCommand", command)
    saved = tomllib.loads((tmp_path / "tbl-lsp.toml").read_text("utf-8"))
    assert saved == {"checks": {"a-an": "off"}, "words": ["recieve"], "accept": ["to to"]}
    assert client.hover(uri, 0, 6).startswith("VERB")
    edit = client.wait(lambda message: message.get("method") == "workspace/applyEdit")
    assert edit["params"]["edit"]["changes"][uri][0]["newText"] == "an"


@pytest.mark.skipif(not (ROOT / "editors" / "vscode").is_dir(), reason="needs the extension")
def test_vs_code_commands_and_settings():
    manifest = json.loads((ROOT / "editors/vscode/package.json").read_text("utf-8"))
    offered = json.dumps(manifest["contributes"])
    commands = "installServer restart toggleColouring train useBundledModel"
    settings = "serverPath hint_model sensitivity dialect words markup hover patterns"
    names = [
        *commands.split(),
        *settings.split(),
        *EVERY_SETTING,
        *(f"severity.{c}" for c in CODES),
    ]
    assert [name for name in names if f'"tbl-lsp.{name}"' not in offered] == []


def test_pre_commit_hooks():
    hooks = yaml.safe_load((ROOT / ".pre-commit-hooks.yaml").read_text("utf-8"))
    assert {hook["id"] for hook in hooks} >= {"tbl-lsp", "tbl-lsp-commit-message"}


def test_python_names():
    assert {"Hint", "TaggedWord", "TblError", "check", "load_model", "tag"} <= set(tbl_lsp.__all__)
    [hint] = tbl_lsp.check(text=WRONG, model=None, language="markdown")
    assert hint == tbl_lsp.Hint(**HINT_FIELDS, message=hint.message, replacements=("an",))
    assert asdict(tbl_lsp.tag(WRONG)[2]).items() >= {**WORD_FIELDS, "sentence": 0}.items()
    model = tbl_lsp.load_model(path=DATA / "model-v1.json")
    assert isinstance(tbl_lsp.tag(text=WRONG, model=model, language="rst")[0], tbl_lsp.TaggedWord)
    with pytest.raises(tbl_lsp.TblError):
        tbl_lsp.load_model(TINY)
