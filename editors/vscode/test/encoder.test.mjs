// These tests download the server's libraries and the encoder, and need python3 and uv on PATH.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { test } from "node:test";
import { act, hints, openEditor, picture, runCommand, toast, which } from "./code-server.mjs";

const python3 = execFileSync("python3", ["-c", "import os, sys; print(os.path.realpath(sys.executable))"], { encoding: "utf8" }).trim();
const files = { "notes.md": "Eat a egg.\n\nThis is final part of the guide.\n" };
const settings = { "tbl-lsp.encoder": "auto" };
const INSTALL_SECONDS = 600;

function click(page, name) {
  return page.getByRole("button", { name, exact: true }).click({ timeout: INSTALL_SECONDS * 1000 });
}

test("one click gets the encoder, which finds a missing article", async (t) => {
  const { page } = await openEditor(t, { files, settings, programs: { python3, uv: which("uv") } });
  await click(page, "Install");
  await toast(page, "332 MB").waitFor({ timeout: INSTALL_SECONDS * 1000 });
  await hints(page, 1);
  await picture(page, "encoder offer");
  await click(page, "Get the Encoder");
  await hints(page, 2, INSTALL_SECONDS);
  await act(page, "final", "→ is the final");
  await page.locator(".view-line", { hasText: /is\sthe\sfinal/ }).waitFor();
  await hints(page, 1);
});

test("it is offered only once", async (t) => {
  const { page } = await openEditor(t, { files, settings });
  await toast(page, "332 MB").waitFor();
  await runCommand(page, "Developer: Reload Window");
  await toast(page, "332 MB").waitFor({ state: "detached" });
  await hints(page, 1);
  await page.waitForTimeout(4000); // the offer follows the hints by about a second
  assert.equal(await toast(page, "encoder").count(), 0);
});
