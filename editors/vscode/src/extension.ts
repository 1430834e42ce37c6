import { homedir } from "node:os";
import * as vscode from "vscode";
import { LanguageClient, ShowMessageRequest } from "vscode-languageclient/node";
import { SELECTOR } from "./documents";
import { EncoderSetup } from "./encoder";
import { askInQuickPick } from "./messages";
import { useBundledModel } from "./models";
import { SECTION, serverSettings, toggleColouring } from "./settings";
import { Setup } from "./setup";
import { trainModel } from "./train";

let client: LanguageClient | undefined;
let restarting = Promise.resolve();

function newClient(command: string, log: vscode.LogOutputChannel): LanguageClient {
  const server = { command, args: ["--stdio"], options: { cwd: homedir() } };
  const made = new LanguageClient(SECTION, "tbl-lsp", server, {
    documentSelector: SELECTOR,
    outputChannel: log,
    middleware: { workspace: { configuration: ({ items }) => items.map(serverSettings) } },
  });
  made.onRequest(ShowMessageRequest.type, askInQuickPick);
  return made;
}

export async function deactivate(): Promise<void> {
  const stopping = client;
  client = undefined;
  if (stopping?.isRunning()) {
    await stopping.stop();
  }
}

export function activate(context: vscode.ExtensionContext): void {
  const log = vscode.window.createOutputChannel("tbl-lsp", { log: true });
  const setup = new Setup(context, log, restart);
  const encoder = new EncoderSetup(context.globalState, setup, log);
  let command: string | undefined;

  async function start(): Promise<void> {
    await deactivate();
    setup.offerIfNeeded();
    command = setup.server();
    if (command) {
      client = newClient(command, log);
      await client.start();
      void encoder.offerIfNeeded();
    }
  }

  function restart(): Promise<void> {
    restarting = restarting.then(start).catch((error: unknown) => {
      log.error(String(error));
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
