"""What `check` reports is the same with the cache and without it."""

import json
import shutil
from unittest import mock

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tbl_lsp.analysis.checking.analyser import Analyser
from tbl_lsp.cache import disk_store, fingerprint
from tbl_lsp.cache.database import Database
from tbl_lsp.cache.folder import FILE_NAME, cache_folder
from tbl_lsp.hints.models.hint_model_file import BUNDLED_HINT_MODEL
from tbl_lsp.settings.corrections_file import CORRECTIONS_FILE
from tbl_lsp.settings.schema import Settings
from tbl_lsp.tagging.model_file import bundled_model
from tests.encoders import REAL_DATA_HOME, needs_encoder
from tests.support import DATA, analyse, write

PARAGRAPHS = [
    "She walk to a old inn, and they recieve it.",
    "The colour of the center is gray, and we utilize it.",
    "We run the frobnicater every day.",
    "The dogs barks at the the door.",
    "# The dogs barks at the the door",
    "He said, “she walk to a old inn.”",
    "It was written by a friend, who is teacher at the school.",
]
HOUSE_RULE = '[[patterns]]\nname = "plain"\nmatch = "{}"\nmessage = "{}"\nreplace = "use"\n'
SETTINGS = [
    "",
    'sensitivity = "low"',
    'sensitivity = "high"',
    'dialect = "british"',
    'dialect = "american"',
    'words = ["recieve"]',
    'words = ["frobnicator"]',
    'accept = ["a old"]',
    'hint_model = "hints.zip"',
    f"model = {json.dumps(str(DATA / 'model-v1.json'))}",
    "[checks]\nspelling = false\npassive-voice = true",
    "[checks]\nmixed-spelling = true\nunknown-word = true",
    HOUSE_RULE.format("utilize", "Be plain."),
    HOUSE_RULE.format("utilize", "Be brief."),
    HOUSE_RULE.format("run", "Be plain."),
]
BARKS_AS_A_NOUN = "".join(
    f"{n}\t{word}\t_\t{tags}\t_\t_\t_\t_\t{mark}\n"
    for n, (word, tags, mark) in enumerate(
        [("dogs", "_\t_", "_"), ("barks", "NOUN\tNNS", "Corrected=Yes"), ("at", "_\t_", "_")], 1
    )
)


@pytest.fixture(autouse=True)
def rested(monkeypatch):
    """A failure in one test must not make the cache rest in the next."""
    monkeypatch.setattr(disk_store, "_database", Database)


@pytest.fixture
def checked(monkeypatch):
    """The texts of the passages that are really checked."""
    texts, find = [], Analyser.find

    def noting(self, passages):
        texts.extend(passage.text.strip() for passage in passages)
        return find(self, passages)

    monkeypatch.setattr(Analyser, "find", noting)
    return texts


def hints(cli, *words):
    outcome = cli("check", "--format", "json", "a.md", *words)
    assert outcome.status < 2, outcome.err
    return json.loads(outcome.out)


def test_results_are_the_same_through_changes_of_settings_and_models(cli, tmp_path):
    seen = set()

    @settings(max_examples=80)
    @given(
        st.lists(st.sampled_from(PARAGRAPHS), min_size=3, unique=True),
        st.sampled_from(SETTINGS),
        st.sampled_from([BUNDLED_HINT_MODEL, DATA / "hint-model-v1.zip"]),
        st.booleans(),
    )
    def one_more_run(paragraphs, chosen, hint_model, is_corrected):
        write(tmp_path, {"a.md": "\n\n".join(paragraphs), "tbl-lsp.toml": chosen})
        if "hint_model" in chosen:
            shutil.copy(hint_model, tmp_path / "hints.zip")
        write(tmp_path, {CORRECTIONS_FILE: BARKS_AS_A_NOUN * is_corrected})
        fresh = hints(cli, "--no-cache")
        assert hints(cli) == fresh
        seen.update(hint["code"] for hint in fresh)

    one_more_run()
    assert {"plain", "spelling", "a-an", "mixed-spelling"} <= seen


