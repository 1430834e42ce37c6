import json
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tbl_lsp.hints.catalogue import CHECKS
from tbl_lsp.hints.scoring.fix_safety import may_apply
from tbl_lsp.settings.project_edits import add_word, turn_off
from tbl_lsp.settings.schema import parse_layer
from tests.support import analyse, assert_hints, write

IMPACT = """\
[[patterns]]
name = "no-impact-verb"
match = "impact/VERB"
message = "Say how."
replace = "affect"
"""
ONLY_PATTERNS = dict.fromkeys(CHECKS, "off")


def parsed(*tables):
    warnings = []
    return parse_layer({"patterns": list(tables)}, Path(), warnings.append)["patterns"], warnings


def rule(match, **more):
    return {"name": "mine", "match": match, "message": "No.", **more}


def assert_matches(match, marked, language="plaintext", **more):
    patterns, warnings = parsed(rule(match, **more))
    assert warnings == []
    assert_hints(marked, language, patterns=patterns, checks=ONLY_PATTERNS)


@pytest.mark.parametrize(
    ("match", "marked"),
    [
        ("impact/VERB", "It will ⟦impact⟧ us. The impact is small."),
        ("very ADJ", "It is ⟦very big⟧, and runs very quickly."),
        ("MD be VBN", "It ⟦can be done⟧, and it can be slow."),
        ("simply|just", "⟦Simply⟧ run it, or ⟦JUST⟧ wait. That is unjust."),
        (
            "book|trust/VERB",
            "We want to ⟦book⟧ it, and to ⟦trust⟧ it. Read the book and the trust.",
        ),
        (
            "book/VERB|trust/NOUN",
            "We want to ⟦book⟧ it, and to trust it. Read the book and the ⟦trust⟧.",
        ),
        ("book/VERB|trust", "We want to ⟦book⟧ it, and to ⟦trust⟧ it. Read the book."),
        ("the ADJ? ADJ? dog", "We saw ⟦the dog⟧, ⟦the old dog⟧ and ⟦the big old dog⟧."),
        ("(in order|so as) to", "Go ⟦in order to⟧ see, ⟦so as to⟧ know, in order."),
        ("thanks (very much)?", "⟦Thanks very much⟧, and ⟦thanks⟧ very kindly."),
        ("!not|never bad", "⟦Bad⟧ is not bad, never bad, but ⟦bad⟧."),
        ("!isn't bad", "It isn’t bad, it is ⟦bad⟧."),
        ("click !on", "⟦Click⟧ it, click on it, or ⟦click⟧"),
        ("a !ADJ dog", "We saw ⟦a farm dog⟧, a big dog and a dog."),
        ("~go", "We ⟦go⟧, she ⟦goes⟧, he ⟦went⟧ and they have ⟦gone⟧ to the goat."),
        ("~be VBN", "They ⟦were seen⟧, and I ⟦am told⟧ so."),
        ("~new", "The ⟦newest⟧ news."),
        ("~action", "We ⟦actioned⟧ the ⟦actions⟧."),
        ("Internet", "The ⟦Internet⟧ is an internet."),
        ('"API" "and/or"', "Use an ⟦API and/or⟧ an api and/or both."),
        ("don't", "We ⟦don’t⟧ and they do not."),
        ("built-in", "It is ⟦built-in⟧, not built in."),
        ("e.g. !,", "Fruit, ⟦e.g.⟧ figs, or nuts, e.g., pecans."),
        ('"!"', "Go⟦!⟧ Stop."),
        ("I think", "⟦I think⟧ so."),
        ("end . start", "That is the end. Start again."),
    ],
)
def test_what_matches(match, marked):
    assert_matches(match, marked)


