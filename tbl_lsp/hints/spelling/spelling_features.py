"""What the spelling judge is told of a suspect and a candidate. A change needs a new build."""

from collections.abc import Sequence
from math import log

import numpy as np

from tbl_lsp.hints.models.scoring_model import Evidence
from tbl_lsp.hints.spelling.formation import Formation, formations
from tbl_lsp.hints.spelling.letters import letter_costs
from tbl_lsp.hints.spelling.suggestions import Candidate
from tbl_lsp.hints.spelling.unknown_words import Suspect
from tbl_lsp.hints.spelling.word_list import UNLISTED, WordList
from tbl_lsp.tagging.dictionary import Facts
from tbl_lsp.tagging.guesser import Floats

_CONTEXT_COLUMNS = [0, 2, 3]
"""The gain from the candidate, its fit, and the fit of a new word."""
_FORMATION_KINDS = ("prefix", "suffix", "compound")
_MARKS = {
    **dict.fromkeys('"“”', "quote"),
    **dict.fromkeys("'‘’", "apostrophe"),
    **{mark: mark for mark in "-/().:,[]"},
}


def _place_clues(suspect: Suspect, words: WordList) -> list[str]:
    token, passage = suspect.token, suspect.token.sentence.passage
    is_first = token.key != token.text and token.key.endswith(token.text)
    case = "lower" if suspect.word.islower() else "opening" if is_first else "capital"
    clues = [f"case={case}", f"tag={token.upos} {case}"]
    for side, other, mark in (
        ("before", token.prev, passage.text[suspect.start - 1 : suspect.start]),
        ("after", token.next, passage.text[suspect.end : suspect.end + 1]),
    ):
        clues.append(f"{side}={_MARKS.get(mark, 'none')}")
        if other.entry.shape == "title" and other.prev.word:
            clues.append(f"{side}=capital {case} {other.word in words.accepted}")
        elif other.entry.shape == "lower" and other.word.isalpha():
            clues += [f"{side}=unknown"] * (other.word not in words.accepted)
    clues += ["speech", f"speech {case}"] * passage.is_quoted(suspect.start)
    return clues + ["mentioned"] * token.is_mentioned


def _word_evidence(
    lower: str, facts: Facts, made: list[Formation], words: WordList, costs: list[float]
) -> tuple[list[float], list[str]]:
    """What is known of the suspect itself, whatever it was meant for."""
    seen = words.standing(lower)
    best = {f.kind: f for f in sorted(made, key=lambda f: f.commonness + len(f.stem))}
    measures = [log(len(lower)), min(len(lower), 10), sum(costs) / len(costs), max(costs)]
    measures += [seen.uses, seen.sources]
    for kind in _FORMATION_KINDS:
        found = best.get(kind)
        measures += [found.commonness, min(len(found.stem), 6)] if found else [0, 0]
    clues = [f"length={min(len(lower), 8)}", f"ending={lower[-2:]}", f"casing={facts.casing}"]
    clues += [f"{found.kind}={found.affix}" for found in best.values()]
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
    return measures, clues + [name for name, holds in flags.items() if holds]


def _likeness(written: Facts, meant: Facts) -> str:
    """On the web, a common misspelling is used just as its word is, and a rare word is not."""
    if not written.lower_cluster[0]:
        return "unlisted" if not written.capital_cluster[0] else "name"
    return str(sum(a == b for a, b in zip(written.lower_cluster, meant.lower_cluster, strict=True)))


def _candidate_clues(
    suspect: Suspect, candidate: Candidate, facts: Facts, made: list[Formation]
) -> list[str]:
    token, lower, meant = suspect.token, suspect.word.lower(), candidate.meant.lower()
    meant_facts = token.sentence.lexicon.dictionary.look_up(meant)
    tags = meant_facts.classes.replace("VB,", "VB,VBP,").split(",")
    clues = [f"slip={slip.kind}" for slip in candidate.slips]
    clues.append(f"likeness={_likeness(facts, meant_facts)}")
    if len(candidate.slips) == 1 and " " not in meant:
        clues += [f"only slip={candidate.slips[0].kind}"]
    if " " in meant:
        clues += [f"part={part}" for part in meant.split() if len(part) < 5]
    flags = {
        "first letter": lower[0] != meant[0],
        "last letter": lower[-1] != meant[-1],
        "clipped": meant.startswith(lower),
        "letter before": meant == lower[1:],
        "extended": lower.startswith(meant) and " " not in meant,
        "tag fits": token.tag in tags,
        "tag differs": bool(meant_facts.classes) and token.tag not in tags,
        "meant name": not candidate.meant.islower(),
        "meant name for name": not candidate.meant.islower() and not suspect.word.islower(),
        "meant contraction": "'" in meant,
        "meant unlisted": candidate.standing.size == UNLISTED,
        "meant nearby": len(meant) > 3 and meant in token.sentence.passage.text.lower(),
        "meant the stem": any(meant == found.stem for found in made),
        "same formation": any(
            found.kind == "suffix"
            and meant.startswith(found.stem[:-1])
            and meant.endswith(found.affix)
            for found in made
        ),
    }
    return clues + [name for name, holds in flags.items() if holds]


def evidence_alone(
    suspects: Sequence[tuple[Suspect, list[Candidate]]], words: WordList, letter_table: bytes
) -> Evidence:
    """A row for each candidate of each suspect, still without `add_context`."""
    rows, clues = [], []
    for suspect, own in suspects:
        lower = suspect.word.lower()
        facts = suspect.token.sentence.lexicon.dictionary.look_up(lower)
        made, costs = formations(lower, words), letter_costs(lower, letter_table)
        measures, shared = _word_evidence(lower, facts, made, words, costs)
        shared += _place_clues(suspect, words)
        for one in own:
            easier = sum(costs) - sum(letter_costs(one.meant.lower(), letter_table))
            row = [0, one.rate, 0, 0, easier, len(one.slips), one.promise - own[0].promise]
            rows.append([*row, one.standing.commonness, *one.standing, *measures])
            clues.append(shared + _candidate_clues(suspect, one, facts, made))
    return Evidence(np.array(rows, np.float32), clues, [()] * len(rows))


def add_context(measures: Floats, fits: Floats) -> None:
    """`fits` is as `context_fits` gives it."""
    measures[:, _CONTEXT_COLUMNS] = np.column_stack([fits[:, 0] - fits[:, 1], fits])
