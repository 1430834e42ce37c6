// The status item, pausing, a server that dies, Check Workspace, the commit box and the guides.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { hints, locate, openEditor, pick, picture, runCommand, toast, until } from "./code-server.mjs";

const status = (page, state) => page.locator(".statusbar-item", { hasText: `tbl-lsp: ${state}` });

test("the status item pauses, the workspace is checked, and a dead server is reported", async (t) => {
  const files = {
    "notes.md": "Eat a egg.\n",
    "docs/closed.md": "We recieve it.\n",
    "server": '#!/bin/sh\n[ "$1" = --stdio ] && echo $$ > "$(dirname "$0")/pid"\nexec tbl-lsp "$@"\n',
    ".vscode/settings.json": JSON.stringify({ "tbl-lsp.serverPath": "./server" }),
  };
  const { page, folder } = await openEditor(t, { files });
  await hints(page, 1);
  await status(page, "ready").click();
  await picture(page, "status menu");
  await pick(page, "Pause for This File");
  await hints(page, 0);
  await status(page, "off").click();
  await pick(page, "Resume for This File");
  await hints(page, 1);

  await runCommand(page, "tbl-lsp: Check Workspace");
  await page.locator(".markers-panel .monaco-list-row", { hasText: "recieve" }).waitFor();
  await picture(page, "problems");

  const pid = () => Number(readFileSync(path.join(folder, "pid"), "utf8"));
  const first = pid();
  process.kill(first, "SIGKILL");
  await toast(page, "being started again").waitFor();
  await until(() => pid() !== first, "a new server");
  await status(page, "ready").waitFor();
  process.kill(pid(), "SIGKILL");
  await status(page, "failed").waitFor();
  await picture(page, "failed");
  await toast(page, "has stopped").getByRole("button", { name: "Restart" }).click();
  await status(page, "ready").waitFor();
});

test("the commit box, the legend and the walkthrough", async (t) => {
  const { page, folder } = await openEditor(t, { files: { "notes.md": "Fine.\n" }, settings: { "workbench.colorTheme": "Default Dark Modern" } });
  execFileSync("git", ["init", "-q", folder]);
  await page.reload();
  await page.locator(".view-line").first().waitFor();
  await runCommand(page, "Source Control: Focus on Changes View");
  await page.locator(".scm-editor").click();
  await page.keyboard.type("Add a egg to the list. ");
  await page.locator(".scm-editor .squiggly-info").waitFor();
  await picture(page, "commit box");

  await runCommand(page, "View: Close All Editors");
  await runCommand(page, "View: Show Explorer");
  await runCommand(page, "tbl-lsp: Show Colour Legend");
  const words = ["noun", "verb", "adjective", "adverb", "pronoun", "determiner", "preposition", "conjunction", "setting"];
  await until(async () => new Set(await Promise.all(words.map(async (word) => (await locate(page, word)).color))).size === words.length, "nine colours");
  await picture(page, "legend");

  await runCommand(page, "View: Close All Editors");
  await runCommand(page, "Welcome: Open Walkthrough");
  await page.keyboard.type("tbl-lsp");
  await pick(page, "Get Started with tbl-lsp");
  await page.getByText("Try a sample").click();
  await picture(page, "walkthrough");
  await page.getByRole("button", { name: "Open a Sample" }).click();
  await page.locator(".squiggly-info").first().waitFor();
});