@pytest.mark.parametrize(
    "change",
    [{"tbl-lsp.toml": chosen} for chosen in SETTINGS[1:]] + [{CORRECTIONS_FILE: BARKS_AS_A_NOUN}],
)
def test_each_change_has_the_passage_checked_again(cli, tmp_path, checked, change):
    write(tmp_path, {"a.md": PARAGRAPHS[3], "hints.zip": (DATA / "hint-model-v1.zip").read_bytes()})
    hints(cli)
    write(tmp_path, change)
    hints(cli)
    hints(cli)
    assert checked == [PARAGRAPHS[3]] * 2


def test_new_code_has_the_passage_checked_again(cli, tmp_path, checked):
    write(tmp_path, {"a.md": PARAGRAPHS[0]})
    hints(cli)
    with mock.patch.object(fingerprint, "_program", lambda: "another release"):
        hints(cli)
    assert len(checked) == 2


@needs_encoder
def test_the_encoders_findings_are_kept_apart(cli, tmp_path, checked, monkeypatch):
    write(tmp_path, {"a.md": "\n\n".join(PARAGRAPHS)})
    plain = hints(cli)
    with mock.patch.dict("os.environ", REAL_DATA_HOME):
        monkeypatch.setenv("TBL_LSP_CACHE_HOME", str(cache_folder().parent))
        assert hints(cli) == hints(cli) == hints(cli, "--no-cache") != plain
    assert hints(cli) == plain
    assert len(checked) == 3 * len(PARAGRAPHS)


def test_a_finding_comes_back_whole():
    analysis = analyse("\n\n".join(PARAGRAPHS), checks={"mixed-spelling": "hint"})
    analysis.findings()
    store, found = (
        disk_store.store_for(bundled_model(), Settings(), None),
        analysis.analyser.findings,
    )
    store.save(found)
    assert store.recall(found) == found
    assert all(
        any(getattr(f, n) for own in found.values() for f in own) for n in ("term", "choice")
    )


def test_only_the_edited_passage_is_checked_again(cli, tmp_path, checked):
    write(tmp_path, {"a.md": "\n\n".join(PARAGRAPHS)})
    before = hints(cli)
    checked.clear()
    write(tmp_path, {"a.md": "\n\n".join([*PARAGRAPHS, "It is new."])})
    assert (hints(cli), checked) == (before, ["It is new."])


def test_the_cache_holds_none_of_the_text(cli, tmp_path):
    write(tmp_path, {"a.md": PARAGRAPHS[0]})
    assert "recieve" in str(hints(cli))
    data = (cache_folder() / FILE_NAME).read_bytes()
    assert not any(word in data for word in (b"recieve", b"receive", b"walk", b"a.md"))


@pytest.mark.parametrize(("flags", "chosen"), [(["--no-cache"], ""), ([], "cache = false")])
def test_it_can_be_turned_off(cli, tmp_path, cache_home, flags, chosen):
    write(tmp_path, {"a.md": PARAGRAPHS[0], "tbl-lsp.toml": chosen})
    assert hints(cli, *flags)
    assert list(cache_home.iterdir()) == []


def test_an_unwritable_cache_costs_only_time(cli, tmp_path, monkeypatch):
    write(tmp_path, {"a.md": PARAGRAPHS[0]})
    expected = cli("check", "a.md")
    monkeypatch.setenv("TBL_LSP_CACHE_HOME", str(tmp_path / "a.md"))
    assert cli("check", "a.md") == expected


def test_clearing_empties_it_and_leaves_other_files(cli, tmp_path, cache_home, checked):
    assert cli("cache", "clear")[:2] == (0, "The cache is already empty.\n")
    write(tmp_path, {"a.md": PARAGRAPHS[0]})
    write(cache_home, {"checkpoint": "hours of work"})
    hints(cli)
    assert cli("cache", "clear").out.startswith("Cleared the cache")
    assert [path.name for path in cache_home.rglob("*") if path.is_file()] == ["checkpoint"]
    hints(cli)
    assert len(checked) == 2


def test_clearing_names_a_file_that_it_cannot_delete(cli):
    (cache_folder() / FILE_NAME).mkdir(parents=True)
    outcome = cli("cache", "clear")
    assert (outcome.status, f"{FILE_NAME}: cannot clear the cache" in outcome.err) == (2, True)
