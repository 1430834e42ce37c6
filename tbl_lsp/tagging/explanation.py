"""Why a word has its tag, for hover and for `explain`."""

from itertools import takewhile
from typing import NamedTuple

from tbl_lsp.markup.blocks import OPAQUE
from tbl_lsp.tagging.alternatives import seen_labels
from tbl_lsp.tagging.corrections import CorrectingRule
from tbl_lsp.tagging.guesser_features import features_by_word
from tbl_lsp.tagging.labels import NO_TAG, main_tag, split_label
from tbl_lsp.tagging.rule_wording import conditions_in_words, feature_in_words, label_in_words
from tbl_lsp.tagging.rules import OFTEN, Rule
from tbl_lsp.tagging.tagsets import PENN_NAMES, plain_name
from tbl_lsp.tagging.tokens import Token

_MOST_ALTERNATIVES = 4
_MOST_FEATURES = 3
_LONGEST_QUOTE = 120


class Explanation(NamedTuple):
    word: str
    tag: str
    name: str
    facts: list[str]
    steps: list[str]
    """The tag that the lexicon or the guesser gave the word, then each rule that changed it."""
    details: list[str]
    """The finer tag and the lexicon's counts, which few writers need."""


def explain(token: Token) -> Explanation:
    upos, xpos = split_label(token.label)
    facts, details = [], []
    if NO_TAG not in (upos, xpos):
        details.append(f"{'Penn' if xpos in PENN_NAMES else 'Detailed'} tag: {xpos}")
    if others := _alternatives(token):
        facts.append("Can also be: " + "; ".join(others))
    if len(phrase := token.phrase()) > 1:
        text = token.sentence.passage.text[phrase[0].start : phrase[-1].end]
        facts.append(f"Noun phrase: {_short(text)}")
    changes = list(map(_change_in_words, token.changes))
    start, counts = _starting_point(token)
    steps = [start, *(changes or ["No rule changed it."])]
    name = plain_name(token.label)
    return Explanation(_short(token.text), token.upos, name, facts, steps, details + counts)


def contraction_of(token: Token) -> list[Token]:
    """Return all the tokens of the written word that holds this token, such as "did", "n't"."""
    first = next((t for t in (token, *token.before()) if not t.ends_contraction), token)
    return [first, *takewhile(lambda later: later.ends_contraction, first.after())]


def _short(text: str) -> str:
    text = " ".join(text.replace(OPAQUE, "…").split())
    return text if len(text) <= _LONGEST_QUOTE else text[:_LONGEST_QUOTE] + "…"


def _change_in_words(rule: Rule) -> str:
    if isinstance(rule, CorrectingRule):
        return f"A correction in this project made it {label_in_words(rule.target)}."
    # Such a rule leans on the lexicon, so its conditions alone would seem a weak reason.
    often = ", which it often is" if rule.level >= OFTEN else ""
    target = label_in_words(rule.target)
    return f"A rule made it {target}{often}, because {conditions_in_words(rule)}."


def tag_and_name(label: str) -> str:
    return f"{main_tag(label)} ({plain_name(label)})"


def _alternatives(token: Token) -> list[str]:
    return list(dict.fromkeys(map(tag_and_name, seen_labels(token))))[:_MOST_ALTERNATIVES]


def _is_commonest(label: str, counts: dict[str, int]) -> bool:
    return counts.get(label) == max(counts.values(), default=0)


def _starting_point(token: Token) -> tuple[str, list[str]]:
    """Return the first step, and the counts behind it if there are any."""
    lexicon, entry = token.sentence.lexicon, token.entry
    usual = entry.choices[0][0]
    start = label_in_words(usual)
    if token.is_opaque:
        return "Code and addresses are tagged like names.", []
    if usual in lexicon.taught.get(entry.word, ()):
        return f"The lexicon starts it as {start}, following a correction that it was taught.", []
    seen = lexicon.uses(entry.key) or lexicon.sightings(entry.key)
    source, in_corpus = "training text", lexicon.counts.get(entry.key, {})
    # The corpus weighs more than a teacher's text, so it may be what decided.
    if _is_commonest(usual, in_corpus) and not _is_commonest(usual, seen):
        source, seen = "tagged corpus", in_corpus
    if usual in seen:
        uses = f"{seen[usual]:,} of {sum(seen.values()):,} uses in the {source}"
        return f"The lexicon starts it as {start}.", [f"Lexicon: {start} in {uses}"]
    features = lexicon.guesser.best_features(
        features_by_word([entry.key], lexicon.dictionary)[0], usual
    )
    reasons = list(dict.fromkeys(map(feature_in_words, features)))[:_MOST_FEATURES]
    because = f": it {', '.join(reasons)}" if reasons else ""
    rarity = "rare in" if seen else "not in"
    return f"It is {rarity} the lexicon, so the guesser starts it as {start}{because}.", []
