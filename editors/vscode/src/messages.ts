import * as vscode from "vscode";
import type { MessageActionItem, ShowMessageRequestParams } from "vscode-languageclient";

/** A notification turns [text](target) into a link, and a line can quote a corpus or a file's name. */
export function asText(line: string): string {
  return line.replaceAll("](", "] (");
}

/** The server offers some twenty tags, which do not fit in a notification as buttons. */
export async function askInQuickPick({ message, actions = [] }: ShowMessageRequestParams): Promise<MessageActionItem | null> {
  const items = actions.map((action) => ({ label: action.title, action }));
  return (await vscode.window.showQuickPick(items, { title: message }))?.action ?? null;
}
