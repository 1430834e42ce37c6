// "Check Workspace": hints for the files that are not open, in the Problems panel.
import * as vscode from "vscode";
import type { Diagnostic, LanguageClient } from "vscode-languageclient/node";
import { asText } from "./messages";

interface Result {
  checked: number;
  errors: string[];
  files: { uri: string; diagnostics: Diagnostic[] }[];
}

export class WorkspaceHints implements vscode.Disposable {
  private readonly problems = vscode.languages.createDiagnosticCollection("tbl-lsp workspace");
  /** An open file gets live hints instead. */
  private readonly opening = vscode.workspace.onDidOpenTextDocument(({ uri }) => {
    this.problems.delete(uri);
  });
  private isRunning = false;

  constructor(private readonly log: vscode.LogOutputChannel) {}

  dispose(): void {
    this.problems.dispose();
    this.opening.dispose();
  }

  async check(client: LanguageClient | undefined): Promise<void> {
    if (!client?.isRunning()) {
      void vscode.window.showErrorMessage("tbl-lsp's server is not running.");
    } else if (!this.isRunning) {
      this.isRunning = true;
      const result = await this.withProgress(client).finally(() => {
        this.isRunning = false;
      });
      if (result) {
        await this.show(client, result);
      }
    }
  }

  private async withProgress(client: LanguageClient): Promise<Result | undefined> {
    const options = { location: vscode.ProgressLocation.Notification, title: "tbl-lsp: checking the workspace", cancellable: true };
    return vscode.window.withProgress(options, async (progress, cancellation) => {
      const listener = client.onNotification("tbl-lsp/workspaceProgress", ({ done, total }: { done: number; total: number }) => {
        progress.report({ message: `${String(done)} of ${String(total)} files`, increment: done ? 100 / total : 0 });
      });
      try {
        return await client.sendRequest<Result>("tbl-lsp/checkWorkspace", {}, cancellation);
      } catch (error) {
        if (!cancellation.isCancellationRequested) {
          throw error;
        }
        return undefined;
      } finally {
        listener.dispose();
      }
    });
  }

  private async show(client: LanguageClient, { checked, errors, files }: Result): Promise<void> {
    const converter = client.protocol2CodeConverter;
    this.problems.clear();
    for (const { uri, diagnostics } of files) {
      const file = converter.asUri(uri);
      if (!vscode.workspace.textDocuments.some((open) => open.uri.toString() === file.toString())) {
        this.problems.set(file, await converter.asDiagnostics(diagnostics));
      }
    }
    errors.forEach((error) => {
      this.log.warn(error);
    });
    if (errors[0]) {
      void vscode.window.showWarningMessage(`tbl-lsp could not check everything; its log has the list. ${asText(errors[0])}`);
    }
    vscode.window.setStatusBarMessage(`tbl-lsp: hints in ${String(files.length)} of ${String(checked)} files that are not open`, 10_000);
    await vscode.commands.executeCommand("workbench.actions.view.problems");
  }
}
