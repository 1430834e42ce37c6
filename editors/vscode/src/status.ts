// The status item: what the server is doing with the document in front, and a menu to control it.
import * as vscode from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import { wantsHints } from "./documents";

type State = "starting" | "checking" | "ready" | "off" | "failed";

interface Report {
  uri: string;
  state: State;
  encoder: boolean;
}

const ICONS: Record<State, string> = { starting: "loading~spin", checking: "sync", ready: "check", off: "debug-pause", failed: "error" };
const EVERYWHERE = "";
/** Most edits are checked sooner than this, and the item should not blink at each key. */
const SLOW_MS = 500;

export class Status implements vscode.Disposable {
  private readonly item = vscode.window.createStatusBarItem("tbl-lsp.status", vscode.StatusBarAlignment.Right);
  private readonly reports = new Map<string, Report>();
  private readonly paused = new Set<string>();
  private server: "absent" | "starting" | "running" | "failed" = "absent";
  private client: LanguageClient | undefined;
  private timer: NodeJS.Timeout | undefined;
  private readonly scrolling = vscode.window.onDidChangeTextEditorVisibleRanges(({ textEditor }) => {
    this.sendView(textEditor);
  });

  constructor() {
    this.item.name = "tbl-lsp";
    this.item.command = "tbl-lsp.showMenu";
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.scrolling.dispose();
    this.item.dispose();
  }

  /** Call before the client starts. */
  follow(client: LanguageClient): void {
    this.client = client;
    client.registerFeature({
      fillClientCapabilities: (capabilities) => {
        capabilities.experimental = { tblLspStatus: true };
      },
      initialize: () => undefined,
      getState: () => ({ kind: "static" }),
      clear: () => undefined,
    });
    client.onNotification("tbl-lsp/status", (report: Report) => {
      const isNew = !this.reports.has(report.uri);
      this.reports.set(report.uri, report);
      if (isNew && vscode.window.activeTextEditor) {
        this.sendView(vscode.window.activeTextEditor);
      }
      clearTimeout(this.timer);
      this.timer = setTimeout(() => {
        this.show();
      }, report.state === "checking" ? SLOW_MS : 0);
    });
  }

  setServer(state: Status["server"]): void {
    this.server = state;
    if (state === "running") {
      this.sendPaused();
    } else {
      this.reports.clear();
    }
    this.show();
  }

  show(): void {
    const document = vscode.window.activeTextEditor?.document;
    if (this.server === "absent" || (this.server !== "failed" && !(document && wantsHints(document)))) {
      this.item.hide();
      return;
    }
    const report = this.reports.get(this.uriOf(document) ?? "");
    const state = this.server === "running" ? (report?.state ?? "checking") : this.server;
    const hasEncoder = report?.encoder;
    this.item.text = `$(${ICONS[state]}) tbl-lsp: ${state}${hasEncoder ? " + encoder" : ""}`;
    this.item.tooltip = `The encoder is ${hasEncoder ? "on" : "off"}. Click to pause, restart or see the log.`;
    this.item.backgroundColor = state === "failed" ? new vscode.ThemeColor("statusBarItem.errorBackground") : undefined;
    this.item.show();
  }

  private uriOf(document: vscode.TextDocument | undefined): string | undefined {
    return document && this.client?.code2ProtocolConverter.asUri(document.uri);
  }

  /** While a long document is being checked, the server goes on from the lines that are shown. */
  private sendView(editor: vscode.TextEditor): void {
    const uri = this.uriOf(editor.document);
    const [shown] = editor.visibleRanges;
    if (shown && uri && this.reports.get(uri)?.state === "checking") {
      void this.client?.sendNotification("tbl-lsp/viewing", { uri, line: (shown.start.line + shown.end.line) >> 1 });
    }
  }

  togglePause(everywhere: boolean): void {
    const key = everywhere ? EVERYWHERE : this.uriOf(vscode.window.activeTextEditor?.document);
    if (key !== undefined && !this.paused.delete(key)) {
      this.paused.add(key);
    }
    this.sendPaused();
  }

  private sendPaused(): void {
    if (this.server === "running") {
      void this.client?.sendNotification("tbl-lsp/pause", { uris: [...this.paused] });
    }
  }

  async showMenu(): Promise<void> {
    const uri = this.uriOf(vscode.window.activeTextEditor?.document);
    const verb = (key: string | undefined) => (key !== undefined && this.paused.has(key) ? "Resume" : "Pause");
    const choices = [
      { label: `${verb(uri)} for This File`, command: "togglePause" },
      { label: `${verb(EVERYWHERE)} Everywhere`, command: "togglePauseEverywhere" },
      { label: "Check Workspace", command: "checkWorkspace" },
      { label: "Show Colour Legend", command: "showLegend" },
      { label: "Show Log", command: "showLog" },
      { label: "Restart Server", command: "restart" },
    ];
    const choice = await vscode.window.showQuickPick(choices, { title: "tbl-lsp" });
    if (choice) {
      await vscode.commands.executeCommand(`tbl-lsp.${choice.command}`);
    }
  }
}
