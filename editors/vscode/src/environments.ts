// The extension's own installs of the server: a Python environment each, in its storage folder.
import { createHash } from "node:crypto";
import * as fs from "node:fs";
import { mkdir, mkdtemp, rm, writeFile } from "node:fs/promises";
import * as path from "node:path";
import { executables, IS_WINDOWS, onPath, run, type Watcher } from "./programs";
import { hasBasePython } from "./windows";

/** Written last, so a folder without it is an install that was cut short, or is under way. */
const RECEIPT = "installed-v1";
/** Present once the user has asked for the encoder, so that upgrades keep its libraries. */
const WANTS_ENCODER = "wants-encoder-v1";
const PREFIX = "server-";
const DAY = 24 * 60 * 60 * 1000;
const PYTHONS = ["python3", "python", "py", "python3.14", "python3.13", "python3.12", "python3.11"];
/** Debian's Python lacks ensurepip until python3-venv is installed. */
const IS_SUITABLE = "import sys, venv, ensurepip; sys.exit(sys.version_info < (3, 11))";

type Command = [string, ...string[]];

export class NoInstaller extends Error {}

function program(folder: string, name: string): string {
  return path.join(folder, IS_WINDOWS ? "Scripts" : "bin", name + (IS_WINDOWS ? ".exe" : ""));
}

/** An environment stops working when the Python that it links to is removed. */
function isWhole(folder: string): boolean {
  const hasPrograms = executables([program(folder, "python"), program(folder, "tbl-lsp")]).length === 2;
  return hasPrograms && (!IS_WINDOWS || hasBasePython(folder));
}

/** It is too old, and running it may open a dialog that offers Xcode's tools. */
function isApples(python: string): boolean {
  return process.platform === "darwin" && python.startsWith("/usr/bin/");
}

function modified(file: string): number {
  return fs.statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;
}

/** The steps to fill a folder, for each tool that this machine has. */
async function* installers(wheel: string, watcher: Watcher): AsyncGenerator<(folder: string) => Command[]> {
  const [uv] = onPath("uv");
  if (uv) {
    yield (folder) => [
      [uv, "venv", "--no-project", "--python", ">=3.11", folder],
      [uv, "pip", "install", "--compile-bytecode", "--python", program(folder, "python"), wheel],
    ];
  }
  for (const python of PYTHONS.flatMap(onPath).filter((file) => !isApples(file))) {
    if ((await run([python, "-I", "-c", IS_SUITABLE], { ...watcher, onLine: undefined })).ok) {
      yield (folder) => [
        [python, "-I", "-m", "venv", folder],
        [program(folder, "python"), "-I", "-m", "pip", "install", "--disable-pip-version-check", "--no-input", wheel],
      ];
      return;
    }
  }
}

export class Environments {
  private hash: string | undefined;

  constructor(
    private readonly storage: string,
    private readonly wheelFolder: string,
  ) {}

  private wheel(): string {
    return path.join(this.wheelFolder, fs.readdirSync(this.wheelFolder).find((name) => name.endsWith(".whl")) ?? "");
  }

  /** By content, since two builds can share a version number. */
  private currentPrefix(): string {
    this.hash ??= createHash("sha256").update(fs.readFileSync(this.wheel())).digest("hex").slice(0, 8);
    return path.join(this.storage, `${PREFIX}${this.hash}-`);
  }

  private folders(): string[] {
    const names = fs.existsSync(this.storage) ? fs.readdirSync(this.storage) : [];
    return names.filter((name) => name.startsWith(PREFIX)).map((name) => path.join(this.storage, name));
  }

  /** The newest first. */
  private finished(): string[] {
    const time = (folder: string) => modified(path.join(folder, RECEIPT));
    return this.folders().filter(time).sort((a, b) => time(b) - time(a));
  }

  private current(): string | undefined {
    return this.finished().find((folder) => folder.startsWith(this.currentPrefix()) && isWhole(folder));
  }

  /** This version's server, or failing that an earlier one. */
  server(): string | undefined {
    const folder = this.current() ?? this.finished().find(isWhole);
    return folder && program(folder, "tbl-lsp");
  }

  /** Whether the user once had the server installed, and an upgrade or a lost Python has outdated it. */
  isOutdated(): boolean {
    return this.finished().length > 0 && !this.current();
  }

  /** An environment cannot be moved, so each try has a new folder, and no window disturbs another's. */
  async install(watcher: Omit<Watcher, "cwd">, withEncoder: boolean): Promise<void> {
    await mkdir(this.storage, { recursive: true });
    const inStorage = { ...watcher, cwd: this.storage };
    let failure: Error = new NoInstaller();
    const extras = withEncoder || fs.existsSync(path.join(this.storage, WANTS_ENCODER)) ? "[encoder]" : "";
    for await (const steps of installers(this.wheel() + extras, inStorage)) {
      const folder = await mkdtemp(this.currentPrefix());
      try {
        for (const step of [...steps(folder), [program(folder, "tbl-lsp"), "--version"] satisfies Command]) {
          const { ok, stdout, stderr } = await run(step, inStorage);
          if (!ok) {
            throw new Error([...stdout, ...stderr].findLast((line) => line.trim())?.trim() ?? `${step[0]} failed`);
          }
        }
        if (withEncoder) {
          await writeFile(path.join(this.storage, WANTS_ENCODER), "");
        }
        await writeFile(path.join(folder, RECEIPT), "");
        return;
      } catch (error) {
        failure = error as Error;
        await rm(folder, { recursive: true, force: true });
      }
    }
    throw failure;
  }

  /** Waits a day, as a window that has not been reloaded may still be running an earlier server. */
  async removeOlder(): Promise<void> {
    const current = this.current();
    const since = current ? modified(path.join(current, RECEIPT)) : Date.now();
    if (Date.now() - since > DAY) {
      const older = this.folders().filter((folder) => folder !== current && modified(folder) < since);
      await Promise.all(older.map((folder) => rm(folder, { recursive: true, force: true })));
    }
  }
}
