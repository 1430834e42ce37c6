"""The spelling scorer's features. Changing them means rebuilding the spelling model."""

from collections.abc import Sequence
from math import log

import numpy as np

from tbl_lsp.hints.models.scoring_model import Features
from tbl_lsp.hints.spelling.formation import Formation, formations
from tbl_lsp.hints.spelling.letters import letter_costs
from tbl_lsp.hints.spelling.pronunciation import sound_key
from tbl_lsp.hints.spelling.suggestions import Suggestion
from tbl_lsp.hints.spelling.unknown_words import UnknownWord
from tbl_lsp.hints.spelling.word_list import UNLISTED, WordList
from tbl_lsp.tagging.dictionary import Facts
from tbl_lsp.tagging.guesser import Floats

_CONTEXT_COLUMNS = [0, 2, 3]
"""The log-likelihood ratio, then the log probabilities of the suggestion and an unknown word."""
_FORMATION_KINDS = ("prefix", "suffix", "compound")
_NO_VOWELS = str.maketrans("", "", "aeiouy")
_MARKS = {
    **dict.fromkeys('"“”', "quote"),
    **dict.fromkeys("'‘’", "apostrophe"),
    **{mark: mark for mark in "-/().:,[]"},
}


def _context_features(unknown: UnknownWord, words: WordList) -> list[str]:
    token, passage = unknown.token, unknown.token.sentence.passage
    is_first = token.key != token.text and token.key.endswith(token.text)
    case = (
        "lower"
        if unknown.word.islower() or unknown.word.isupper()
        else "opening"
        if is_first
        else "capital"
    )
    categorical = [f"case={case}", f"tag={token.upos} {case}"]
    for side, other, mark in (
        ("before", token.prev, passage.text[unknown.start - 1 : unknown.start]),
        ("after", token.next, passage.text[unknown.end : unknown.end + 1]),
    ):
        categorical.append(f"{side}={_MARKS.get(mark, 'none')}")
        if other.entry.shape == "title" and other.prev.word:
            categorical.append(f"{side}=capital {case} {other.word in words.accepted}")
        elif other.entry.shape == "lower" and other.word.isalpha():
            categorical += [f"{side}=unknown"] * (other.word not in words.accepted)
    categorical += ["speech", f"speech {case}"] * passage.is_quoted(unknown.start)
    return categorical + ["mentioned"] * token.is_mentioned


def _word_features(
    lower: str, facts: Facts, made: list[Formation], words: WordList, costs: list[float]
) -> tuple[list[float], list[str]]:
    """Return the numeric and categorical features of the unknown word, for any suggestion."""
    seen = words.frequency(lower)
    best = {f.kind: f for f in sorted(made, key=lambda f: f.commonness + len(f.stem))}
    numeric = [log(len(lower)), min(len(lower), 10), sum(costs) / len(costs), max(costs)]
    numeric += [seen.uses, seen.sources]
    for kind in _FORMATION_KINDS:
        found = best.get(kind)
        numeric += [found.commonness, min(len(found.stem), 6)] if found else [0, 0]
    categorical = [f"length={min(len(lower), 8)}", f"ending={lower[-2:]}", f"casing={facts.casing}"]
    categorical += [f"{found.kind}={found.affix}" for found in best.values()]
    flags = {
        "obscure": words.is_obscure(lower),
        "name": lower.capitalize() in words.accepted,
        "acronym": lower.upper() in words.accepted,
        "inflected": bool(facts.classes),
        "clipping": words.is_clipping(lower),
        "word and initials": lower[:-2] in words.accepted and not set(lower[-2:]) & set("aeiouy"),
        "contraction": "'" in lower,
        "no vowel": not set(lower) & set("aeiouy"),
    }
    return numeric, categorical + [name for name, holds in flags.items() if holds]


