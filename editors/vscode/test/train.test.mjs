import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { act, hints, hoverText, openEditor, pick, picture, runCommand, toast, until } from "./code-server.mjs";

const NOTES = "We trust the map. Eat a egg.\n";

async function chooseFile(page, title, file) {
  await page.locator(".quick-input-title", { hasText: title }).waitFor();
  await page.locator(".quick-input-list .monaco-list-row", { hasText: "notes.md" }).waitFor();
  await page.locator(".quick-input-box input").fill(file);
  await page.waitForTimeout(1000); // the dialog checks the path before it takes Enter
  await page.keyboard.press("Enter");
}

test("a new model shows its cost before it is saved, and there is a way back", async (t) => {
  const files = { "notes.md": NOTES, "corpus.txt": "We/PP trust/VV maps/NN\n".repeat(60) };
  const { page, folder } = await openEditor(t, { files });
  const saved = (name) => JSON.parse(readFileSync(path.join(folder, name), "utf8"));
  await hints(page, 1);
  await runCommand(page, "tbl-lsp: Train a Model");
  await pick(page, "Train a new model");
  await chooseFile(page, "Tagged text", path.join(folder, "corpus.txt"));
  assert.match(await page.locator(".monaco-dialog-box").innerText(), /Accuracy: 100.0% on 6 held-out sentences[^]*Hints: none at all/);
  await page.getByRole("button", { name: "Use This Model" }).click();
  await chooseFile(page, "Save the model", path.join(folder, "model.json"));
  assert.match(await hoverText(page, "trust", /VV/), /^VV/);
  assert.equal(saved("model.json").about.words, 180);
  assert.deepEqual(saved(".vscode/settings.json"), { "tbl-lsp.model": "model.json" });
  await hints(page, 0);

  await runCommand(page, "tbl-lsp: Use the Bundled Model");
  await hints(page, 1);
  assert.deepEqual(saved(".vscode/settings.json"), {});
});

test("a corrected tag shows at once, and refining with it comes first", async (t) => {
  const files = { "notes.md": NOTES, "damaged.json": "{" };
  const { page, folder } = await openEditor(t, { files, settings: { "tbl-lsp.model": "damaged.json" } });
  await hints(page, 1);
  await act(page, "map", "Tag as…");
  await page.locator(".quick-input-title", { hasText: "Tag “map” as" }).waitFor();
  await picture(page, "tag as");
  await pick(page, "PROPN");
  await hoverText(page, "map", /^PROPN/);

  await runCommand(page, "tbl-lsp: Train a Model");
  await page.locator(".quick-input-title", { hasText: "Train a Model" }).waitFor();
  assert.match(await page.locator(".quick-input-list .monaco-list-row").first().innerText(), /^Refine the model in use with your corrections/);
  await picture(page, "train");
  await page.keyboard.press("Enter");
  assert.match(await page.locator(".monaco-dialog-box").innerText(), /Accuracy: 100.0%[^]*Hints: loses none/);
  await picture(page, "comparison");
  await page.getByRole("button", { name: "Only Save It" }).click();
  await chooseFile(page, "Save the model", path.join(folder, "damaged.json"));
  await page.locator(".quick-input-message", { hasText: "overwrite" }).or(page.locator(".quick-input-title", { hasText: "overwrite" })).waitFor();
  await page.keyboard.press("Enter");
  await page.locator(".monaco-dialog-box", { hasText: "it is the model in use" }).waitFor();
  await page.getByRole("button", { name: "Only Save It" }).click();
  await chooseFile(page, "Save the model", path.join(folder, "mine.json.gz"));
  await until(() => existsSync(path.join(folder, "mine.json.gz")), "the model");
  assert.equal(existsSync(path.join(folder, ".vscode")), false);
});

test("a model that the project names is changed there", async (t) => {
  const { page } = await openEditor(t, { files: { "notes.md": NOTES, "tbl-lsp.toml": 'model = "ours.json"\n' } });
  await runCommand(page, "tbl-lsp: Use the Bundled Model");
  assert.match(await toast(page, "names a model").innerText(), /tbl-lsp.toml[^]*remove model there/);
});
