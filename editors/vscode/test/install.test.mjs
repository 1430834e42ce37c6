// A machine with no server. These tests download its libraries, and need python3 and uv on PATH.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { appendFileSync, existsSync, readdirSync, readFileSync, symlinkSync, utimesSync, writeFileSync } from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { hints, openEditor, picture, runCommand, toast, until, which } from "./code-server.mjs";

const python3 = execFileSync("python3", ["-c", "import os, sys; print(os.path.realpath(sys.executable))"], { encoding: "utf8" }).trim();
const files = { "notes.md": "Eat a egg.\n" };
const INSTALL_SECONDS = 240;

function installs(home) {
  const storage = path.join(home, "data/User/globalStorage/tbl-lsp.tbl-lsp");
  return readdirSync(storage).map((name) => path.join(storage, name));
}

function upgrade(home) {
  const [extension] = readdirSync(path.join(home, "extensions")).filter((name) => name.startsWith("tbl-lsp"));
  const folder = path.join(home, "extensions", extension, "dist/server");
  appendFileSync(path.join(folder, readdirSync(folder)[0]), "\0"); // still a good wheel, with another hash
}

function click(page, name) {
  return page.getByRole("button", { name, exact: true }).click();
}

test("one click installs with Python, and an upgrade installs again", async (t) => {
  const { page, home } = await openEditor(t, { files, programs: { python3 } });
  await toast(page, "Install it now?").waitFor();
  await picture(page, "offer");
  await click(page, "Install");
  await toast(page, /Installing the tbl-lsp server: \w/).waitFor();
  await picture(page, "installing");
  await hints(page, 1, INSTALL_SECONDS);
  const [first] = installs(home);

  upgrade(home);
  await page.reload();
  await toast(page, "Updating the tbl-lsp server").waitFor();
  await hints(page, 1); // from the earlier server, meanwhile
  await toast(page, "Updating").waitFor({ state: "detached", timeout: INSTALL_SECONDS * 1000 });
  const [second] = installs(home).filter((folder) => folder !== first);

  const daysAgo = (days) => new Date(Date.now() - days * 86_400_000);
  utimesSync(first, daysAgo(3), daysAgo(3));
  utimesSync(path.join(second, "installed-v1"), daysAgo(2), daysAgo(2));
  await page.reload();
  await until(() => !existsSync(first), "the earlier install to go");
  await hints(page, 1);
  assert.deepEqual(installs(home), [second]);
  assert.equal(await toast(page, "tbl-lsp server").count(), 0);
});

test("with no tool it says what to get, and uv then does", async (t) => {
  const { page, home } = await openEditor(t, { files, programs: {} });
  await click(page, "Install");
  await toast(page, "needs uv").waitFor();
  await picture(page, "no tool");
  const links = await toast(page, "needs uv").locator(".notification-list-item-message a").evaluateAll((all) => all.map((link) => new URL(link.href).host));
  assert.deepEqual(links, ["docs.astral.sh", "www.python.org"]);

  symlinkSync(which("uv"), path.join(home, "bin/uv"));
  symlinkSync(python3, path.join(home, "bin/python3")); // so that uv need not download one
  await click(page, "Try Again");
  await hints(page, 1, INSTALL_SECONDS);
  assert.match(readFileSync(path.join(installs(home)[0], "pyvenv.cfg"), "utf8"), /^uv = /m);
});

test("a failed install says why and leaves nothing", async (t) => {
  const { page, home } = await openEditor(t, { files, programs: {} });
  writeFileSync(path.join(home, "bin/uv"), '#!/bin/sh\necho "error: no [route](command:x)" >&2\nexit 1\n', { mode: 0o755 });
  await click(page, "Install");
  await toast(page, "could not be installed. error: no [route]").waitFor();
  assert.deepEqual(installs(home), []);
  await page.locator(".statusbar", { hasText: "Install tbl-lsp" }).waitFor();
});

test("code asks for no server until its comments are checked", async (t) => {
  const code = { "a.py": "# Eat a egg.\n", "on/b.py": "# Eat a egg.\n", "on/pyproject.toml": "[tool.tbl-lsp]\ncomments = true\n" };
  const { page } = await openEditor(t, { files: code, programs: {} });
  await runCommand(page, "tbl-lsp: Use the Bundled Model"); // its answer shows that the extension is running
  await toast(page, "bundled English model").waitFor();
  assert.equal(await page.getByText(/Install it now|Install tbl-lsp/).count(), 0);

  await page.locator(".explorer-item", { hasText: /^on$/ }).click();
  await page.locator(".explorer-item", { hasText: "b.py" }).click();
  await toast(page, "Install it now?").waitFor();
});

test("a wrong serverPath gets advice, and no other server", async (t) => {
  const { page } = await openEditor(t, { files, machineSettings: { "tbl-lsp.serverPath": "no-such-server" } });
  assert.match(await toast(page, "serverPath").innerText(), /Correct it, or clear it/);
  assert.equal(await page.locator(".squiggly-info").count(), 0);
});
