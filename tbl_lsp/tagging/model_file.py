"""The model as versioned JSON, which docs/model-format.md describes."""

import gzip
import json
from base64 import b64decode, b64encode
from collections.abc import Callable, Collection, Iterable
from dataclasses import asdict
from functools import cache
from hashlib import sha256
from itertools import chain
from pathlib import Path
from sys import intern
from typing import Any

import numpy as np

from tbl_lsp.errors import TblError
from tbl_lsp.files import decode, read_unpacked, write_atomically
from tbl_lsp.tagging.chunker import BEGIN, CHUNK_FEATURES, INSIDE, OUTSIDE, Chunker
from tbl_lsp.tagging.clauses import CLAUSE_FEATURES
from tbl_lsp.tagging.columns import Ints
from tbl_lsp.tagging.dictionary import Dictionary
from tbl_lsp.tagging.guesser import MAX_LABELS, Guesser
from tbl_lsp.tagging.lexicon import WORD_FEATURES, Lexicon
from tbl_lsp.tagging.model import Model
from tbl_lsp.tagging.packed_counts import Counts, PackedCounts, packed
from tbl_lsp.tagging.rules import LIKELIHOODS, REACH, Condition, Rule
from tbl_lsp.tagging.table import LABEL_FEATURES
from tbl_lsp.text.sorted_lines import SortedLines
from tbl_lsp.text.splitting import Splitting

FORMAT = "tbl-lsp-model"
VERSION = 4
"""The newest format. A model with no teacher is saved in the oldest that can hold it."""
BUNDLED_MODEL = Path(__file__).parents[1] / "models" / "en_ewt.json.gz"
_MOST_ROUNDS = 20
_PACKED_NUMBERS = ("sizes", "label_numbers", "uses")
_WIDTHS = (1, 2, 4, 8)
_MOST_BYTES, _MOST_VALUES, _MOST_FEATURES = 100_000_000, 10_000_000, 1_000_000
"""Limits on a model file, at about thirty times the bundled model.

Values are limited as well as bytes, since an empty list takes twenty times its size once parsed.
"""


def save_model(model: Model, path: Path) -> None:
    """Write the model with one item or column a line, gzipped if the name ends in .gz."""
    lexicon, guesser = model.lexicon, model.lexicon.guesser
    weights = {
        feature: {guesser.labels[column]: int(row[column]) for column in row.nonzero()[0]}
        for feature, row in zip(guesser.features, guesser.weights, strict=True)
    }
    chunker = model.chunker or Chunker({}, [])
    is_taught = lexicon.listed_labels or lexicon.text_counts or any(r.round for r in model.rules)
    content = {
        "format": FORMAT,
        "version": 4 if is_taught else 2 if model.splitting else 1,
        "about": model.about,
        "english": model.english,
        "rules": list(map(rule_as_json, model.rules)),
        "chunk_rules": list(map(rule_as_json, chunker.rules)),
        "chunk_counts": chunker.counts,
        "taught": lexicon.taught,
        "lexicon": dict(lexicon.counts),
        "guesser_labels": guesser.labels,
        "guesser": weights,
        "clusters": lexicon.dictionary.clusters,
        "dictionary": list(lexicon.dictionary.words),
    }
    if is_taught:
        content["listed_labels"] = lexicon.listed_labels
        content["lexicon"], content["guesser"] = _columns(lexicon.counts), _columns(weights)
        content["text_lexicon"] = _columns(lexicon.text_counts)
        content["dictionary"] = lexicon.dictionary.words.blocks
    if model.splitting:
        fields = asdict(model.splitting).items()
        content["splitting"] = {k: sorted(v) if isinstance(v, frozenset) else v for k, v in fields}
    # One wide character would make a large model's whole text take four times the memory to read.
    dump = json.JSONEncoder(ensure_ascii=bool(is_taught)).encode
    parts = [f'"{name}": {_one_item_a_line(value, dump)}' for name, value in content.items()]
    data = ("{\n" + ",\n".join(parts) + "\n}\n").encode(errors="backslashreplace")
    write_atomically(path, gzip.compress(data, 6, mtime=0) if path.suffix == ".gz" else data)


def _columns(counts: Counts) -> dict[str, object]:
    table = packed(counts)
    numbers = {name: _as_base64(getattr(table, name)) for name in _PACKED_NUMBERS}
    return {"words": list(table), "labels": table.labels, **numbers}


