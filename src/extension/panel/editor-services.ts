import { isAbsolute } from 'node:path';
import * as vscode from 'vscode';
import { messageOf, UserError } from '../../common/user-error.ts';
import type { CaptureFormat, ExportFormat } from '../../explorer/protocol/host.ts';
import type { SourceLocation } from '../../graph/snapshot/pause-json.ts';
import { emptyHideList, withHidden, type HideList } from '../../picture/fold/hidden.ts';
import type { EditorServices } from './explorer-messages.ts';

const HIDDEN_KEY = 'identityGraph.hidden';

const FILTERS: Record<ExportFormat | CaptureFormat, Record<string, string[]>> = {
  dot: { 'Graphviz DOT': ['dot', 'gv'] },
  svg: { 'SVG image': ['svg'] },
  png: { 'PNG image': ['png'] },
  idgraph: { 'Identity Graph capture': ['idgraph'] },
  html: { 'Web page': ['html'] },
  csv: { 'Comma-separated values': ['csv'] },
};

/** Returns the names of the fields and types that the user hid in this workspace. No values are stored. */
export function readHidden(workspaceState?: vscode.Memento): HideList {
  return workspaceState?.get<HideList>(HIDDEN_KEY) ?? emptyHideList;
}

/** Implements the VS Code features that a panel's explorer needs. The save dialog remembers its folder. */
export function createEditorServices(workspaceState?: vscode.Memento): EditorServices {
  let folder = vscode.workspace.workspaceFolders?.[0]?.uri;

  async function showSaveDialog(format: ExportFormat | CaptureFormat): Promise<vscode.Uri | undefined> {
    const file = await vscode.window.showSaveDialog({
      title: `Save Graph as ${format.toUpperCase()}`,
      defaultUri: folder && vscode.Uri.joinPath(folder, `identity-graph.${format}`),
      filters: FILTERS[format],
    });
    if (file) folder = vscode.Uri.joinPath(file, '..');
    return file;
  }

  return {
    openSource,
    rememberHidden: async (...change) =>
      workspaceState?.update(HIDDEN_KEY, withHidden(readHidden(workspaceState), ...change)),
    copy: async (text) => vscode.env.clipboard.writeText(text),

    async save(format, content) {
      const file = await showSaveDialog(format);
      if (!file) return false;
      try {
        await vscode.workspace.fs.writeFile(file, Buffer.from(content, format === 'png' ? 'base64' : 'utf8'));
      } catch (error) {
        throw new UserError(`Could not write ${file.fsPath}: ${messageOf(error)}. Choose another location.`);
      }
      return true;
    },

    async chooseFile(format) {
      const file = await showSaveDialog(format);
      if (!file || file.scheme === 'file') return file?.fsPath;
      throw new UserError("A capture can be saved only on the workspace's machine. Choose a folder there.");
    },
  };
}

/** Opens a pause's line. A saved capture may give paths relative to a workspace folder. */
async function openSource({ file, line }: SourceLocation): Promise<void> {
  const folders = vscode.workspace.workspaceFolders ?? [];
  const candidates = isAbsolute(file)
    ? [vscode.Uri.file(file)]
    : folders.map(({ uri }) => vscode.Uri.joinPath(uri, file));
  for (const uri of candidates) if (await showLine(uri, line)) return;
  throw new UserError(`Cannot open ${file}. Open the folder that contains it, or find line ${line} by hand.`);
}

/**
 * Opens a file at a line, in a group that has a text editor so that the panel stays visible. Returns false if
 * the file cannot be opened.
 */
export async function showLine(uri: vscode.Uri, line: number, column = 1): Promise<boolean> {
  const textDocument = await vscode.workspace.openTextDocument(uri).then(undefined, () => undefined);
  if (!textDocument) return false;
  const editors = vscode.window.visibleTextEditors.filter(({ viewColumn }) => viewColumn !== undefined);
  const target = editors.find((editor) => editor.document === textDocument) ?? editors[0];
  const position = new vscode.Position(Math.max(line - 1, 0), Math.max(column - 1, 0));
  await vscode.window.showTextDocument(textDocument, {
    viewColumn: target?.viewColumn ?? vscode.ViewColumn.Beside,
    selection: new vscode.Range(position, position),
  });
  return true;
}
