import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { eventually } from '../editor/support/eventually.mjs';

const running = new Set();
vscode.debug.onDidStartDebugSession((session) => running.add(session));
vscode.debug.onDidTerminateDebugSession((session) => running.delete(session));

/** VS Code asks for confirmation before it starts a second session with the same name. */
let runs = 0;
export const newSessionName = () => `Test ${++runs}`;

export const graphTabs = () =>
  vscode.window.tabGroups.all.flatMap((group) => group.tabs).filter((tab) => tab.label === 'Identity Graph');

export const pauseInOrderJs = () => pauseIn('order.js');

/** Starts a program under the real debugger, and returns its selected frame once it has paused. */
export async function pauseIn(file, options) {
  const [folder] = vscode.workspace.workspaceFolders;
  const launch = {
    name: newSessionName(),
    type: 'node',
    request: 'launch',
    program: `\${workspaceFolder}/${file}`,
    ...options,
  };
  assert.ok(await vscode.debug.startDebugging(folder, launch));
  return eventually(() => {
    assert.ok(vscode.debug.activeStackItem instanceof vscode.DebugStackFrame);
    assert.ok(running.has(vscode.debug.activeStackItem.session));
    return vscode.debug.activeStackItem;
  });
}

/** Waits on `running`, since `activeDebugSession` can be undefined before js-debug's parent session ends. */
export const waitForSessionsToEnd = () =>
  eventually(() =>
    assert.deepEqual(
      [...running].map(({ name }) => name),
      [],
    ),
  );

export async function stopDebugging() {
  // If a program ends just after a pause, VS Code can keep that pause's frame selected until the next session.
  if (running.size === 0) return;
  await vscode.debug.stopDebugging();
  await waitForSessionsToEnd();
  await eventually(() => assert.equal(vscode.debug.activeStackItem, undefined));
}

export async function cleanUp() {
  await stopDebugging();
  await vscode.commands.executeCommand('workbench.action.closeAllEditors');
  await eventually(() => assert.equal(graphTabs().length, 0));
}