def _likeness(written: Facts, meant: Facts) -> str:
    """Compare word clusters: a common misspelling shares its word's, but a rare word does not."""
    if not written.lower_cluster[0]:
        return "unlisted" if not written.capital_cluster[0] else "name"
    return str(sum(a == b for a, b in zip(written.lower_cluster, meant.lower_cluster, strict=True)))


def _suggestion_features(
    unknown: UnknownWord, suggestion: Suggestion, facts: Facts, made: list[Formation]
) -> list[str]:
    token, lower, meant = unknown.token, unknown.word.lower(), suggestion.meant.lower()
    meant_facts = token.sentence.lexicon.dictionary.look_up(meant)
    tags = meant_facts.classes.replace("VB,", "VB,VBP,").split(",")
    categorical = [f"slip={typo.kind}" for typo in suggestion.typos]
    categorical.append(f"likeness={_likeness(facts, meant_facts)}")
    if len(suggestion.typos) == 1 and " " not in meant:
        categorical += [f"only slip={suggestion.typos[0].kind}"]
    if " " in meant:
        categorical += [f"part={part}" for part in meant.split() if len(part) < 5]
    flags = {
        "same sound": sound_key(lower) == sound_key(meant),
        "same letters": sorted(lower) == sorted(meant),
        "same consonants": lower.translate(_NO_VOWELS) == meant.translate(_NO_VOWELS),
        "first letter": lower[0] != meant[0],
        "last letter": lower[-1] != meant[-1],
        "clipped": meant.startswith(lower),
        "letter before": meant == lower[1:],
        "extended": lower.startswith(meant) and " " not in meant,
        "tag fits": token.tag in tags,
        "tag differs": bool(meant_facts.classes) and token.tag not in tags,
        "meant name": not suggestion.meant.islower(),
        "meant name for name": not suggestion.meant.islower() and not unknown.word.islower(),
        "meant contraction": "'" in meant,
        "meant unlisted": suggestion.frequency.size == UNLISTED,
        "meant nearby": len(meant) > 3 and meant in token.sentence.passage.text.lower(),
        "meant the stem": any(meant == found.stem for found in made),
        "same formation": any(
            found.kind == "suffix"
            and meant.startswith(found.stem[:-1])
            and meant.endswith(found.affix)
            for found in made
        ),
    }
    return categorical + [name for name, holds in flags.items() if holds]


def _distances(written: str, meant: str) -> list[float]:
    from rapidfuzz.distance import OSA

    letters, sounds = OSA.distance(written, meant), OSA.distance(*map(sound_key, (written, meant)))
    return [letters, 10 * letters / len(written), sounds]


def features_without_context(
    unknowns: Sequence[tuple[UnknownWord, list[Suggestion]]], words: WordList, letter_table: bytes
) -> Features:
    """Return a row for each suggestion for each word. `add_context` fills in the LSTM's columns."""
    rows, categorical = [], []
    for unknown, own in unknowns:
        lower = unknown.word.lower()
        facts = unknown.token.sentence.lexicon.dictionary.look_up(lower)
        made, costs = formations(lower, words), letter_costs(lower, letter_table)
        numeric, shared = _word_features(lower, facts, made, words, costs)
        shared += _context_features(unknown, words)
        for one in own:
            easier = sum(costs) - sum(letter_costs(one.meant.lower(), letter_table))
            row = [0, one.rate, 0, 0, easier, len(one.typos), one.prior - own[0].prior]
            row += _distances(lower, one.meant.lower())
            rows.append([*row, one.frequency.commonness, *one.frequency, *numeric])
            categorical.append(shared + _suggestion_features(unknown, one, facts, made))
    return Features(np.array(rows, np.float32), categorical)


def add_context(features: Features, log_probabilities: Floats) -> None:
    """Fill in the columns that depend on the LSTM, from `context_log_probabilities`."""
    suggested, unknown = log_probabilities.T
    columns = [suggested - unknown, suggested, unknown]
    features.numeric[:, _CONTEXT_COLUMNS] = np.column_stack(columns)
