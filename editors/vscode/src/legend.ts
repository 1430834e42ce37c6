// The legend for colouring: a small document whose words get the very tokens that the server sends.
import * as vscode from "vscode";

const SCHEME = "tbl-lsp-legend";
/** Each word class, its token type as in server/colouring.py, and examples. */
const CLASSES = [
  ["noun", "type", "map, Paris"],
  ["verb", "function", "trust, is"],
  ["adjective", "string", "old, longer"],
  ["adverb", "keyword", "soon, very"],
  ["pronoun", "variable", "we, it"],
  ["determiner", "comment", "the, each"],
  ["preposition", "number", "of, under"],
  ["conjunction", "macro", "and, because"],
] as const;
const NOTE = "The setting tbl-lsp.coloured chooses the classes. By default it has the first four.";

export function provideLegend(): vscode.Disposable[] {
  const legend = new vscode.SemanticTokensLegend(CLASSES.map(([, type]) => type), CLASSES.map(([name]) => name));
  const lines = CLASSES.map(([name, , examples]) => name.padEnd(14) + examples);
  const provideDocumentSemanticTokens = () => {
    const tokens = new vscode.SemanticTokensBuilder(legend);
    CLASSES.forEach(([name], line) => {
      tokens.push(line, 0, name.length, line, 1 << line);
    });
    return tokens.build();
  };
  return [
    vscode.workspace.registerTextDocumentContentProvider(SCHEME, { provideTextDocumentContent: () => [...lines, "", NOTE].join("\n") }),
    vscode.languages.registerDocumentSemanticTokensProvider({ scheme: SCHEME }, { provideDocumentSemanticTokens }, legend),
  ];
}

export async function showLegend(): Promise<void> {
  await vscode.window.showTextDocument(vscode.Uri.parse(`${SCHEME}:Colour legend`), { viewColumn: vscode.ViewColumn.Beside });
}
