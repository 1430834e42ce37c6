import { homedir } from "node:os";
import * as vscode from "vscode";
import { CloseAction, ErrorAction, LanguageClient, ShowMessageRequest } from "vscode-languageclient/node";
import { SELECTOR } from "./documents";
import { EncoderSetup } from "./encoder";
import { provideLegend, showLegend } from "./legend";
import { askInQuickPick } from "./messages";
import { useBundledModel } from "./models";
import { SECTION, serverSettings, toggleColouring } from "./settings";
import { Setup } from "./setup";
import { Status } from "./status";
import { trainModel } from "./train";
import { WorkspaceHints } from "./workspace";

const SAMPLE = `# A sample

The keys to the shed is missing. We recieve a apple each day.

Hover on any word, such as trust in this sentence, to see its part of speech.

Our widgit is spelt that way on purpose, so add it to your dictionary.
`;
/** A server that dies is started again, unless it has died this recently before. */
const SOON_MS = 60_000;

let client: LanguageClient | undefined;
let restarting = Promise.resolve();

function newClient(command: string, log: vscode.LogOutputChannel, onDeath: () => void): LanguageClient {
  const server = { command, args: ["--stdio"], options: { cwd: homedir() } };
  const made = new LanguageClient(SECTION, "tbl-lsp", server, {
    documentSelector: SELECTOR,
    outputChannel: log,
    errorHandler: {
      error: () => ({ action: ErrorAction.Continue, handled: true }),
      closed: () => {
        onDeath();
        return { action: CloseAction.DoNotRestart, handled: true };
      },
    },
    middleware: { workspace: { configuration: ({ items }) => items.map(serverSettings) } },
  });
  made.onRequest(ShowMessageRequest.type, askInQuickPick);
  return made;
}

export async function deactivate(): Promise<void> {
  const stopping = client;
  client = undefined;
  if (stopping?.isRunning()) {
    await stopping.stop().catch(() => undefined); // it may have just died
  }
}

export function activate(context: vscode.ExtensionContext): void {
  const log = vscode.window.createOutputChannel("tbl-lsp", { log: true });
  const setup = new Setup(context, log, restart);
  const encoder = new EncoderSetup(context.globalState, setup, log);
  const [status, workspace] = [new Status(), new WorkspaceHints(log)];
  let command: string | undefined;
  let lastDeath = 0;

  async function reportDeath(): Promise<void> {
    const isAgain = Date.now() - lastDeath < SOON_MS;
    lastDeath = Date.now();
    status.setServer("failed");
    if (!isAgain) {
      void restart();
    }
    const choice = await (isAgain
      ? vscode.window.showErrorMessage("tbl-lsp's server has stopped, so there are no hints.", "Restart", "Show Log")
      : vscode.window.showWarningMessage("tbl-lsp's server stopped, and is being started again.", "Show Log"));
    if (choice) {
      await vscode.commands.executeCommand(choice === "Restart" ? "tbl-lsp.restart" : "tbl-lsp.showLog");
    }
  }

  async function start(): Promise<void> {
    await deactivate();
    setup.offerIfNeeded();
    command = setup.server();
    status.setServer(command ? "starting" : "absent");
    if (command) {
      client = newClient(command, log, () => void reportDeath());
      status.follow(client);
      await client.start();
      status.setServer("running");
      void encoder.offerIfNeeded();
    }
  }

  function restart(): Promise<void> {
    restarting = restarting.then(start).catch((error: unknown) => {
      log.error(String(error));
      status.setServer("failed");
    });
    return restarting;
  }

  function restartAndAskAgain(): Promise<void> {
    setup.forgetOffer();
    return restart();
  }

  /** A server may have come from a terminal or another window. */
  async function lookAgain(): Promise<void> {
    await restarting;
    const found = setup.server();
    if (found && found !== command) {
      await restart();
    } else {
      setup.offerIfNeeded();
      void encoder.offerIfNeeded();
    }
  }

  context.subscriptions.push(
    log,
    setup,
    status,
    workspace,
    ...provideLegend(),
    vscode.commands.registerCommand("tbl-lsp.showMenu", () => status.showMenu()),
    vscode.commands.registerCommand("tbl-lsp.togglePause", () => { status.togglePause(false); }),
    vscode.commands.registerCommand("tbl-lsp.togglePauseEverywhere", () => { status.togglePause(true); }),
    vscode.commands.registerCommand("tbl-lsp.showLog", () => { log.show(); }),
    vscode.commands.registerCommand("tbl-lsp.showLegend", showLegend),
    vscode.commands.registerCommand("tbl-lsp.checkWorkspace", () => workspace.check(client)),
    vscode.commands.registerCommand("tbl-lsp.openSample", async () => {
      const sample = await vscode.workspace.openTextDocument({ language: "markdown", content: SAMPLE });
      await vscode.window.showTextDocument(sample, vscode.ViewColumn.Beside);
    }),
    vscode.window.onDidChangeActiveTextEditor(() => { status.show(); }),
    vscode.commands.registerCommand("tbl-lsp.installServer", () => setup.install()),
    vscode.commands.registerCommand("tbl-lsp.installEncoder", () => encoder.install()),
    vscode.commands.registerCommand("tbl-lsp.restart", restartAndAskAgain),
    vscode.commands.registerCommand("tbl-lsp.toggleColouring", toggleColouring),
    vscode.commands.registerCommand("tbl-lsp.train", () => {
      const server = setup.server();
      return server ? trainModel(server) : setup.offer();
    }),
    vscode.commands.registerCommand("tbl-lsp.useBundledModel", useBundledModel),
    vscode.window.onDidChangeVisibleTextEditors(lookAgain),
    vscode.window.onDidChangeWindowState(lookAgain),
    vscode.workspace.onDidOpenTextDocument(lookAgain), // also when a document's language changes
    vscode.workspace.onDidGrantWorkspaceTrust(restart),
    vscode.workspace.onDidChangeConfiguration(async (change) => {
      if (change.affectsConfiguration(`${SECTION}.serverPath`)) {
        await restartAndAskAgain();
      } else if (change.affectsConfiguration(`${SECTION}.comments`)) {
        await lookAgain();
      }
    }),
  );
  void restart();
}
