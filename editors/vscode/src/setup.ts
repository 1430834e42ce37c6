// Gets the user a server: the offer to install one, its progress, and what to do if that fails.
import * as vscode from "vscode";
import { wantsHints } from "./documents";
import { Environments, NoInstaller } from "./environments";
import { configuredPath, usersServer } from "./executable";
import { asText } from "./messages";
import { SECTION } from "./settings";

const INSTALL = "tbl-lsp.installServer";
const NEEDS_A_TOOL =
  "tbl-lsp needs [uv](https://docs.astral.sh/uv/getting-started/installation/), or " +
  "[Python 3.11 or later](https://www.python.org/downloads/) with venv (on Debian and Ubuntu, python3-venv). " +
  "Install either, then try again.";

export class Setup implements vscode.Disposable {
  private readonly environments: Environments;
  private readonly status = vscode.window.createStatusBarItem(vscode.StatusBarAlignment.Right);
  private hasOffered = false;
  private installing: Promise<boolean> | undefined;

  constructor(
    context: vscode.ExtensionContext,
    private readonly log: vscode.LogOutputChannel,
    private readonly restart: () => Promise<void>,
  ) {
    this.environments = new Environments(context.globalStorageUri.fsPath, context.asAbsolutePath("dist/server"));
    this.status.text = "$(cloud-download) Install tbl-lsp";
    this.status.tooltip = "Grammar hints need the tbl-lsp server";
    this.status.command = INSTALL;
    this.environments.removeOlder().catch((error: unknown) => {
      log.warn(String(error));
    });
  }

  dispose(): void {
    this.status.dispose();
  }

  server(): string | undefined {
    return usersServer() ?? (configuredPath() ? undefined : this.environments.server());
  }

  /** Does nothing until a document needs hints. Asks once a window, and after that waits in the status bar. */
  offerIfNeeded(): void {
    const isWanted = !usersServer() && vscode.window.visibleTextEditors.some(({ document }) => wantsHints(document));
    const isMissing = isWanted && !this.server();
    if (isMissing && !this.installing && !configuredPath()) {
      this.status.show();
    } else {
      this.status.hide();
    }
    // After an upgrade, the window in front installs for all of them.
    if (isWanted && !this.hasOffered && (isMissing || (this.environments.isOutdated() && vscode.window.state.focused))) {
      void this.offer();
    }
  }

  /** For a changed setting, which deserves a new word if it is wrong too. */
  forgetOffer(): void {
    this.hasOffered = false;
  }

  async offer(): Promise<void> {
    this.hasOffered = true;
    if (configuredPath()) {
      await this.explainSetting();
    } else if (this.environments.isOutdated()) {
      await this.install();
    } else {
      const question = "tbl-lsp needs its server for grammar hints. Install it now? Its libraries are downloaded from PyPI.";
      if (await vscode.window.showInformationMessage(question, "Install")) {
        // Another window may have installed it while the question stood.
        await (this.server() ? this.restart() : this.install());
      }
    }
  }

  private async explainSetting(): Promise<void> {
    const advice = "tbl-lsp.serverPath is not an executable file. Correct it, or clear it and the extension will install a server.";
    if (await vscode.window.showErrorMessage(advice, "Open Settings")) {
      await vscode.commands.executeCommand("workbench.action.openSettings", `${SECTION}.serverPath`);
    }
  }

  /** Returns whether it succeeded. */
  install(withEncoder = false): Promise<boolean> {
    this.hasOffered = true;
    this.status.hide();
    this.installing ??= this.installWithProgress(withEncoder).finally(() => {
      this.installing = undefined;
      this.offerIfNeeded();
    });
    return this.installing;
  }

  private async installWithProgress(withEncoder: boolean): Promise<boolean> {
    const what = withEncoder ? "the encoder's libraries" : "the tbl-lsp server";
    const title = `${this.environments.isOutdated() ? "Updating" : "Installing"} ${what}`;
    const options = { location: vscode.ProgressLocation.Notification, title, cancellable: true };
    return vscode.window.withProgress(options, async (progress, cancellation) => {
      const onLine = (line: string) => {
        this.log.info(line);
        const step = /^\s*(Collecting [\w-]+|Downloading [a-z][\w-]*(?= )|Installing collected packages|(?:Resolved|Prepared|Installed) \d+ packages)/.exec(line);
        if (step) {
          progress.report({ message: step[1] });
        }
      };
      try {
        await this.environments.install({ cancellation, onLine }, withEncoder);
      } catch (error) {
        if (!cancellation.isCancellationRequested) {
          void this.explainFailure(error as Error, withEncoder);
        }
        return false;
      }
      await this.restart();
      if (configuredPath() || usersServer()) {
        void vscode.window.showInformationMessage("The server is installed, but the one from tbl-lsp.serverPath or PATH is used first.");
      }
      return true;
    });
  }

  private async explainFailure(error: Error, withEncoder: boolean): Promise<void> {
    const meanwhile = this.server() ? " The server that you had stays in use." : "";
    const isOffline = /No matching distribution|No solution found|Failed to (fetch|download)|network/i.test(error.message);
    const cause = (isOffline ? "Check that PyPI can be reached. " : "") + asText(error.message);
    const choice = await (error instanceof NoInstaller
      ? vscode.window.showErrorMessage(NEEDS_A_TOOL + meanwhile, "Try Again")
      : vscode.window.showErrorMessage(`The tbl-lsp server could not be installed.${meanwhile} ${cause}`, "Try Again", "Show Log"));
    if (choice === "Try Again") {
      await (withEncoder ? vscode.commands.executeCommand("tbl-lsp.installEncoder") : this.install());
    } else if (choice) {
      this.log.show();
    }
  }
}
