// Runs the packaged extension in a real VS Code, on loopback, driven through Chromium.
import { execFileSync, spawn } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { chromium } from "playwright-core";

const QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic", "--no-first-run"];

async function freePort() {
  const server = createServer();
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

export async function until(probe, what, seconds = 40) {
  for (const deadline = Date.now() + seconds * 1000; Date.now() < deadline; ) {
    const value = await Promise.resolve().then(probe).catch(() => undefined);
    if (value) return value;
    await sleep(250);
  }
  throw new Error(`Timed out waiting for ${what}`);
}

function write(file, text) {
  mkdirSync(path.dirname(file), { recursive: true });
  writeFileSync(file, text, { mode: 0o755 });
}

/** A PATH with Node, a shell and these programs, and no tbl-lsp. */
function pathWithOnly(folder, programs) {
  mkdirSync(folder);
  for (const [name, file] of Object.entries({ node: process.execPath, sh: "/bin/sh", ...programs })) symlinkSync(file, path.join(folder, name));
  return folder;
}

export function which(name) {
  return execFileSync("which", [name], { encoding: "utf8" }).trim();
}

/** `files` are written to the workspace, and the first is opened. `programs` replaces what is on PATH. */
export async function openEditor(t, { files, settings = {}, machineSettings = {}, trusted = true, programs }) {
  const home = mkdtempSync(path.join(tmpdir(), "tbl-lsp vscode-"));
  const folder = path.join(home, "work");
  for (const [name, text] of Object.entries(files)) write(path.join(folder, name), text);
  const calm = { "workbench.startupEditor": "none", "security.workspace.trust.startupPrompt": "never", "files.autoSave": "off", "telemetry.telemetryLevel": "off", "tbl-lsp.encoder": "off" };
  write(path.join(home, "data", "User", "settings.json"), JSON.stringify({ ...calm, ...settings }));
  // This is a remote window, so VS Code drops a machine's setting, such as serverPath, from the user's file.
  write(path.join(home, "data", "Machine", "settings.json"), JSON.stringify(machineSettings));

  const PATH = programs ? pathWithOnly(path.join(home, "bin"), programs) : process.env.PATH;
  write(path.join(home, ".profile"), `export PATH="${PATH}"\n`); // VS Code asks a login shell
  const entry = path.join(process.env.CODE_SERVER, "node_modules/code-server/out/node/entry.js");
  const common = [entry, "--user-data-dir", path.join(home, "data"), "--extensions-dir", path.join(home, "extensions")];
  const forInstalling = Object.entries(process.env).filter(([name]) => /^(PIP_|UV_|SSL_CERT_|HF_)|_proxy$/i.test(name));
  const env = { ...Object.fromEntries(forInstalling), PATH, HOME: home, EXTENSIONS_GALLERY: "{}" };
  execFileSync("node", [...common, "--install-extension", path.resolve("tbl-lsp.vsix")], { env });
  const host = `127.0.0.1:${await freePort()}`;
  const flags = ["--bind-addr", host, "--auth", "none", "--disable-telemetry", "--disable-update-check", "--disable-proxy"];
  if (trusted) flags.push("--disable-workspace-trust");
  const server = spawn("node", [...common, ...flags], { env, stdio: "ignore", detached: true });
  const browser = await chromium.launch({ executablePath: which("chromium"), args: QUIET });
  t.after(async () => {
    await browser.close();
    process.kill(-server.pid, "SIGKILL");
    rmSync(home, { recursive: true, force: true, maxRetries: 5 });
  });

  await until(async () => (await fetch(`http://${host}/healthz`)).ok, "code-server");
  const page = await browser.newPage({ viewport: { width: 1000, height: 560 } });
  page.setDefaultTimeout(40_000);
  await page.route((url) => url.host !== host, (route) => route.abort());
  const payload = JSON.stringify([["openFile", `vscode-remote://${host}${path.join(folder, Object.keys(files)[0])}`]]);
  await page.goto(`http://${host}/?${new URLSearchParams({ folder, payload })}`);
  await page.locator(".view-line").first().waitFor();
  return { page, folder, home };
}

export async function runCommand(page, title) {
  await page.keyboard.press("F1");
  await page.locator(".quick-input-box input").fill(`>${title}`);
  await pick(page, title);
}

/** The middle of a word on the screen, and its colour. */
export function locate(page, word) {
  return page.locator(".view-lines").first().evaluate((lines, wanted) => {
    const { ownerDocument: document } = lines;
    const walker = document.createTreeWalker(lines, document.defaultView.NodeFilter.SHOW_TEXT);
    for (let node = walker.nextNode(); node; node = walker.nextNode()) {
      const start = node.data.indexOf(wanted);
      if (start >= 0) {
        const range = document.createRange();
        range.setStart(node, start);
        range.setEnd(node, start + wanted.length);
        const box = range.getBoundingClientRect();
        const { color } = document.defaultView.getComputedStyle(node.parentElement);
        return { x: box.x + box.width / 2, y: box.y + box.height / 2, color };
      }
    }
  }, word);
}

export function hoverText(page, word, expected) {
  return until(async () => {
    const { x, y } = await locate(page, word);
    await page.mouse.move(1, 1); // lets the last hover close
    await sleep(500);
    await page.mouse.move(x, y, { steps: 3 });
    await sleep(800);
    const text = (await page.locator(".monaco-hover:visible").allInnerTexts()).join("\n");
    return expected.test(text) && text;
  }, `a hover on ${word}`);
}

export function hints(page, count, seconds) {
  return until(async () => (await page.locator(".squiggly-info").count()) === count, `${count} hints`, seconds);
}

export function toast(page, hasText) {
  return page.locator(".notification-toast", { hasText });
}

export function pick(page, hasText) {
  return page.locator(".quick-input-list .monaco-list-row", { hasText }).first().click();
}

export async function clickOn(page, word) {
  const { x, y } = await until(() => locate(page, word), word);
  await page.mouse.click(x, y);
}

/** Chooses from the code actions on a word, and returns all their titles. */
export async function act(page, word, title) {
  // VS Code asks for actions just after a click, which cancels a menu that is still opening.
  await until(async () => {
    await page.keyboard.press("Escape");
    await clickOn(page, word);
    await sleep(1000);
    await page.keyboard.press("Control+.");
    await page.locator(".action-widget", { hasText: title }).waitFor({ timeout: 10_000 });
    return true;
  }, `the action ${title}`, 60);
  const titles = await page.locator(".action-widget .monaco-list-row.action").allInnerTexts();
  await picture(page, `menu on ${word}`);
  for (let step = titles.findIndex((text) => text.includes(title)); step > 0; step--) await page.keyboard.press("ArrowDown");
  await page.keyboard.press("Enter");
  return titles.map((text) => text.trim());
}

/** With PICTURES set to a folder, saves what the editor shows there. */
export async function picture(page, name) {
  if (process.env.PICTURES) await page.screenshot({ path: path.join(process.env.PICTURES, `${name}.png`) });
}