@pytest.mark.parametrize(
    ("match", "replace", "marked"),
    [
        ("utilize", "use", "⟦Utilize→Use⟧ it, ⟦utilize→use⟧ it, ⟦UTILIZE→USE⟧ it."),
        ("~utilize", "use", "She ⟦utilizes→uses⟧ it, and is ⟦utilizing→using⟧ more."),
        ("~purchase", "buy", "We ⟦purchased→bought⟧ it."),
        ("~commence", "begin", "It ⟦commenced→began⟧ early. It has ⟦commenced→begun⟧."),
        ("~whitelist", "allowlist", "We ⟦whitelisted→allowlisted⟧ both ⟦whitelists→allowlists⟧."),
        ("~make use of", "use", "He ⟦made use of→used⟧ it."),
        ("~blacklist", "block ~list", "Read the ⟦blacklists→block lists⟧."),
        ("~be able to", "can", "She ⟦is able to→can⟧ swim."),
        ("~big", "useful", "It is ⟦bigger→more useful⟧."),
        ("very ADJ", "{2}", "⟦Very big→Big⟧ dogs are ⟦very old→old⟧."),
        ("ADJ enough", "quite {1}", "⟦Big enough→Quite big⟧ is fine."),
        ("github", "GitHub", "⟦Github→GitHub⟧ is ⟦github→GitHub⟧, not GitHub."),
        ("github", "GitHub", "Push to ⟦GITHUB→GitHub⟧. PUSH TO GITHUB."),
        ("(os x|macos)", "macOS", "It runs on ⟦OS X→macOS⟧."),
        (
            "db|k8s",
            "database",
            "⟦DB→Database⟧ rows are in the ⟦DB→database⟧. NEVER DROP A ⟦DB→DATABASE⟧.",
        ),
        ("Code", "VS Code", "Use ⟦Code→VS Code⟧, not VS  Code."),
        ("iphone", "iPhone", "⟦Iphone→iPhone⟧ users."),
        ("Internet", "internet", "Internet use is on the ⟦Internet→internet⟧."),
        ('"ASAP"', "soon", "Do it ⟦ASAP→soon⟧."),
        ("I think", "perhaps", "⟦I think→Perhaps⟧ so, and ⟦I think→perhaps⟧ not."),
        ("!to do", "make", "We ⟦do→make⟧ it, and ⟦do⟧n't."),
        ("simply", "", "⟦Simply run→Run⟧ it, or ⟦simply →⟧wait. Put it⟦ simply→⟧."),
        ("basically", "", "⟦Basically, it→It⟧ works. It works⟦, basically→⟧."),
        ("please note", "", "⟦Please note: it→It⟧ restarts. ⟦Please note — →⟧I know."),
        ("obviously", "", "It is⟦, obviously,→⟧ fine. ⟦Obviously⟧. It is (⟦obviously⟧) fine."),
    ],
)
def test_replacements_keep_capitals_and_forms(match, replace, marked):
    assert_matches(match, marked, replace=replace)


@pytest.mark.parametrize(
    "name",
    [".repo/ci.yml", "docs/repo/index.md", "--repo", "(-repo)", "@repo", "#repo", "$repo", "/repo", "~/repo", "a\\repo", "repo=x", "repo.git", "std::repo"],
)  # fmt: skip
def test_a_path_flag_or_handle_is_not_prose(name):
    assert_matches("repo", f"Use {name} in the ⟦repo⟧, the (⟦repo⟧), a fork--⟦repo⟧ or the ⟦repo⟧.")


def safe_fixes(match, replace, text):
    patterns, _ = parsed(rule(match, replace=replace, safe=True))
    found = analyse(text, patterns=patterns, checks=ONLY_PATTERNS).findings()
    return list(map(may_apply, found))


def test_a_joined_word_is_left_to_a_person():
    text = "See github-actions, docs/github and github."
    assert safe_fixes("github", "GitHub", text) == [False, False, True]


def test_a_person_decides_whether_a_comma_stays():
    assert safe_fixes("clearly", "", "If so, clearly, we go. We clearly go.") == [False, True]


def test_a_removal_leaves_markup_whole():
    marked = "Just ⟦simply →⟧**run** it, *⟦simply →⟧run* it, or ⟦simply →⟧`run` it."
    assert_matches("simply", marked, "markdown", replace="")