def _as_base64(numbers: Ints) -> dict[str, object]:
    width = next(n for n in _WIDTHS if np.array_equal(numbers.astype(f"<i{n}"), numbers))
    return {"width": width, "base64": b64encode(numbers.astype(f"<i{width}").tobytes()).decode()}


def _one_item_a_line(value: object, dump: Callable[[object], str]) -> str:
    if isinstance(value, dict):
        return "{\n" + ",\n".join(f"{dump(k)}: {dump(v)}" for k, v in value.items()) + "\n}"
    if isinstance(value, list):
        return "[\n" + ",\n".join(map(dump, value)) + "\n]"
    return dump(value)


def rule_as_json(rule: Rule) -> dict[str, object]:
    return {
        "from": rule.source,
        "to": rule.target,
        "if": rule.conditions,
        "level": rule.level,
        "gain": rule.gain,
        **({"round": rule.round} if rule.round else {}),
    }


@cache
def bundled_model() -> Model:
    return read_model(BUNDLED_MODEL)


def read_model(path: Path, *, named: bool = False) -> Model:
    """Read and validate a model. `named` means that the user gave this path: see `read_bytes`."""
    data = read_unpacked(path, _MOST_BYTES, named=named)
    try:
        if len(data) > _MOST_VALUES and sum(map(data.count, b"[{,")) > _MOST_VALUES:
            raise ValueError(f"more than {_MOST_VALUES:,} values")
        content = json.loads(decode(data, str(path)).text)
    except (TblError, ValueError, RecursionError, MemoryError) as error:
        cause = str(error).removeprefix(f"{path}: ") or "out of memory"
        raise TblError(f"{path}: damaged, or not a tbl-lsp model ({cause})") from None
    if not isinstance(content, dict) or content.get("format") != FORMAT:
        raise TblError(f"{path}: not a tbl-lsp model")
    try:
        require_version(content.get("version"), VERSION, f"{path}: the model")
        model = _model(content)
    except KeyError as error:
        raise TblError(f"{path}: damaged model: {error} is missing") from None
    except (ValueError, TypeError, AttributeError, OverflowError) as error:
        raise TblError(f"{path}: damaged model: {error}") from None
    model.digest = sha256(data).hexdigest()
    return model


def require(holds: bool, part: str) -> None:
    if not holds:
        raise ValueError(f"bad {part}")


def require_version(version: object, newest: int, subject: str) -> None:
    if isinstance(version, int) and version > newest:
        raise TblError(
            f"{subject} has format version {version}, and this tbl-lsp reads up to {newest}; "
            "upgrade tbl-lsp"
        )
    require(version in range(1, newest + 1), "version")


def _all_are(kind: type, values: Iterable[object]) -> bool:
    return set(map(type, values)) <= {kind}


def strings(value: Any, part: str) -> list[str]:
    require(isinstance(value, list) and _all_are(str, value), part)
    return list(value)


def _counts(value: Any, part: str) -> Counts:
    require(isinstance(value, dict) and _all_are(dict, value.values()), part)
    numbers = list(chain.from_iterable(map(dict.values, value.values())))
    require(all(value.values()) and _all_are(int, numbers), part)
    require(min(numbers, default=1) > 0 and max(numbers, default=1) < 2**53, part)
    require(all(chain.from_iterable(value.values())), part)
    return dict(value)


def _numbers(value: Any, part: str) -> Ints:
    if isinstance(value, list):
        require(_all_are(int, value), part)
        return np.fromiter(value, np.intp)
    require(value["width"] in _WIDTHS, part)
    numbers = np.frombuffer(b64decode(value["base64"]), f"<i{value['width']}")
    require(len(numbers) <= _MOST_VALUES, part)
    return numbers.astype(np.intp)


def _packed_table(value: Any, part: str) -> PackedCounts:
    words, labels = strings(value["words"], part), strings(value["labels"], part)
    sizes, numbers, uses = (_numbers(value[name], part) for name in _PACKED_NUMBERS)
    counts = PackedCounts(words, labels, sizes, numbers, uses)
    require(len(words) == len(set(words)) == len(sizes) and all(labels), part)
    require(bool(((sizes >= 0) & (sizes <= len(uses))).all()), part)
    require(int(sizes.sum()) == len(numbers) == len(uses), part)
    require(bool(((numbers >= 0) & (numbers < len(labels))).all()), part)
    return counts


def _packed_counts(value: Any, part: str) -> PackedCounts:
    counts = _packed_table(value, part)
    require(bool((counts.sizes > 0).all() and (counts.uses > 0).all()), part)
    return counts


