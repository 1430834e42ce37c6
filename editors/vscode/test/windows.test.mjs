// The parts for Windows that can be tried on any system.
import assert from "node:assert/strict";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import * as path from "node:path";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";

const entryPoints = [fileURLToPath(new URL("../src/windows.ts", import.meta.url))];
const [built] = buildSync({ entryPoints, format: "esm", write: false }).outputFiles;
const { hasBasePython, startableNames } = await import(`data:text/javascript,${encodeURIComponent(built.text)}`);

test("a shim without an extension is never started on Windows", () => {
  assert.deepEqual(startableNames("shims/python3.12", true), ["shims/python3.12.exe"]);
  assert.deepEqual(startableNames("Scripts/tbl-lsp.EXE", true), ["Scripts/tbl-lsp.EXE"]);
  assert.deepEqual(startableNames("shims/python", false), ["shims/python"]);
});

test("an environment is broken once its base Python is gone", (context) => {
  const folder = mkdtempSync(path.join(tmpdir(), "tbl-lsp-"));
  context.after(() => rmSync(folder, { recursive: true }));
  const home = path.join(folder, "Python 3.12");
  mkdirSync(home);
  writeFileSync(path.join(home, "python.exe"), "");
  assert.equal(hasBasePython(folder), false);
  writeFileSync(path.join(folder, "pyvenv.cfg"), `home = ${home}\r\nversion = 3.12.1\r\n`);
  assert.equal(hasBasePython(folder), true);
  rmSync(home, { recursive: true });
  assert.equal(hasBasePython(folder), false);
});
