// Which documents the server gets, and in which it has work to do.
import * as path from "node:path";
import * as vscode from "vscode";
import { activationEvents } from "../package.json";
import { projectAt } from "./project";
import { SECTION } from "./settings";

const SCHEMES = ["file", "untitled", "vscode-notebook-cell", "vscode-scm"];
const LANGUAGES = activationEvents.flatMap((event) => /^onLanguage:(.+)/.exec(event)?.[1] ?? []);
/** The manifest lists the prose formats first. */
const CODE = LANGUAGES.slice(LANGUAGES.indexOf("python"));

export const SELECTOR = LANGUAGES.flatMap((language) => SCHEMES.map((scheme) => ({ language, scheme })));

export function wantsHints(document: vscode.TextDocument): boolean {
  if (!vscode.languages.match(SELECTOR, document)) {
    return false;
  }
  if (!CODE.includes(document.languageId)) {
    return true;
  }
  const project = document.isUntitled ? undefined : projectAt(path.dirname(document.uri.fsPath));
  return (project?.settings.comments ?? vscode.workspace.getConfiguration(SECTION, document).get("comments")) === true;
}
