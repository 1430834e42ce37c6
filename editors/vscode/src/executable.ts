import { accessSync, constants, statSync } from "node:fs";
import { homedir } from "node:os";
import * as path from "node:path";
import * as vscode from "vscode";

export const SECTION = "tbl-lsp";

function isExecutable(file: string): boolean {
  try {
    accessSync(file, constants.X_OK);
    return statSync(file).isFile();
  } catch {
    return false;
  }
}

function configuredPath(): string {
  const settings = vscode.workspace.getConfiguration(SECTION);
  const value = vscode.workspace.isTrusted
    ? settings.get<string>("serverPath")
    : settings.inspect<string>("serverPath")?.globalValue;
  return (value ?? "").replace(/^~(?=[/\\])/, homedir());
}

function candidates(name: string): string[] {
  if (path.isAbsolute(name)) {
    return [name];
  }
  if (path.basename(name) !== name) {
    const folders = vscode.workspace.isTrusted ? (vscode.workspace.workspaceFolders ?? []) : [];
    return folders.map((folder) => path.resolve(folder.uri.fsPath, name));
  }
  // pipx and uv install to ~/.local/bin, which a desktop session's PATH often lacks.
  const folders = [...(process.env.PATH ?? "").split(path.delimiter), path.join(homedir(), ".local", "bin")];
  // A relative entry would be looked up in the workspace.
  return folders.filter((folder) => path.isAbsolute(folder)).map((folder) => path.join(folder, name));
}

/** The server from the setting, or else from PATH. When there is none, says how to get it. */
export function findServer(): string | undefined {
  const configured = configuredPath();
  const endings = process.platform === "win32" ? [".exe", ""] : [""];
  const found = candidates(configured || "tbl-lsp")
    .flatMap((file) => endings.map((ending) => file + ending))
    .find(isExecutable);
  if (!found) {
    void explainMissing(configured);
  }
  return found;
}

async function explainMissing(configured: string): Promise<void> {
  const problem = configured ? "tbl-lsp.serverPath is not an executable file" : "tbl-lsp is not on PATH";
  const choice = await vscode.window.showErrorMessage(
    `${problem}. Install the server with "pipx install" and the path or git URL of the tbl-lsp ` +
      `project, or set tbl-lsp.serverPath. Then run "tbl-lsp: Restart Server".`,
    "Open Settings",
  );
  if (choice) {
    await vscode.commands.executeCommand("workbench.action.openSettings", "tbl-lsp.serverPath");
  }
}
