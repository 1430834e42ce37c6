from tests.server.support import URI
from tests.support import DATA


def test_comments_are_opt_in_and_settings_are_pulled(client):
    client.initialize({"workspace": {"configuration": True}})
    client.open(URI, "# Eat a egg.", "python")
    assert client.codes(URI) == []
    client.settings = {"comments": True, "checks": {"a-an": "error"}, "colour": 1}
    client.notify("workspace/didChangeConfiguration", {"settings": None})
    assert [d["severity"] for d in client.diagnostics(URI)] == [1]
    assert "did you mean" in client.warning()


def test_a_new_model_is_picked_up_and_a_broken_one_is_not(client, tmp_path):
    def save(text):
        (tmp_path / "new").write_text(text)
        (tmp_path / "new").replace(tmp_path / "m.json")

    good = (DATA / "model-v1.json").read_text()
    save(good)
    client.initialize(rootUri=tmp_path.as_uri(), initializationOptions={"model": "m.json"})
    client.open(URI, "The the dog runs.")
    assert client.codes(URI) == ["repeated-word"]
    save(good.replace("NOUN NN", "THING N").replace('"english": true', '"english": false'))
    assert "hints are off" in client.warning()
    assert client.codes(URI) == []
    save("{")
    assert "last good model" in client.warning()
    client.notify("textDocument/didSave", {"textDocument": {"uri": URI}})
    assert client.hover(URI, 0, 8).startswith("THING")
    assert client.unread == []
