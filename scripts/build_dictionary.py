"""Rebuild tbl_lsp/models/en_dictionary.json.gz, the word facts that English training starts from.

    pip install spacy-lookups-data==1.0.5
    python scripts/build_dictionary.py

Word classes come from lemminflect; word clusters and casing from spacy-lookups-data.
"""

import gzip
import json
import re
from collections import defaultdict
from importlib.resources import files

from tbl_lsp.english.tables import inflection_lines
from tbl_lsp.tagging.dictionary import ENGLISH_DICTIONARY

COMMONEST_FORMS = 130_000
CLUSTER_DEPTHS = (32, 8, 5)
FORM_TAGS = {
    "noun": ("NN", "NNS"),
    "verb": ("VB", "VBD", "VBN", "VBG", "VBZ"),
    "adj": ("JJ", "JJR", "JJS"),
    "adv": ("RB", "RBR", "RBS"),
}
# Limits on log P(Word) - log P(word), from "nearly always lower case" to "nearly always a name".
CASING_STEPS = (-3.5, -2.3, -1.2, 0.0, 1.2)
UNSEEN_LOG_PROBABILITY = -20.0


def lookup_table(name):
    packed = (files("spacy_lookups_data") / "data" / f"en_lexeme_{name}.json.gz").read_bytes()
    return json.loads(gzip.decompress(packed))


def word_classes():
    classes = defaultdict(set)
    for line in inflection_lines():
        lemma, kind, *forms = line.split("\t")
        if kind == "verb" and not forms[1]:
            forms[1] = forms[0]
        for tag, spellings in zip(FORM_TAGS[kind], [lemma, *forms], strict=False):
            for spelling in filter(None, spellings.split("/")):
                if tag != "NNS" or spelling != lemma:
                    classes[spelling.lower()].add(tag if lemma.islower() else "NNP")
    return classes


def cluster_names(common, paths):
    """Name each cluster, and the wider clusters that hold it, after its commonest word."""
    commonest = {}
    names = {}
    for word in common:
        if path := paths.get(word):
            branches = [(depth, path % 2**depth) for depth in CLUSTER_DEPTHS]
            names[path] = " ".join(commonest.setdefault(branch, word) for branch in branches)
    return names


def main():
    frequency, paths, classes = lookup_table("prob"), lookup_table("cluster"), word_classes()
    words = (word for word in frequency if re.fullmatch(r"[A-Za-z]+(?:['-][A-Za-z]+)*", word))
    common = sorted(words, key=lambda word: (-frequency[word], word))[:COMMONEST_FORMS]
    names = cluster_names(common, paths)
    numbers = {path: str(number) for number, path in enumerate(names)}
    lines = []
    for word in {word.lower() for word in common if paths.get(word)} | classes.keys():
        capital = max(word.capitalize(), word.upper(), key=lambda form: frequency.get(form, -99))
        lower, upper = (frequency.get(form, UNSEEN_LOG_PROBABILITY) for form in (word, capital))
        casing = sum(upper - lower > step for step in CASING_STEPS) if upper != lower else ""
        clusters = [numbers.get(paths.get(form), "") for form in (word, capital)]
        if " " not in word:
            lines.append(" ".join([word, ",".join(sorted(classes[word])), *clusters, str(casing)]))
    content = json.dumps({"clusters": list(names.values()), "words": sorted(lines)}, indent=0)
    ENGLISH_DICTIONARY.write_bytes(gzip.compress(content.encode(), mtime=0))


if __name__ == "__main__":
    main()
