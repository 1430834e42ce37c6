// Which tagger model is in use, and changing it.
import { homedir } from "node:os";
import * as path from "node:path";
import * as vscode from "vscode";
import { asText } from "./messages";
import { projectAt } from "./project";
import { expandHome, SECTION } from "./settings";

const { Global, Workspace, WorkspaceFolder } = vscode.ConfigurationTarget;

function activeFolder(): vscode.WorkspaceFolder | undefined {
  const uri = vscode.window.activeTextEditor?.document.uri;
  return (uri && vscode.workspace.getWorkspaceFolder(uri)) ?? vscode.workspace.workspaceFolders?.[0];
}

/** Where the user is working. It is taken once, as they may move while a model trains. */
export class Place {
  private readonly root = activeFolder()?.uri;
  readonly folder: string;

  constructor() {
    const uri = vscode.window.activeTextEditor?.document.uri;
    const isOwn = uri?.scheme === "file" && (!this.root || vscode.workspace.getWorkspaceFolder(uri));
    this.folder = isOwn ? path.dirname(uri.fsPath) : (this.root?.fsPath ?? homedir());
  }

  get top(): string {
    return this.root?.fsPath ?? this.folder;
  }

  private settings(): vscode.WorkspaceConfiguration {
    return vscode.workspace.getConfiguration(SECTION, this.root);
  }

  private projectsModel(): { file: string; model: string } | undefined {
    const { file, settings } = projectAt(this.folder) ?? {};
    const model = settings?.model;
    return file && model && typeof model === "string" ? { file, model: resolve(path.dirname(file), model) } : undefined;
  }

  /** Undefined stands for the bundled one. */
  model(): string | undefined {
    const chosen = this.settings().get<string>("model");
    return this.projectsModel()?.model ?? (chosen ? resolve(this.top, chosen) : undefined);
  }

  /** Returns whether the model is now in use. */
  async use(model: string | undefined): Promise<boolean> {
    const project = this.projectsModel();
    if (project && project.model !== model) {
      void sendToProjectFile(project.file, model);
      return false;
    }
    if (!project) {
      await (model ? this.store(this.root ? portable(this.root.fsPath, model) : model) : this.clear());
    }
    return true;
  }

  private store(value: string | undefined): Thenable<void> {
    const target = !this.root ? Global : vscode.workspace.workspaceFile ? WorkspaceFolder : Workspace;
    return this.settings().update("model", value, target);
  }

  private async clear(): Promise<void> {
    if (this.settings().get("model")) {
      await this.store(undefined);
    }
    if (this.settings().get("model")) {
      await this.store(""); // hides the user's own setting here, and leaves it for other projects
    }
  }
}

function resolve(folder: string, file: string): string {
  return path.resolve(folder, expandHome(file));
}

/** Relative where the file is inside the folder, so that the setting works in every clone. */
function portable(folder: string, file: string): string {
  const parts = path.relative(folder, file).split(path.sep);
  return parts[0] === ".." || path.isAbsolute(parts.join(path.sep)) ? file : parts.join("/");
}

async function sendToProjectFile(file: string, model: string | undefined): Promise<void> {
  const change = model ? `set model = ${JSON.stringify(portable(path.dirname(file), model))}` : "remove model";
  const message = `${path.basename(file)} names a model, and wins over the editor's settings. To switch, ${change} there.`;
  if (await vscode.window.showWarningMessage(asText(message), "Open File")) {
    await vscode.window.showTextDocument(vscode.Uri.file(file));
  }
}

export async function useBundledModel(): Promise<void> {
  if (await new Place().use(undefined)) {
    void vscode.window.showInformationMessage("tbl-lsp is using the bundled English model.");
  }
}
