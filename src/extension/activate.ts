import * as vscode from 'vscode';
import { ChatTool } from './commands/chat-tool.ts';
import { registerCommands } from './commands/commands.ts';
import { Example } from './commands/example.ts';
import { GraphController } from './live/graph-controller.ts';
import { Log } from './log.ts';
import { publishMenuContext } from './menu-context.ts';
import { registerCaptureEditor } from './panel/capture-editor.ts';
import { GraphPanel, PANEL_TYPE } from './panel/graph-panel.ts';
import { registerViewMenus } from './panel/view-menus.ts';
import { SessionTracker } from './session/session-tracker.ts';

/** Runs just before the first debug adapter starts, so the tracker misses no session, or at the first command. */
export function activate({
  extension,
  extensionUri,
  subscriptions,
  workspaceState,
}: vscode.ExtensionContext): void {
  const channel = vscode.window.createOutputChannel('Identity Graph', { log: true });
  const log = new Log(channel);
  const sessions = new SessionTracker();
  const controller = new GraphController(
    sessions,
    log,
    (actions, tab) => new GraphPanel(extensionUri, actions, tab, workspaceState),
  );
  const example = new Example(extensionUri);
  log.started(extension);
  publishMenuContext();
  subscriptions.push(
    controller,
    sessions,
    example,
    channel,
    registerCommands(sessions, controller),
    registerViewMenus(),
    vscode.commands.registerCommand('identityGraph.openExample', () => example.open()),
    vscode.commands.registerCommand('identityGraph.showLog', () => channel.show()),
    vscode.lm.registerTool('identityGraph_findSharing', new ChatTool(sessions)),
    vscode.window.registerWebviewPanelSerializer(PANEL_TYPE, {
      deserializeWebviewPanel: (tab) => Promise.resolve(controller.restore(tab)),
    }),
    registerCaptureEditor(extensionUri, workspaceState),
  );
}
