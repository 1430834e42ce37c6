// Needs tbl-lsp and chromium on PATH, tbl-lsp.vsix built, and CODE_SERVER set to the folder
// that install-code-server.sh filled. With SCREENSHOT set to a file, it saves the README's picture.
import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { hoverText, locate, openEditor, runCommand, until } from "./code-server.mjs";

const NOTES = `# Field notes

We didn't trust the map. The keys to the shed is missing.

This path is longer then the road, but it's views are better.
`;

test("hover, hints, a quick fix, colouring and restart", async (t) => {
  const { page } = await openEditor(t, { files: { "notes.md": NOTES } });
  const hints = (count) => until(async () => (await page.locator(".squiggly-info").count()) === count, `${count} hints`);
  await hints(3);
  assert.match(await hoverText(page, "trust", /Why/), /^VERB · verb, base form/);
  assert.match(await hoverText(page, "then", /comparison/), /tbl-lsp\(then-than\)/);

  const plain = (await locate(page, "trust")).color;
  await runCommand(page, "tbl-lsp: Toggle Part-of-Speech Colouring");
  await until(async () => (await locate(page, "trust")).color !== plain, "colouring");
  const colours = await Promise.all(["trust", "map", "longer", "the"].map((word) => locate(page, word)));
  assert.equal(new Set(colours.map(({ color }) => color)).size, 4);
  if (process.env.SCREENSHOT) {
    await page.keyboard.press("Control+b");
    await hoverText(page, "then", /Why/);
    await page.screenshot({ path: process.env.SCREENSHOT });
  }

  await page.keyboard.press("Escape");
  const { x, y } = await locate(page, "then");
  await page.mouse.click(x, y);
  await page.keyboard.press("Control+.");
  await page.locator(".action-widget", { hasText: "Change to “than”" }).waitFor();
  await page.keyboard.press("Enter");
  await until(() => locate(page, "than"), "the fix");
  await hints(2);

  await runCommand(page, "tbl-lsp: Restart Server");
  await page.mouse.click(x, y);
  await page.keyboard.press("Control+End");
  await page.keyboard.type("\nShe walk home.");
  await hints(3);
});

test("a format that VS Code takes for plain text is known by its name", async (t) => {
  const { page } = await openEditor(t, { files: { "paper.typ": '#let food = "a egg"\n\nWe eat a olive.\n' } });
  await page.locator(".squiggly-info").first().waitFor();
  assert.match(await hoverText(page, "olive", /Why/), /NOUN/);
  assert.equal(await page.locator(".squiggly-info").count(), 1);
});

test("an untrusted workspace cannot choose the executable", async (t) => {
  const files = {
    "notes.md": NOTES,
    "own-server": '#!/bin/sh\ntouch "$(dirname "$0")/ran"\n',
    ".vscode/settings.json": JSON.stringify({ "tbl-lsp.serverPath": "./own-server" }),
  };
  const { page, folder } = await openEditor(t, { files, trusted: false });
  await page.locator(".statusbar", { hasText: "Restricted Mode" }).waitFor();
  await page.locator(".squiggly-info").first().waitFor();
  assert.equal(existsSync(path.join(folder, "ran")), false);
});
