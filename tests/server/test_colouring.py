from tests.lsp_client import position, span
from tests.server.support import URI, configure


def test_colouring_and_inlays_are_opt_in(client):
    legend = client.initialize()["semanticTokensProvider"]["legend"]
    client.open(URI, "Dogs chase\nthe 🚲 red `x` cars.")
    assert client.ask("semanticTokens/full", URI) is None
    assert client.ask("inlayHint", URI, range=span(0, 0, 9, 0)) is None
    configure(client, colouring=True, coloured=["noun", "determiner"], inlays=True)
    data = client.ask("semanticTokens/range", URI, range=span(1, 0, 1, 99))["data"]
    assert (data[:3], legend["tokenModifiers"][data[3]], data[-4:-2]) == (
        [1, 0, 3],
        "determiner",
        [15, 4],
    )
    assert client.ask("semanticTokens/full", URI)["data"][:5] == [0, 0, 4, 0, 1]
    inlays = client.ask("inlayHint", URI, range=span(0, 0, 0, 4))
    assert [(inlay["position"], inlay["label"]) for inlay in inlays] == [(position(0, 4), "NOUN")]


def test_the_first_inlays_wait_for_the_editors_settings(client):
    client.settings = {"inlays": True}
    client.initialize({"workspace": {"configuration": True}})
    client.open(URI, "We trust it.")  # the client has not yet answered the request for settings
    assert client.ask("inlayHint", URI, range=span(0, 0, 1, 0))[0]["label"] == "PRON"
