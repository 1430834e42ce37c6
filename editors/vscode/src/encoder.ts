// The optional encoder: the one offer of it, and its install.
import { homedir } from "node:os";
import * as vscode from "vscode";
import { wantsHints } from "./documents";
import { usersServer } from "./executable";
import { asText } from "./messages";
import { run } from "./programs";
import { SECTION } from "./settings";
import type { Setup } from "./setup";

const WAS_OFFERED = "encoderWasOffered";
const OFFER =
  "tbl-lsp finds more grammar mistakes with its encoder, a model that runs on this machine. " +
  "It is a 332 MB download from Hugging Face, and takes 120 MB of disk.";
const OFFER_AGAIN = "tbl-lsp's encoder is out of date or damaged. Installing it again is a 332 MB download.";
const NEEDS_EXTRA =
  "Your own tbl-lsp lacks the encoder's libraries. Install it with the encoder extra, as in " +
  "pipx install --force '.[encoder]' in its clone, then run \"tbl-lsp: Install the Encoder\".";

type State = "ready" | "absent" | "unusable" | "no-libraries";

/** Nothing for a server that is too old to have an encoder. */
async function stateOf(server: string): Promise<State | undefined> {
  const { stdout } = await run([server, "encoder", "status", "--format", "json"], { cwd: homedir() });
  return stdout[0] ? (JSON.parse(stdout[0]) as { state: State }).state : undefined;
}

export class EncoderSetup {
  private hasLooked = false;
  private installing: Promise<void> | undefined;

  constructor(
    private readonly memory: vscode.Memento,
    private readonly setup: Setup,
    private readonly log: vscode.LogOutputChannel,
  ) {}

  /** Looks once a window, when a document gets hints. Only an encoder that the user had is offered a second time. */
  async offerIfNeeded(): Promise<void> {
    const server = this.setup.server();
    const isWanted = ({ document }: vscode.TextEditor) =>
      wantsHints(document) && vscode.workspace.getConfiguration(SECTION, document).get("encoder") !== "off";
    if (this.hasLooked || !server || !vscode.window.visibleTextEditors.some(isWanted)) {
      return;
    }
    this.hasLooked = true;
    const state = await stateOf(server);
    if (!state || state === "ready" || (state !== "unusable" && this.memory.get(WAS_OFFERED))) {
      return;
    }
    await this.memory.update(WAS_OFFERED, true);
    if (await vscode.window.showInformationMessage(state === "unusable" ? OFFER_AGAIN : OFFER, "Get the Encoder")) {
      await this.install();
    }
  }

  install(): Promise<void> {
    this.hasLooked = true;
    this.installing ??= this.installBoth().finally(() => {
      this.installing = undefined;
    });
    return this.installing;
  }

  /** Installs the libraries if they are missing, and then the model. */
  private async installBoth(): Promise<void> {
    const before = this.setup.server();
    const state = before && (await stateOf(before));
    if (!state || state === "no-libraries") {
      if (usersServer()) {
        void vscode.window.showErrorMessage(NEEDS_EXTRA);
        return;
      }
      if (!(await this.setup.install(true))) {
        return;
      }
    }
    const server = this.setup.server();
    if (server) {
      await this.installModel(server);
    }
  }

  private async installModel(server: string): Promise<void> {
    const options = { location: vscode.ProgressLocation.Notification, title: "Installing tbl-lsp's encoder", cancellable: true };
    await vscode.window.withProgress(options, async (progress, cancellation) => {
      const onLine = (line: string) => {
        this.log.info(line);
        if (/^Downloading: \d+%$/.test(line)) {
          progress.report({ message: line, increment: 9 });
        }
      };
      const { ok, stderr } = await run([server, "encoder", "install"], { cwd: homedir(), cancellation, onLine });
      if (ok) {
        void vscode.window.showInformationMessage("tbl-lsp's encoder is installed.");
      } else if (!cancellation.isCancellationRequested) {
        void this.explainFailure(stderr.at(-1) ?? "");
      }
    });
  }

  private async explainFailure(cause: string): Promise<void> {
    if (await vscode.window.showErrorMessage(`The encoder could not be installed. ${asText(cause)}`, "Try Again")) {
      await this.install();
    }
  }
}
