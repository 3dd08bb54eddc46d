import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { ChatTool } from '../../src/extension/commands/chat-tool.ts';
import { LivePanel } from './live-panel.mjs';
import { pauseInOrderJs } from './support.mjs';

describe('the chat tool and the log', () => {
  let live;
  before(async () => {
    live = new LivePanel();
    await pauseInOrderJs();
  });
  after(() => live.end());

  async function ask(expression) {
    const { token } = new vscode.CancellationTokenSource();
    return (await new ChatTool(live.sessions).invoke({ input: { expression } }, token)).content[0].value;
  }

  it("reports sharing and paths to the chat agent, without values, and leaves the panel's capture usable", async () => {
    await live.graph('depots');
    assert.equal(
      await ask('order'),
      '`order` reaches 3 objects.\n1 shared object, nearest first:\n' +
        '- one `Address` with 2 references: `order.billing`, `order.shipping`\nThere is no cycle.',
    );
    const id = live.pause().id(1);
    await live.runAction('follow', id, 'depot');
    assert.equal(live.latest().head.roots[1].ref, id);
  });

  it("refuses the agent's expression if it would change the program", async () => {
    await assert.rejects(ask('depots.pop()'), /side.effect/i);
    await assert.rejects(ask(' '), /Give "expression"/);
    assert.match(await ask('depots'), /reaches 3 objects/);
  });

  it('is registered, and asks the user to confirm the expression, shown as plain text', async () => {
    const input = { expression: '[order, home]' };
    const { confirmationMessages } = new ChatTool(live.sessions).prepareInvocation({ input });
    assert.match(
      confirmationMessages.message.value.replaceAll('&nbsp;', ' '),
      /^Evaluate \\\[order, home\\\] in/,
    );
    // Under test, VS Code confirms automatically.
    const { content } = await vscode.lm.invokeTool('identityGraph_findSharing', { input });
    assert.match(content[0].value, /one `Address` with 3 references/);
  });

  it('logs counts and our own stack frames, and no text from the program', async () => {
    await live.graph('order');
    await live.graph('(() => { throw new Error(`${home.city}\\n    at ${home.city}`); })()');
    assert.match(live.panel.status.message, /Oslo/);
    live.controller.reportError(new TypeError('Oslo\n    at Oslo'));
    const log = live.logLines.join('\n');
    assert.match(log, /pwa-node \(expression\): 3 objects, 5 fields, complete/);
    assert.match(log, /Not captured[^]*unexpected failure\.\n\s+at /);
    assert.doesNotMatch(log, /Oslo|order|home|Address/);
  });
});
