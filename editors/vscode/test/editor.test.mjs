// Needs tbl-lsp and chromium on PATH, tbl-lsp.vsix built, and CODE_SERVER set to the folder
// that install-code-server.sh filled. With SCREENSHOT set to a file, it saves the README's picture.
import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { act, clickOn, hints, hoverText, locate, openEditor, picture, runCommand, until } from "./code-server.mjs";

const NOTES = `# Field notes

We didn't trust the map. The keys to the shed is missing.

This path is longer then the road, but it's views are better.
`;

test("hover, hints, a quick fix, colouring and restart", async (t) => {
  const { page } = await openEditor(t, { files: { "notes.md": NOTES } });
  await hints(page, 3);
  assert.match(await hoverText(page, "trust", /Why/), /^VERB · verb, base form/);
  const onHint = await hoverText(page, "then", /Example/);
  assert.match(onHint, /tbl-lsp\(then-than\)/);
  assert.equal(onHint.match(/a comparison/gi).length, 1);

  const plain = (await locate(page, "trust")).color;
  await runCommand(page, "tbl-lsp: Toggle Part-of-Speech Colouring");
  await until(async () => (await locate(page, "trust")).color !== plain, "colouring");
  const colours = await Promise.all(["trust", "map", "longer", "the"].map((word) => locate(page, word)));
  assert.equal(new Set(colours.map(({ color }) => color)).size, 4);
  if (process.env.SCREENSHOT) {
    await page.keyboard.press("Control+b");
    await hoverText(page, "then", /comparison/);
    await page.screenshot({ path: process.env.SCREENSHOT });
  }

  await page.keyboard.press("Escape");
  const [first] = await act(page, "then", "then → than");
  assert.match(first, /then → than/);
  await until(() => locate(page, "than"), "the fix");
  await hints(page, 2);

  await runCommand(page, "tbl-lsp: Restart Server");
  await clickOn(page, "than");
  await page.keyboard.press("Control+End");
  await page.keyboard.type("\nShe walk home.");
  await hints(page, 3);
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

test("a hint is ignored alone, a phrase is accepted, and the rest are fixed together", async (t) => {
  const { page, folder } = await openEditor(t, { files: { "notes.md": "Eat a egg, a olive, a apple and a onion.\n" } });
  const text = async () => (await page.locator(".view-lines").first().innerText()).replaceAll("\u00a0", " ").replaceAll("\n", "");
  await hints(page, 4);
  await act(page, "a\u00a0egg", "Ignore “a egg” here");
  await hints(page, 3);
  await act(page, "a\u00a0olive", "Accept “a olive”");
  await hints(page, 2);
  assert.match(readFileSync(path.join(folder, "tbl-lsp.toml"), "utf8"), /accept = \["a olive"\]/);
  await act(page, "a\u00a0apple", "Fix all");
  await hints(page, 0);
  assert.match(await text(), /^Eat a egg, a olive, an apple and an onion\.$/);
  await act(page, "a\u00a0egg", "Stop ignoring");
  await hints(page, 1);
});

test("the light bulb shows only at a hint", async (t) => {
  const { page } = await openEditor(t, { files: { "notes.md": NOTES } });
  const bulb = page.locator(".lightBulbWidget:visible, .margin [class*=gutter-lightbulb]");
  await hints(page, 3);
  await clickOn(page, "then");
  await bulb.waitFor();
  await clickOn(page, "trust");
  await page.waitForTimeout(1500);
  assert.equal(await bulb.count(), 0);
});

test("an unfinished phrase gets its hint only after a pause", async (t) => {
  const { page } = await openEditor(t, { files: { "notes.md": "Eat a egg.\n\n" } });
  await hints(page, 1);
  await clickOn(page, "Eat");
  await page.keyboard.press("Control+End");
  const most = page.locator(".monaco-editor").first().evaluate((editor) => {
    const { MutationObserver } = editor.ownerDocument.defaultView;
    let seen = 0;
    return new Promise((resolve) => {
      new MutationObserver(() => {
        seen = Math.max(seen, editor.querySelectorAll(".squiggly-info").length);
        if (editor.textContent.includes("repaid.")) resolve(seen);
      }).observe(editor, { childList: true, subtree: true });
    });
  });
  await page.keyboard.type("Many student loans are repaid.", { delay: 120 });
  assert.equal(await most, 1);
  await page.keyboard.type(" Many student ", { delay: 120 });
  await hints(page, 2);
});

test("inlays come back after each reload, with colouring on", async (t) => {
  const colours = { "editor.semanticTokenColorCustomizations": { rules: { "*.noun": "#22aa77" } } };
  const { page } = await openEditor(t, { files: { "notes.md": NOTES }, settings: { "tbl-lsp.colouring": true, "tbl-lsp.inlays": true, ...colours } });
  for (let reloads = 0; reloads <= 3; reloads++) {
    if (reloads) await page.reload();
    await page.locator(".view-lines", { hasText: "PRON" }).waitFor();
  }
  assert.match(await page.locator(".view-lines").first().innerText(), /better\s*ADJ/); // by default, a line gets only 43 characters of them
  await until(async () => (await locate(page, "map")).color === "rgb(34, 170, 119)", "the manual's colour rule");
  await picture(page, "inlays");
});

test("each check is a setting, beside the table of them", async (t) => {
  const files = {
    "notes.md": "Eat a egg. Go to the the shop. The ball was kicked by the boy. She walk home.\n",
    ".vscode/settings.json": JSON.stringify({ "tbl-lsp.checks": { "repeated-word": "warning" } }),
  };
  const settings = { "tbl-lsp.severity.passive-voice": "error", "tbl-lsp.severity.repeated-word": "off", "tbl-lsp.checks": { "a-an": "off" } };
  const { page } = await openEditor(t, { files, settings });
  await page.locator(".squiggly-error").waitFor();
  await page.locator(".squiggly-warning").waitFor();
  await hints(page, 1);

  await runCommand(page, "Preferences: Open User Settings");
  await page.locator(".settings-editor .setting-item").first().waitFor();
  await page.keyboard.type("tbl-lsp then-than");
  await page.locator(".setting-item", { hasText: /Then-than[^]*Example:/ }).waitFor();
  await picture(page, "settings");
});

test("the extension's page has its icon and picture", async (t) => {
  const { page } = await openEditor(t, { files: { "notes.md": NOTES } });
  await runCommand(page, "View: Show Extensions");
  await page.locator(".extension-list-item", { hasText: "tbl-lsp" }).click();
  const width = (image) => image.evaluate(({ naturalWidth }) => naturalWidth, undefined, { timeout: 500 });
  await until(async () => (await width(page.locator(".extension-editor img.icon"))) === 256, "the icon");
  const pictures = () => Promise.all(page.frames().map((frame) => width(frame.locator("img[alt^='A hint']")).catch(() => 0)));
  await until(async () => (await pictures()).some((found) => found > 500), "the picture");
  await picture(page, "page");
});
