"""A small synchronous client that talks to a real server process, for tests and benchmarks."""

import json
import queue
import subprocess
import sys
import tempfile
import threading
from functools import partial
from itertools import count
from subprocess import PIPE

SERVER = [sys.executable, "-m", "tbl_lsp"]
PUBLISH = "textDocument/publishDiagnostics"
LITERALS = {"codeActionLiteralSupport": {"codeActionKind": {"valueSet": ["quickfix"]}}}


def position(line, character):
    return {"line": line, "character": character}


def span(line, start, end_line=None, end=None):
    last = position(line if end_line is None else end_line, start if end is None else end)
    return {"start": position(line, start), "end": last}


class Client:
    def __init__(self, command=SERVER, cwd=None, timeout=60, start=None):
        """`start` takes a file for stderr, and starts a server in place of `command`."""
        self._timeout = timeout
        self._stderr = tempfile.TemporaryFile()  # noqa: SIM115 (closed in __exit__)
        start = start or partial(subprocess.Popen, command, stdin=PIPE, stdout=PIPE, cwd=cwd)
        self.process = start(stderr=self._stderr)
        self.unread = []
        self.versions = {}
        self.settings = None
        self.folder_settings = {}
        self.choice = None
        self._ids = count(1)
        self._incoming = queue.SimpleQueue()
        threading.Thread(target=self._read, daemon=True).start()

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.process.kill()
        self.process.wait()
        self._stderr.close()

    @property
    def log(self):
        self._stderr.seek(0)
        return self._stderr.read().decode()

    def _read(self):
        out = self.process.stdout
        while line := out.readline():
            if not line.startswith(b"Content-Length: "):
                self._incoming.put(AssertionError(f"not protocol: {line!r}"))
                return
            while out.readline().strip():
                pass
            self._incoming.put(json.loads(out.read(int(line.split(b":")[1]))))
        self._incoming.put(AssertionError("the server closed its output"))

    def send_bytes(self, *bodies):
        self.process.stdin.write(
            b"".join(b"Content-Length: %d\r\n\r\n%s" % (len(body), body) for body in bodies)
        )
        self.process.stdin.flush()

    def send(self, **message):
        self.send_bytes(json.dumps({"jsonrpc": "2.0", **message}).encode())

    def notify(self, method, params=None):
        self.send(method=method, params=params)

    def wait(self, wanted):
        """Take the first message, read already or still to come, that `wanted` accepts."""
        for message in self.unread:
            if wanted(message):
                self.unread.remove(message)
                return message
        while True:
            message = self._incoming.get(timeout=self._timeout)
            if isinstance(message, Exception):
                raise message
            if "method" in message and "id" in message:
                self.send(id=message["id"], result=self._answer(message))
            if wanted(message):
                return message
            self.unread.append(message)

    def _answer(self, request):
        if request["method"] == "workspace/configuration":
            scopes = [item.get("scopeUri") for item in request["params"]["items"]]
            return [self.folder_settings.get(scope, self.settings) for scope in scopes]
        if request["method"] == "window/showMessageRequest":
            choices = request["params"]["actions"]
            return next((c for c in choices if c["title"].split()[0] == self.choice), None)
        return {"applied": True} if request["method"] == "workspace/applyEdit" else None

    def begin(self, method, params=None):
        request_id = next(self._ids)
        self.send(id=request_id, method=method, params=params)
        return request_id

    def response(self, request_id):
        return self.wait(lambda m: "method" not in m and m.get("id") == request_id)

    def request(self, method, params=None):
        response = self.response(self.begin(method, params))
        assert "error" not in response, response
        return response["result"]

    def initialize(self, capabilities=None, **params):
        """Like every current editor it takes code actions, unless `capabilities` says otherwise."""
        capabilities = capabilities or {}
        text_document = {"codeAction": LITERALS, **capabilities.get("textDocument", {})}
        capabilities = {**capabilities, "textDocument": text_document}
        defaults = {"processId": None, "rootUri": None, "capabilities": capabilities}
        result = self.request("initialize", {**defaults, **params})
        self.notify("initialized", {})
        return result["capabilities"]

    def open(self, uri, text, language="markdown"):
        self.versions[uri] = version = self.versions.get(uri, 0) + 1
        item = {"uri": uri, "languageId": language, "version": version, "text": text}
        self.notify("textDocument/didOpen", {"textDocument": item})

    def change(self, uri, range, text):
        self.versions[uri] += 1
        document = {"uri": uri, "version": self.versions[uri]}
        changes = [{"range": range, "text": text} if range else {"text": text}]
        self.notify("textDocument/didChange", {"textDocument": document, "contentChanges": changes})

    def close(self, uri):
        self.notify("textDocument/didClose", {"textDocument": {"uri": uri}})

    def diagnostics(self, uri):
        """The next that are published for the document's latest version."""
        wanted = (uri, self.versions[uri])
        message = self.wait(
            lambda m: (
                m.get("method") == PUBLISH
                and (m["params"]["uri"], m["params"].get("version")) == wanted
            )
        )
        return message["params"]["diagnostics"]

    def codes(self, uri):
        return [diagnostic["code"] for diagnostic in self.diagnostics(uri)]

    def ask(self, method, uri, **params):
        return self.request(f"textDocument/{method}", {"textDocument": {"uri": uri}, **params})

    def hover(self, uri, line, character):
        result = self.ask("hover", uri, position=position(line, character))
        return result and result["contents"]["value"]

    def actions(self, uri, range, only=None, **context):
        context = {"diagnostics": [], "only": only, **context}
        return self.ask("codeAction", uri, range=range, context=context)

    def warning(self):
        return self.wait(lambda m: m.get("method") == "window/showMessage")["params"]["message"]
