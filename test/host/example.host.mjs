import assert from 'node:assert/strict';
import { writeFile } from 'node:fs/promises';
import * as vscode from 'vscode';
import { startExampleProcess } from '../../src/extension/commands/example-process.ts';
import { eventually } from '../editor/support/eventually.mjs';
import { inWorkspace } from './debug-driver.mjs';
import { cleanUp, waitForSessionsToEnd } from './support.mjs';

describe('the example, for a user with no Node.js on PATH', function () {
  this.timeout(180_000);
  const { execPath } = process;
  const { PATH } = process.env;
  const openExample = () => vscode.commands.executeCommand('identityGraph.openExample');

  // js-debug runs in this process too, so it sees the same PATH.
  beforeEach(() => (process.env.PATH = ''));
  afterEach(() => {
    process.execPath = execPath;
    process.env.PATH = PATH;
    return cleanUp();
  });

  /** Waits for the example's own pause in a process whose pid is not `earlier`. */
  const waitForPause = (earlier) =>
    eventually(async () => {
      const { session, threadId, frameId } = vscode.debug.activeStackItem;
      const { stackFrames } = await session.customRequest('stackTrace', { threadId });
      assert.match(stackFrames[0].name, /customise/);
      const { result } = await session.customRequest('evaluate', { expression: 'process.pid', frameId });
      assert.notEqual(Number(result), earlier);
      return { session, threadId, pid: Number(result) };
    }, 30_000);
  const waitForExit = (pid) => eventually(() => assert.throws(() => process.kill(pid, 0), { code: 'ESRCH' }));

  it('pauses, and leaves no process when it is opened again, restarted or stopped', async () => {
    await openExample();
    const first = await waitForPause();
    await openExample();
    const second = await waitForPause(first.pid);
    await waitForExit(first.pid);
    await vscode.commands.executeCommand('workbench.action.debug.restart');
    const third = await waitForPause(second.pid);
    await waitForExit(second.pid);
    // With this timer, the program would not end by itself once the debugger has left.
    await third.session.customRequest('evaluate', { expression: 'setInterval(() => {}, 1000)' });
    await vscode.debug.stopDebugging();
    await waitForExit(third.pid);
  });

  it('runs to its end on a runtime that, like Electron, is Node.js only with ELECTRON_RUN_AS_NODE', async () => {
    // Where this suite runs on the desktop, the runtime is Electron already.
    if (!process.versions.electron) {
      process.execPath = inWorkspace('electron');
      const script = `#!/bin/sh\n[ "$ELECTRON_RUN_AS_NODE" = 1 ] && exec '${execPath}' "$@"\n`;
      await writeFile(process.execPath, script, { mode: 0o755 });
    }
    await openExample();
    const { session, threadId, pid } = await waitForPause();
    await session.customRequest('continue', { threadId });
    await waitForExit(pid);
    await waitForSessionsToEnd();
    await eventually(() => assert.equal(vscode.debug.activeDebugSession, undefined));
  });

  it('says why, and what to do, when the runtime does not start', async () => {
    process.execPath = inWorkspace('missing');
    const { address } = startExampleProcess(inWorkspace('order.js'));
    await assert.rejects(address, /Cannot run the example.*ENOENT.*press F5/);
  });
});
