import { homedir } from "node:os";
import * as vscode from "vscode";
import { contributes } from "../package.json";

export const SECTION = "tbl-lsp";

const NAMES = contributes.configuration.flatMap(({ properties }) => Object.keys(properties)).map((name) => name.slice(SECTION.length + 1));
const SERVER_KEYS = NAMES.filter((name) => name !== "serverPath" && !name.includes("."));

/** VS Code makes a setting's title from its name, which reads well only in camel case. */
function inSnakeCase(name: string): string {
  return name.replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`);
}

/** A path in a setting may start with ~. */
export function expandHome(file: string): string {
  return file.replace(/^~(?=[/\\])/, homedir());
}

/** From the weakest scope to the strongest. */
function valuesSet(settings: vscode.WorkspaceConfiguration, key: string): unknown[] {
  const { globalValue, workspaceValue, workspaceFolderValue } = settings.inspect(key) ?? {};
  return [globalValue, workspaceValue, workspaceFolderValue];
}

/** Only what the user has set, so that a default here never hides a project's setting. */
export function serverSettings({ scopeUri }: { scopeUri?: string | null }): Record<string, unknown> {
  const settings = vscode.workspace.getConfiguration(SECTION, scopeUri ? vscode.Uri.parse(scopeUri) : null);
  const keys = SERVER_KEYS.filter((key) => valuesSet(settings, key).some((value) => value !== undefined));
  const chosen = Object.fromEntries(keys.map((key) => [inSnakeCase(key), settings.get(key)]));
  const severities = valuesSet(settings, "severity");
  if (severities.some(Boolean)) {
    const tables = valuesSet(settings, "checks").flatMap((table, scope) => [table, severities[scope]]);
    chosen.checks = Object.assign({}, ...tables) as object;
  }
  return chosen;
}

export async function toggleColouring(): Promise<void> {
  const settings = vscode.workspace.getConfiguration(SECTION);
  const isGlobal = settings.inspect("colouring")?.workspaceValue === undefined;
  await settings.update("colouring", !settings.get<boolean>("colouring"), isGlobal);
}
