import { isAbsolute } from 'node:path';
import * as vscode from 'vscode';
import { messageOf, UserError } from '../../common/user-error.ts';
import type { CaptureFormat, ExportFormat } from '../../explorer/protocol/host.ts';
import type { SourceLocation } from '../../graph/snapshot/pause-json.ts';
import type { EditorServices } from './explorer-messages.ts';
import type { HiddenNames } from './hidden-names.ts';
import { showLine } from './show-line.ts';

const FILTERS: Record<ExportFormat | CaptureFormat, Record<string, string[]>> = {
  dot: { 'Graphviz DOT': ['dot', 'gv'] },
  svg: { 'SVG image': ['svg'] },
  png: { 'PNG image': ['png'] },
  idgraph: { 'Identity Graph capture': ['idgraph'] },
  html: { 'Web page': ['html'] },
  csv: { 'Comma-separated values': ['csv'] },
};

/** The editor's clipboard, save dialog and source view. The dialog opens where the last file went. */
export function editorServices(hidden: HiddenNames): EditorServices {
  let folder = vscode.workspace.workspaceFolders?.[0]?.uri;

  async function choose(format: ExportFormat | CaptureFormat): Promise<vscode.Uri | undefined> {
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
    rememberHidden: (...change) => hidden.change(...change),
    copy: async (text) => vscode.env.clipboard.writeText(text),

    async save(format, content) {
      const file = await choose(format);
      if (!file) return false;
      try {
        await vscode.workspace.fs.writeFile(file, Buffer.from(content, format === 'png' ? 'base64' : 'utf8'));
      } catch (error) {
        throw new UserError(`Could not write ${file.fsPath}: ${messageOf(error)}. Choose another place.`);
      }
      return true;
    },

    async chooseFile(format) {
      const file = await choose(format);
      if (!file || file.scheme === 'file') return file?.fsPath;
      throw new UserError("A capture is saved on the workspace's own machine. Choose a folder there.");
    },
  };
}

/** Opens the line beside the panel. A saved capture may name its files from the workspace's folder. */
async function openSource({ file, line }: SourceLocation): Promise<void> {
  const folders = vscode.workspace.workspaceFolders ?? [];
  const candidates = isAbsolute(file)
    ? [vscode.Uri.file(file)]
    : folders.map(({ uri }) => vscode.Uri.joinPath(uri, file));
  for (const uri of candidates) if (await showLine(uri, line)) return;
  throw new UserError(`Cannot open ${file}. Open the folder that holds it, or find line ${line} by hand.`);
}
