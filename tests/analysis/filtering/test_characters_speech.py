from tests.support import analyse

SPEECH = [
    '"You was late," said Tom.',
    '"It don\'t matter to me," she said.',
    '"They was here before us," he said.',
    '"I seen the boat," said Joe.',
    '"The wind blowed the candle out," he said.',
    '"We have went there twice," said Ann.',
]
NARRATED = ["The boys was tired.", "The dogs was asleep."]


def flagged(*paragraphs):
    analysis = analyse("\n\n".join(paragraphs))
    return [analysis.source[hint.start : hint.end] for hint in analysis.findings()]


def test_characters_keep_their_grammar_but_not_their_typos_and_the_narrator_is_checked():
    assert flagged(*SPEECH, '"I will recieve it," he said.', NARRATED[0]) == ["recieve", "was"]


def test_a_few_slips_in_speech_are_still_flagged():
    assert len(flagged(*SPEECH[:4])) == 4


def test_a_writer_who_makes_the_same_slips_in_narration_gets_every_hint():
    assert len(flagged(*SPEECH, *NARRATED)) == 8
