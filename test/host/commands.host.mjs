import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { eventually } from '../editor/support/eventually.mjs';
import { cleanUp, graphTabs, pauseInOrderJs } from './support.mjs';

describe('the extension', () => {
  const extension = vscode.extensions.getExtension('identity-graph.identity-graph');
  after(cleanUp);

  it('stays inactive until a debug session starts', async () => {
    assert.equal(extension.isActive, false);
    await pauseInOrderJs();
    assert.equal(extension.isActive, true);
  });

  it('registers every command that it declares', async () => {
    const registered = (await vscode.commands.getCommands()).filter((name) =>
      name.startsWith('identityGraph.'),
    );
    const declared = extension.packageJSON.contributes.commands.map(({ command }) => command);
    assert.deepEqual(registered.sort(), declared.sort());
  });

  it('opens one panel beside the editor, however many values are graphed', async () => {
    await eventually(() => assert.ok(vscode.window.activeTextEditor));
    await vscode.commands.executeCommand('identityGraph.graphValue', 'order');
    await vscode.commands.executeCommand('identityGraph.addToGraph', 'depots');
    await vscode.commands.executeCommand('identityGraph.graphLocals');
    await eventually(() =>
      assert.deepEqual(
        graphTabs().map((tab) => tab.group.viewColumn),
        [vscode.ViewColumn.Two],
      ),
    );
  });
});