def _rules(items: Any, features: Collection[str], most_rounds: int = 0) -> list[Rule]:
    rules, features = [], {*features, *LABEL_FEATURES}

    @cache  # many rules share each condition, and so its memory and its validation
    def condition(is_in_round: bool, *parts: Any) -> Condition | None:
        feature, first, last, value = found = Condition(*parts)
        if not (type(first) is type(last) is int and type(value) is str):
            return None
        is_of_word = feature in features and -REACH <= first <= last <= REACH
        is_of_clause = feature in CLAUSE_FEATURES and is_in_round and first == last == 0
        return found if is_of_word or is_of_clause else None

    for number, item in enumerate(items, 1):
        source, target, level, round = item["from"], item["to"], item["level"], item.get("round", 0)
        conditions = [found for parts in item["if"] if (found := condition(round != 0, *parts))]
        if not (
            type(source) is type(target) is str
            and type(level) is type(round) is int
            and source
            and target
            and 0 <= level < len(LIKELIHOODS)
            and 0 <= round <= most_rounds
            and len(conditions) == len(item["if"])
        ):
            raise ValueError(f"bad rule {number}")
        labels = intern(source), intern(target)
        rules.append(Rule(*labels, tuple(conditions), level, float(item["gain"]), round))
    return rules


def _guesser(labels: list[str], features: Counts) -> Guesser:
    require(0 < len(labels) <= MAX_LABELS and all(labels), "guesser_labels")
    require(len(features) <= _MOST_FEATURES, "guesser")
    column_of = {label: column for column, label in enumerate(labels)}
    table, weights = packed(features), np.zeros((len(features), len(labels)), np.int16)
    require(bool((np.abs(table.uses) < 2**15).all()), "guesser")
    columns = np.array([column_of[label] for label in table.labels], np.intp)
    weights[np.arange(len(table)).repeat(table.sizes), columns[table.label_numbers]] = table.uses
    return Guesser(labels, list(features), weights)


def _splitting(content: dict[str, Any]) -> Splitting:
    def words(value: Any) -> list[str]:
        require(all(word.strip() for word in strings(value, "splitting")), "splitting")
        return list(value)

    sets = {
        name: frozenset(words(content[name]))
        for name in ("whole", "kept_endings", "prefixes", "suffixes")
    }
    return Splitting(
        keeps_hyphens=content["keeps_hyphens"] is True,
        contractions={word: tuple(words(parts)) for word, parts in content["contractions"].items()},
        marks=dict(zip(content["marks"], words(list(content["marks"].values())), strict=True)),
        **sets,
    )


def _label_lists(content: dict[str, Any], part: str) -> dict[str, list[str]]:
    lists = {key: strings(labels, part) for key, labels in content[part].items()}
    require(all(map(all, lists.values())), part)
    return lists


def _model(content: dict[str, Any]) -> Model:
    clusters = strings(content["clusters"], "clusters")
    require(all(names.count(" ") == 2 for names in clusters), "clusters")
    version = content["version"]
    is_packed, lines = version > 3, strings(content.pop("dictionary"), "dictionary")
    has_splitting = version == 2 or (version > 2 and "splitting" in content)
    lexicon = Lexicon(
        (_packed_counts if is_packed else _counts)(content["lexicon"], "lexicon"),
        _guesser(
            strings(content["guesser_labels"], "guesser_labels"),
            _packed_table(content["guesser"], "guesser") if is_packed else content["guesser"],
        ),
        Dictionary(clusters, SortedLines.of_blocks(lines) if is_packed else SortedLines(lines)),
        _label_lists(content, "taught"),
        _label_lists(content, "listed_labels") if version > 2 else {},
        _packed_counts(content["text_lexicon"], "text_lexicon") if version > 2 else {},
    )
    chunk_counts = _counts(content["chunk_counts"], "chunk_counts")
    require(
        all(seen.keys() <= {BEGIN, INSIDE, OUTSIDE} for seen in chunk_counts.values()),
        "chunk_counts",
    )
    chunker = Chunker(chunk_counts, _rules(content["chunk_rules"], CHUNK_FEATURES))
    require(isinstance(content["about"], dict), "about")
    return Model(
        lexicon,
        _rules(content["rules"], WORD_FEATURES, _MOST_ROUNDS if version > 2 else 0),
        chunker if chunk_counts else None,
        content["english"] is True,
        content["about"],
        _splitting(content["splitting"]) if has_splitting else None,
    )
