import assert from "node:assert/strict";
import { test } from "node:test";
import { openEditor, picture, until } from "./code-server.mjs";

const PARAGRAPHS = 30_000;
const paragraph = (_, number) => `Paragraph ${number} has ${number === PARAGRAPHS - 1 ? "a" : "no"} error in it, and more words too.`;
const files = { "book.md": Array.from({ length: PARAGRAPHS }, paragraph).join("\n\n") };

test("the end of a book is checked as soon as it is on screen", async (t) => {
  const { page } = await openEditor(t, { files });
  const progress = page.locator(".statusbar-item", { hasText: /\d+%/ });
  await progress.waitFor();
  await page.locator(".view-line").first().click();
  await page.keyboard.press("Control+End");
  await page.locator(".view-line", { hasText: String(PARAGRAPHS - 1) }).waitFor();
  await until(async () => (await page.locator(".squiggly-info").count()) === 1, "the last hint");
  await picture(page, "book");
  assert.ok(Number(/(\d+)%/.exec(await progress.innerText())[1]) < 90);
});