def test_markup_is_kept_and_code_is_never_matched():
    marked = "Go ⟦in order\nto→to⟧ **⟦utilize→to⟧** `utilize` it."
    assert_matches("(in order to|utilize)", marked, "markdown", replace="to")
    assert_matches("the PROPN", "Run the `x`, by ⟦the Thames⟧.", "markdown")


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        (rule("impact/VREB"), "unknown tag 'VREB'; did you mean 'VERB'?"),
        (rule("impact/verb"), "did you mean 'VERB'?"),
        (rule("API"), "unknown tag 'API'. A word in capitals"),
        (rule("!a b", replace="{1}"), "is only context"),
        (rule("(a|b"), "cannot read '(a|b'"),
        (rule("a||b"), "a word is missing"),
        (rule("ADJ* NOUN"), "not a regular expression"),
        (rule('"in order"'), "put a phrase in brackets"),
        (rule("the? !a"), "neither optional nor negated"),
        (rule("a !(b c)"), "! is for one word"),
        (rule("a " * 21), "longer than 20 words"),
        (rule(""), "it needs a 'match'"),
        (rule("a", message=3), "'message' must be a string"),
        (rule("a", replace="{2}"), "{2} is not among the items 1 to 1"),
        (rule("a", replace="~b c"), "~b needs a word with ~"),
        (rule("a", wrong=[1]), "'wrong' must be a string, or a list of strings"),
        (rule("a", safe="yes"), "'safe' must be true or false"),
        (rule("a", name="a-an"), "another check has that name"),
        (rule("a", name="good"), "another check has that name"),
        (rule("a", name="my rule"), "a name has only"),
    ],
)
def test_a_bad_pattern_is_named_and_the_others_apply(table, cause):
    patterns, [warning] = parsed(rule("a", name="good"), table)
    assert [pattern.name for pattern in patterns] == ["good"]
    assert warning.startswith(f"pattern {table['name']!r} is not used: ") and cause in warning


def test_stray_keys_and_nameless_patterns():
    assert parsed(rule("a", replce="b", words=[], severity="error"), {"match": "a"}, 7)[1] == [
        "pattern 'mine': unknown key 'replce'; did you mean 'replace'?",
        "pattern 'mine': 'words' is a setting; move it above [[patterns]]",
        "pattern 'mine': set its severity by its name, under [checks]",
        "pattern 2 is not used: it needs a 'name'",
        "pattern 3 is not used: it must be a table",
    ]


PIECES = st.sampled_from(
    [*'!?|/~()", ', " ", " ", " ", "the", "dog", "n't", "NOUN", "{1}", "{2}", "é"]
)


@given(st.lists(PIECES, max_size=8).map("".join), st.lists(PIECES, max_size=3).map("".join))
def test_any_pattern_is_refused_or_runs(match, replace):
    patterns, warnings = parsed(rule(match, replace=replace))
    assert len(patterns) + len(warnings) == 1
    text = "The dog, the `x` dog isn't é (the) dog"
    for hint in analyse(text, "markdown", patterns=patterns, checks=ONLY_PATTERNS).findings():
        assert 0 <= hint.start < hint.end <= len(text)


def test_optional_items_do_not_multiply_the_work():
    """A backtracking matcher would try half a million paths at each word."""
    assert_matches("a? " * 19 + "b", "a " * 500 + "c ⟦a b⟧")


def hints(cli, *words):
    outcome = cli("check", "--format", "json", *words)
    assert outcome.err == ""
    return [(hint["code"], hint["severity"], hint["line"]) for hint in json.loads(outcome.out)]


def test_severity_and_silencing_work_as_usual(cli, tmp_path):
    text = "It will impact us.\n\nIt will impact you. <!-- tbl-lsp: ignore no-impact-verb -->\n"
    write(tmp_path, {"a.md": text, "tbl-lsp.toml": 'checks.no-impact-verb = "error"\n' + IMPACT})
    assert hints(cli, "a.md") == [("no-impact-verb", "error", 1)]
    add_word(tmp_path / "tbl-lsp.toml", "widgit")
    turn_off(tmp_path / "tbl-lsp.toml", "no-impact-verb")
    assert hints(cli, "a.md") == []


@pytest.mark.parametrize(("safe", "result"), [("", "impact"), ("safe = true", "affect")])
def test_fix_applies_only_a_pattern_that_is_marked_safe(cli, tmp_path, safe, result):
    write(tmp_path, {"tbl-lsp.toml": IMPACT + safe})
    assert cli("check", "-", "--fix", stdin=b"It will impact us.").out == f"It will {result} us."
