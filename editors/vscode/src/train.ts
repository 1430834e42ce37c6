import { spawn } from "node:child_process";
import * as path from "node:path";
import { createInterface } from "node:readline";
import * as vscode from "vscode";
import { asText } from "./messages";
import { SECTION } from "./settings";

function runTraining(server: string, words: string[]): Thenable<{ ok: boolean; last: string } | undefined> {
  const options = { location: vscode.ProgressLocation.Notification, title: "Training", cancellable: true };
  return vscode.window.withProgress(options, (progress, cancellation) => {
    return new Promise((resolve) => {
      const child = spawn(server, ["train", "--progress", ...words]);
      const last = { stdout: "", stderr: "" };
      for (const stream of ["stdout", "stderr"] as const) {
        createInterface(child[stream]).on("line", (line) => {
          last[stream] = asText(line);
          progress.report({ message: last[stream] });
        });
      }
      cancellation.onCancellationRequested(() => child.kill("SIGINT"));
      child.on("error", (error) => {
        resolve({ ok: false, last: error.message });
      });
      child.on("close", (code) => {
        const outcome = { ok: code === 0, last: code === 0 ? last.stdout : last.stderr };
        resolve(cancellation.isCancellationRequested ? undefined : outcome);
      });
    });
  });
}

export async function trainModel(server: string): Promise<void> {
  const corpora = await vscode.window.showOpenDialog({ title: "Tagged text to train on", canSelectMany: true });
  if (!corpora?.[0]) {
    return;
  }
  const output = await vscode.window.showSaveDialog({
    title: "Save the model as",
    defaultUri: vscode.Uri.file(path.join(path.dirname(corpora[0].fsPath), "model.json.gz")),
  });
  if (!output) {
    return;
  }
  const outcome = await runTraining(server, [...corpora.map((uri) => uri.fsPath), "-o", output.fsPath]);
  if (outcome && !outcome.ok) {
    await vscode.window.showErrorMessage(outcome.last);
  } else if (outcome && (await vscode.window.showInformationMessage(outcome.last, "Use This Model"))) {
    const isGlobal = !vscode.workspace.workspaceFolders;
    await vscode.workspace.getConfiguration(SECTION).update("model", output.fsPath, isGlobal);
  }
}
