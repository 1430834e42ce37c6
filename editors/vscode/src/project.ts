// What the extension must know of a project's settings file when no server can tell it.
import { readFileSync, statSync } from "node:fs";
import * as path from "node:path";
import { parse } from "smol-toml";

export interface Project {
  file: string;
  settings: { comments?: unknown; model?: unknown };
}

function isFile(file: string): boolean {
  try {
    return statSync(file).isFile();
  } catch {
    return false;
  }
}

/** The files of these names in a folder and those above it, the nearest first. */
export function filesAbove(folder: string, names: string[]): string[] {
  const here = names.map((name) => path.join(folder, name)).filter(isFile);
  return path.dirname(folder) === folder ? here : [...here, ...filesAbove(path.dirname(folder), names)];
}

function settingsIn(file: string): Project["settings"] | undefined {
  try {
    const table = parse(readFileSync(file, "utf8").replace(/^\uFEFF/, ""));
    return path.basename(file) === "tbl-lsp.toml" ? table : (table as { tool?: Record<string, object> }).tool?.["tbl-lsp"];
  } catch {
    return undefined; // the server reports a broken file
  }
}

export function projectAt(folder: string): Project | undefined {
  for (const file of filesAbove(folder, ["tbl-lsp.toml", "pyproject.toml"])) {
    const settings = settingsIn(file);
    if (settings) {
      return { file, settings };
    }
  }
  return undefined;
}
