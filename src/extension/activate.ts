import * as vscode from 'vscode';
import { ChatTool } from './commands/chat-tool.ts';
import { registerCommands } from './commands/commands.ts';
import { ExampleRunner } from './commands/example.ts';
import { GraphController } from './live/graph-controller.ts';
import { Log } from './log.ts';
import { GraphPanel, PANEL_TYPE, registerCaptureEditor } from './panel/graph-panel.ts';
import { registerViewMenus } from './panel/mount-view.ts';
import { SessionTracker } from './session/session-tracker.ts';

/**
 * VS Code calls this at the first command, or just before the first debug adapter starts, so that the
 * SessionTracker sees every session from its beginning.
 */
export function activate(context: vscode.ExtensionContext): void {
  const { extension, extensionUri, subscriptions, workspaceState } = context;
  const channel = vscode.window.createOutputChannel('Identity Graph', { log: true });
  const log = new Log(channel);
  const sessions = new SessionTracker();
  const controller = new GraphController(
    sessions,
    log,
    (actions, tab) => new GraphPanel(extensionUri, actions, tab, workspaceState),
  );
  const example = new ExampleRunner(extensionUri);
  log.logActivation(extension);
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
