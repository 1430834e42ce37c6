from tests.server.support import URI


def test_hover_explains_both_parts_of_a_contraction(ready):
    ready.open(URI, "They didn’t want to book the old map.")
    did, book = ready.hover(URI, 0, 5), ready.hover(URI, 0, 21)
    assert did.startswith("**AUX** · auxiliary verb, past tense\n") and "“n’t”: **PART**" in did
    assert ready.hover(URI, 0, 9).startswith("**PART**")
    for part in (
        "**VERB** · verb, base form",
        "Penn tag: VB",
        "Can also be: NOUN",
        "1. The lexicon",
        "2. A rule",
    ):
        assert part in book
    assert "Noun phrase: the old map" in ready.hover(URI, 0, 34)


def test_no_hover_on_space_code_or_markup(ready):
    ready.open(URI, "Run `code` [now](target) at http://example.org\n\n```\nmore\n```\n")
    places = [(0, 3), (0, 6), (0, 18), (0, 32), (0, 999), (1, 0), (3, 1), (99, 0)]
    assert [ready.hover(URI, *place) for place in places] == [None] * len(places)


def test_hover_is_plain_for_clients_without_markdown(client):
    client.initialize()
    client.open(URI, "The house belongs to a trust.")
    assert client.hover(URI, 0, 24).startswith("NOUN · noun, singular\nPenn tag: NN\n")


def test_the_writers_text_stays_text_in_hover(ready):
    ready.open(URI, "We use the old snake_case_name NOUN.", "plaintext")
    assert r"snake\_case\_name" in ready.hover(URI, 0, 12)
    assert ready.hover(URI, 0, 32).splitlines()[0].count("NOUN") <= 1
