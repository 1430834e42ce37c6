import * as vscode from "vscode";
import type { MessageActionItem, ShowMessageRequestParams } from "vscode-languageclient";

/** A notification turns [text](target) into a link, and a line can quote a corpus or a file's name. */
export function asText(line: string): string {
  return line.replaceAll("](", "] (");
}

/** The server offers some twenty tags, which do not fit in a notification as buttons. */
export async function askInQuickPick({ message, actions = [] }: ShowMessageRequestParams): Promise<MessageActionItem | null> {
  const items = actions.map((action) => ({ label: action.title, action }));
  // A title is cut off at one line, so what comes before the question gets a notification.
  const question = Math.max(message.lastIndexOf(". Tag ") + 2, 0);
  const hasNotice = question > 1;
  if (hasNotice) {
    void vscode.window.showInformationMessage(asText(message.slice(0, question)), "OK"); // a button unfolds it
  }
  return (await vscode.window.showQuickPick(items, { title: hasNotice ? message.slice(question) : message }))?.action ?? null;
}
