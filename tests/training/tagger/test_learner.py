"""The fast learner and tagger against plain versions that are too slow to be wrong."""

import random
from collections import Counter
from itertools import product

import numpy as np
import pytest

from tbl_lsp.tagging.rule_filter import RuleFilter
from tbl_lsp.tagging.rules import LIKELIHOODS, Condition, Rule
from tbl_lsp.tagging.table import LABEL_FEATURES, Table
from tbl_lsp.training.corpora.tagged import all_labels, read_corpus
from tbl_lsp.training.tagger.gain_table import ScoreTable
from tbl_lsp.training.tagger.learner import learn_rules, points
from tbl_lsp.training.tagger.tagger_trainer import Limits, train
from tbl_lsp.training.tagger.templates import parse_templates
from tests.support import SHARED, needs_shared

LABELS = ["N sg", "N pl", "V base", "V past", "D _"]
TEMPLATES = parse_templates(
    "tag-1; label1; word0; word-3..-1; tag1..2; fine-1 tag1; word0 label-2..-1; tag-2..-1 word1..2"
)


class Plain:
    """Random sentences, with a matcher that looks at one word at a time."""

    def __init__(self, seed):
        chance = random.Random(seed)
        self.choices = {
            word: tuple((label, chance.randrange(4)) for label in chance.sample(LABELS, 3))
            for word in "abcdefg"
        }
        self.words = [chance.choices("abcdefg", k=chance.randint(1, 8)) for _ in range(25)]
        self.gold = [[chance.choice(LABELS) for _ in words] for words in self.words]
        self.labels = [[self.choices[word][0][0] for word in words] for words in self.words]
        self.places = [(s, w) for s, words in enumerate(self.words) for w in range(len(words))]

    def table(self):
        kinds = np.array(["abcdefg".index(self.words[s][w]) for s, w in self.places])
        lengths = list(map(len, self.words))
        return Table(lengths, kinds, {"word": "abcdefg"}, list(self.choices.values()))

    def values(self, feature, first, last, s, w):
        def value(at):
            if not 0 <= at < len(self.words[s]):
                return ""
            view = LABEL_FEATURES.get(feature)
            return view(self.labels[s][at]) if view else self.words[s][at]

        return {value(w + offset) for offset in range(first, last + 1)}

    def apply(self, rule):
        """Return the words gained."""
        matched = [
            (s, w)
            for s, w in self.places
            if self.labels[s][w] == rule.source
            and dict(self.choices[self.words[s][w]]).get(rule.target, -1) >= rule.level
            and all(c.value in self.values(*c[:3], s, w) for c in rule.conditions)
        ]
        for s, w in matched:
            self.labels[s][w] = rule.target
        golds = [self.gold[s][w] for s, w in matched]
        return sum(points(rule.target, gold) - points(rule.source, gold) for gold in golds) / 2

    def candidates(self):
        gains = Counter()
        for (s, w), template in product(self.places, TEMPLATES):
            source, gold = self.labels[s][w], self.gold[s][w]
            options = [[Condition(*p, v) for v in sorted(self.values(*p, s, w))] for p in template]
            for (target, top), conditions in product(
                self.choices[self.words[s][w]], product(*options)
            ):
                for level in range(top + 1):
                    rule = Rule(source, target, conditions, level)
                    gains[rule] += (points(target, gold) - points(source, gold)) / 2
        return gains

    def flat(self, rows):
        return [rows[s][w] for s, w in self.places]


@pytest.mark.parametrize("seed", range(6))
def test_each_learned_rule_is_the_best_there_is(seed):
    plain = Plain(seed)
    table, learned = plain.table(), 0
    for rule in learn_rules(table, plain.flat(plain.gold), TEMPLATES, 1):
        assert rule.gain == max(plain.candidates().values())
        assert plain.apply(rule) == rule.gain
        assert table.labels() == plain.flat(plain.labels)
        learned += 1
    assert learned > 5
    assert max(plain.candidates().values()) < 1


@pytest.mark.parametrize("seed", range(20))
def test_the_fast_tagger_applies_any_rules_as_the_plain_one_does(seed):
    plain = Plain(seed)
    table = plain.table()
    rules = random.Random(seed).sample([r for r in plain.candidates() if r.source != r.target], 80)
    fired = []
    table.apply(RuleFilter(rules).rules_for(table), lambda rule, _: fired.append(rule))
    assert len(fired) > 10
    for rule in rules:
        plain.apply(rule)
    assert table.labels() == plain.flat(plain.labels)


def test_scores_survive_growth_and_collisions():
    table, expected, chance = ScoreTable(0, len(LIKELIHOODS)), Counter(), random.Random(0)
    for _ in range(30):
        keys = [key << 40 for key in chance.sample(range(5000), 400)]
        table.add(np.array(keys, np.int64), np.ones((400, len(LIKELIHOODS)), np.int32))
        expected.update(keys)
    assert {key: table.get(key)[0] for key in expected} == expected
    assert table.get(7) == [0] * len(LIKELIHOODS)


@needs_shared
def test_brills_known_rules_are_found_with_only_the_previous_tag():
    corpus = read_corpus([SHARED / "data" / "ewt" / "en_ewt-ud-dev.conllu"])
    penn = [
        s._replace(labels=[f"_ {label.split()[1]}" for label in s.labels]) for s in corpus.sentences
    ]
    model = train(corpus._replace(sentences=penn), Limits(max_rules=0))
    _, table = model.look_up([sentence.forms for sentence in penn])
    rules = learn_rules(table, all_labels(penn), parse_templates("tag-1"), 2)
    found = {(rule.source, rule.target, rule.conditions[0].value) for rule in rules}
    assert {("_ NN", "_ VB", "MD"), ("_ VB", "_ NN", "DT")} <= found
