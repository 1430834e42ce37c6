// Finding and running other programs.
import { spawn } from "node:child_process";
import { accessSync, constants, lstatSync, statSync } from "node:fs";
import { homedir } from "node:os";
import * as path from "node:path";
import { createInterface } from "node:readline";
import type * as vscode from "vscode";
import { startableNames } from "./windows";

export const IS_WINDOWS = process.platform === "win32";

export interface Outcome {
  ok: boolean;
  stdout: string[];
  stderr: string[];
}

export interface Watcher {
  cwd: string;
  cancellation?: vscode.CancellationToken;
  onLine?: (line: string) => void;
}

function isExecutable(file: string): boolean {
  try {
    accessSync(file, constants.X_OK);
    // Windows refuses to follow the alias by which the Store's Python is on PATH.
    return IS_WINDOWS ? !lstatSync(file).isDirectory() : statSync(file).isFile();
  } catch {
    return false;
  }
}

export function executables(files: string[]): string[] {
  return files.flatMap((file) => startableNames(file, IS_WINDOWS)).filter(isExecutable);
}

/** Every program of this name, in the order of PATH. */
export function onPath(name: string): string[] {
  // pipx, uv and Homebrew install to these, which a desktop session's PATH often lacks.
  const usual = [path.join(homedir(), ".local", "bin"), ...(process.platform === "darwin" ? ["/opt/homebrew/bin"] : [])];
  const folders = new Set([...(process.env.PATH ?? "").split(path.delimiter), ...usual]);
  // A relative entry would be looked up in the workspace.
  return executables([...folders].filter((folder) => path.isAbsolute(folder)).map((folder) => path.join(folder, name)));
}

export function run([program, ...words]: [string, ...string[]], { cwd, cancellation, onLine }: Watcher): Promise<Outcome> {
  return new Promise((resolve) => {
    const lines = { stdout: [] as string[], stderr: [] as string[] };
    if (cancellation?.isCancellationRequested) {
      resolve({ ok: false, ...lines });
      return;
    }
    const child = spawn(program, words, { cwd, stdio: ["ignore", "pipe", "pipe"], windowsHide: true });
    for (const stream of ["stdout", "stderr"] as const) {
      createInterface(child[stream]).on("line", (line) => {
        lines[stream].push(line);
        onLine?.(line);
      });
    }
    const listener = cancellation?.onCancellationRequested(() => child.kill("SIGINT"));
    child.on("error", (error) => lines.stderr.push(error.message));
    child.on("close", (code) => {
      listener?.dispose();
      resolve({ ok: code === 0, ...lines });
    });
  });
}
