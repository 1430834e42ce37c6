import * as vscode from "vscode";

export const SECTION = "tbl-lsp";

const SERVER_KEYS = [
  "model",
  "hint_model",
  "sensitivity",
  "dialect",
  "words",
  "markup",
  "checks",
  "exclude",
  "accept",
  "patterns",
  "comments",
  "hover",
  "colouring",
  "coloured",
  "inlays",
];

/** Only what the user has set, so that a default here never hides a project's setting. */
export function serverSettings({ scopeUri }: { scopeUri?: string | null }): Record<string, unknown> {
  const settings = vscode.workspace.getConfiguration(SECTION, scopeUri ? vscode.Uri.parse(scopeUri) : null);
  const chosen = SERVER_KEYS.filter((key) => {
    const values = settings.inspect(key);
    return (values?.workspaceFolderValue ?? values?.workspaceValue ?? values?.globalValue) !== undefined;
  });
  return Object.fromEntries(chosen.map((key) => [key, settings.get(key)]));
}

export async function toggleColouring(): Promise<void> {
  const settings = vscode.workspace.getConfiguration(SECTION);
  const isGlobal = settings.inspect("colouring")?.workspaceValue === undefined;
  await settings.update("colouring", !settings.get<boolean>("colouring"), isGlobal);
}
