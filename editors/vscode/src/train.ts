// "Train a Model": nothing is saved or switched until the user has seen how the result compares.
import { existsSync } from "node:fs";
import { mkdtemp, readFile, rename, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import * as path from "node:path";
import { gunzipSync } from "node:zlib";
import * as vscode from "vscode";
import { asText } from "./messages";
import { Place } from "./models";
import { run } from "./programs";
import { filesAbove } from "./project";

const CORRECTIONS = "tbl-lsp-tags.conllu";
const USE = "Use This Model";

interface Plan extends vscode.QuickPickItem {
  refines: boolean;
  corpus?: string;
}

function plans(place: Place): Plan[] {
  const current = place.model() ? "the model in use" : "the bundled model";
  const ofCorrections = filesAbove(place.folder, [CORRECTIONS]).slice(0, 1);
  return [
    ...ofCorrections.map((corpus) => ({
      label: `Refine ${current} with your corrections`,
      detail: `Builds in what "Tag as" has saved in ${CORRECTIONS}.`,
      refines: true,
      corpus,
    })),
    { label: `Refine ${current} with tagged text…`, detail: "Keeps what it knows. Best for up to a few thousand sentences.", refines: true },
    { label: "Train a new model…", detail: "For another language or tag set, or a whole treebank.", refines: false },
  ];
}

async function chooseCorpora(): Promise<string[] | undefined> {
  const uris = await vscode.window.showOpenDialog({ title: "Tagged text to train on", canSelectMany: true });
  return uris?.map((uri) => uri.fsPath);
}

/** For a model that is missing or damaged, the server falls back to the bundled one. */
async function ifReadable(server: string, model: string | undefined): Promise<string | undefined> {
  return model && (await run([server, "tag", "--model", model], { cwd: tmpdir() })).ok ? model : undefined;
}

function unusedName(folder: string, number = 1): string {
  const file = path.join(folder, `model${number > 1 ? `-${String(number)}` : ""}.json.gz`);
  return existsSync(file) ? unusedName(folder, number + 1) : file;
}

/** Returns the comparison, or nothing if training failed or was cancelled. */
function runTraining(server: string, words: string[], cwd: string): Thenable<string | undefined> {
  const options = { location: vscode.ProgressLocation.Notification, title: "Training", cancellable: true };
  return vscode.window.withProgress(options, async (progress, cancellation) => {
    const onLine = (line: string) => {
      if (/^(Read|Learning) /.test(line)) {
        progress.report({ message: line });
      }
    };
    const { ok, stdout, stderr } = await run([server, "train", "--progress", ...words], { cwd, cancellation, onLine });
    if (!ok && !cancellation.isCancellationRequested) {
      const problem = stderr.at(-1) ?? "Training failed.";
      const isOld = problem.includes("unrecognized arguments");
      void vscode.window.showErrorMessage(asText(isOld ? `${server} is older than this extension. Upgrade it to train here.` : problem));
    }
    return ok ? stdout.slice(-2).join("\n\n") : undefined;
  });
}

/** In one step, since the server may be reading the file that this replaces. */
async function save(trained: string, target: string): Promise<void> {
  const packed = await readFile(trained);
  const partial = `${target}.${String(process.pid)}.tmp`;
  try {
    await writeFile(partial, target.endsWith(".gz") ? packed : gunzipSync(packed));
    await rename(partial, target);
  } finally {
    await rm(partial, { force: true });
  }
}

/** Asks again after a save that is cancelled or fails, so that a long training is not lost. */
async function offer(trained: string, comparison: string, corpora: string[], place: Place): Promise<void> {
  const defaultUri = vscode.Uri.file(unusedName(place.top));
  for (let problem = ""; ; ) {
    const detail = problem + comparison;
    const choice = await vscode.window.showInformationMessage("Use the new model?", { modal: true, detail }, USE, "Only Save It");
    if (!choice) {
      return;
    }
    const target = (await vscode.window.showSaveDialog({ title: "Save the model as", defaultUri }))?.fsPath;
    if (!target) {
      continue;
    }
    try {
      if (corpora.includes(target)) {
        throw new Error("the model would overwrite this corpus");
      }
      if (choice !== USE && target === place.model()) {
        throw new Error("it is the model in use");
      }
      await save(trained, target);
    } catch (error) {
      problem = `${target} was not written: ${(error as Error).message}\n\n`;
      continue;
    }
    if (choice === USE && (await place.use(target))) {
      void vscode.window.showInformationMessage('The new model is in use. To go back, run "tbl-lsp: Use the Bundled Model".');
    }
    return;
  }
}

export async function trainModel(server: string): Promise<void> {
  const place = new Place();
  const plan = await vscode.window.showQuickPick(plans(place), { title: "Train a Model" });
  const corpora = plan?.corpus ? [plan.corpus] : plan && (await chooseCorpora());
  if (!plan || !corpora?.length) {
    return;
  }
  const current = (await ifReadable(server, place.model())) ?? "bundled";
  const folder = await mkdtemp(path.join(tmpdir(), "tbl-lsp-"));
  try {
    const trained = path.join(folder, "model.json.gz");
    const words = [...corpora, "-o", trained, "--compare-with", current, ...(plan.refines ? ["--base", current] : [])];
    const comparison = await runTraining(server, words, folder);
    if (comparison) {
      await offer(trained, comparison, corpora, place);
    }
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
