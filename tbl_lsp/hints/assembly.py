"""Builds a pipeline from models and settings. Only this file lists the proposers and scorer."""

from collections.abc import Collection, Iterable
from functools import lru_cache, partial

from tbl_lsp.hints.candidate import Proposer
from tbl_lsp.hints.catalogue import CHECKS
from tbl_lsp.hints.filters.enabled import EnabledFilter
from tbl_lsp.hints.models.confusion_set import ConfusionSet
from tbl_lsp.hints.models.encoder.reading import Reader
from tbl_lsp.hints.models.encoding import Lstm
from tbl_lsp.hints.models.hint_model import HintModel
from tbl_lsp.hints.models.hint_model_file import bundled_hint_model
from tbl_lsp.hints.patterns.house_rule import HouseRule
from tbl_lsp.hints.pipeline import Pipeline
from tbl_lsp.hints.proposers.check_rules import PassageRuleProposer, TokenRuleProposer
from tbl_lsp.hints.proposers.dialects import MixedSpellingProposer
from tbl_lsp.hints.proposers.house_rules import HouseRuleProposer
from tbl_lsp.hints.proposers.lstm_proposer import LstmProposer
from tbl_lsp.hints.proposers.misspellings import SpellingProposer
from tbl_lsp.hints.proposers.unlisted import UnknownWordProposer
from tbl_lsp.hints.scoring.features import features_of
from tbl_lsp.hints.scoring.scorer import GrammarScorer
from tbl_lsp.hints.scoring.selection import SENSITIVITIES
from tbl_lsp.hints.second_reader import EncoderReader
from tbl_lsp.hints.spelling.spelling_model import bundled_spelling_model
from tbl_lsp.tagging.model import Model

_lstm_proposer = lru_cache(maxsize=1)(LstmProposer)
"""Documents share the proposer, and so its cache of sentences."""


def grammar_proposers(lstm: Lstm, confusions: ConfusionSet) -> list[Proposer]:
    """Include the checks that are off, or their hints would come back under other codes."""
    rules = TokenRuleProposer(check for check in CHECKS.values() if check.is_grammar)
    return [rules, _lstm_proposer(lstm, confusions)]


def plain_scorer(model: HintModel) -> GrammarScorer:
    return GrammarScorer(
        model.scorer, partial(features_of, lstm=model.lstm, confusions=model.confusions)
    )


def build_pipeline(
    tagger: Model,
    hint_model: HintModel,
    reader: Reader | None,
    *,
    codes: Collection[str],
    sensitivity: str,
    dialect: str,
    words: Collection[str],
    house_rules: Iterable[HouseRule],
) -> Pipeline:
    """`codes` names the checks that are on, and `words` is the project's own word list."""
    lstm, confusions = hint_model.lstm, hint_model.confusions
    has_grammar = any(check.is_grammar and code in codes for code, check in CHECKS.items())
    unscored = [check for check in CHECKS.values() if not check.is_grammar]
    on = [check for check in unscored if check.code in codes]
    turned_off = [check for check in unscored if check.on_by_default and check.code not in codes]
    silent: list[Proposer] = [TokenRuleProposer(turned_off), PassageRuleProposer(turned_off)]
    speller = None
    if SpellingProposer.code in codes:
        speller = SpellingProposer(bundled_spelling_model(), lstm, sensitivity, dialect, words)
    by_passage: list[Proposer] = [PassageRuleProposer(on)]
    if UnknownWordProposer.code in codes:
        by_passage.append(UnknownWordProposer(bundled_spelling_model().words, words))
    if MixedSpellingProposer.code in codes:
        by_passage.append(MixedSpellingProposer(bundled_spelling_model().words, dialect, words))
    second_reader = None
    if reader and has_grammar:
        # The adapter's scorer was fitted with the bundled LSTM, whatever hint model is in use.
        least, share = SENSITIVITIES[sensitivity], _lstm_proposer(lstm, confusions).look_at
        second_reader = EncoderReader(reader, bundled_hint_model().lstm, least, share)
    return Pipeline(
        tagger,
        grammar_proposers(lstm, confusions) if has_grammar else [],
        plain_scorer(hint_model),
        second_reader,
        SENSITIVITIES[sensitivity],
        TokenRuleProposer(on),
        speller,
        by_passage,
        HouseRuleProposer(rule for rule in house_rules if rule.name in codes),
        EnabledFilter(codes, frozenset(words), silent),
    )
