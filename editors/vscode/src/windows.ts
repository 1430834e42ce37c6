// What is different about programs and Python environments on Windows.
import { lstatSync, readFileSync } from "node:fs";
import * as path from "node:path";

/** Windows starts only these without a shell. pyenv-win's shims are scripts, with or without ".bat". */
export function startableNames(file: string, isWindows: boolean): string[] {
  return !isWindows || /\.(exe|com)$/i.test(file) ? [file] : [`${file}.exe`];
}

/** There, an environment's python.exe is a copy and not a link, so it outlasts the Python that it starts. */
export function hasBasePython(environment: string): boolean {
  try {
    const home = /^home\s*=\s*(.+?)\s*$/m.exec(readFileSync(path.join(environment, "pyvenv.cfg"), "utf8"))?.[1];
    // The Store's Python is an alias, which cannot be followed.
    return home !== undefined && !lstatSync(path.join(home, "python.exe")).isDirectory();
  } catch {
    return false;
  }
}
