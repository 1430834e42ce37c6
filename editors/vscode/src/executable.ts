// The server that the user provides, by the setting or on PATH.
import * as path from "node:path";
import * as vscode from "vscode";
import { executables, onPath } from "./programs";
import { expandHome, SECTION } from "./settings";

export function configuredPath(): string {
  const settings = vscode.workspace.getConfiguration(SECTION);
  const value = vscode.workspace.isTrusted
    ? settings.get<string>("serverPath")
    : settings.inspect<string>("serverPath")?.globalValue;
  return expandHome(value ?? "");
}

export function usersServer(): string | undefined {
  const name = configuredPath() || "tbl-lsp";
  if (path.isAbsolute(name)) {
    return executables([name])[0];
  }
  if (path.basename(name) !== name) {
    const folders = vscode.workspace.isTrusted ? (vscode.workspace.workspaceFolders ?? []) : [];
    return executables(folders.map((folder) => path.resolve(folder.uri.fsPath, name)))[0];
  }
  return onPath(name)[0];
}
