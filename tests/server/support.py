"""What the tests of the server share. Each talks to a real process, over stdio."""

URI = "untitled:notes"
MARKDOWN = {"textDocument": {"hover": {"contentFormat": ["markdown"]}}}
PULL = {"textDocument": {"diagnostic": {}}, "workspace": {"diagnostics": {"refreshSupport": True}}}
BOOK = "\n\n".join(f"Paragraph {n} has a error in it, and more words too." for n in range(4000))


def configure(client, **settings):
    client.notify("workspace/didChangeConfiguration", {"settings": {"tbl-lsp": settings}})


def choose(client, uri, range, title):
    [command] = [a["command"] for a in client.actions(uri, range) if a["title"] == title]
    client.request("workspace/executeCommand", command)
