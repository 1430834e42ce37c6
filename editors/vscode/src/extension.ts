import { homedir } from "node:os";
import * as vscode from "vscode";
import { LanguageClient, type LanguageClientOptions } from "vscode-languageclient/node";
import { findServer, SECTION } from "./executable";
import { serverSettings, toggleColouring } from "./settings";
import { trainModel } from "./train";

const SCHEMES = ["file", "untitled", "vscode-notebook-cell", "vscode-scm"];

let client: LanguageClient | undefined;
let restarting = Promise.resolve();

function clientOptions(context: vscode.ExtensionContext, log: vscode.LogOutputChannel): LanguageClientOptions {
  const { activationEvents } = context.extension.packageJSON as { activationEvents: string[] };
  const languages = activationEvents.flatMap((event) => /^onLanguage:(.+)/.exec(event)?.[1] ?? []);
  return {
    documentSelector: languages.flatMap((language) => SCHEMES.map((scheme) => ({ language, scheme }))),
    outputChannel: log,
    middleware: { workspace: { configuration: ({ items }) => items.map(serverSettings) } },
  };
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

  async function start(): Promise<void> {
    await deactivate();
    const command = findServer();
    if (command) {
      const server = { command, args: ["--stdio"], options: { cwd: homedir() } };
      client = new LanguageClient(SECTION, "tbl-lsp", server, clientOptions(context, log));
      await client.start();
    }
  }

  function restart(): Promise<void> {
    restarting = restarting.then(start).catch((error: unknown) => {
      log.error(String(error));
    });
    return restarting;
  }

  context.subscriptions.push(
    log,
    vscode.commands.registerCommand("tbl-lsp.restart", restart),
    vscode.commands.registerCommand("tbl-lsp.toggleColouring", toggleColouring),
    vscode.commands.registerCommand("tbl-lsp.train", trainModel),
    vscode.workspace.onDidGrantWorkspaceTrust(restart),
    vscode.workspace.onDidChangeConfiguration(async (change) => {
      if (change.affectsConfiguration(`${SECTION}.serverPath`)) {
        await restart();
      }
    }),
  );
  void restart();
}
