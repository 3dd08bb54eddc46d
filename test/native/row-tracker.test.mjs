import { deepEqual, equal, notEqual } from 'node:assert/strict';
import { RowTracker } from '../../src/debuggers/dap/row-tracker.ts';
import { pausedForAll } from './support.mjs';

describe("the row tracker, on lldb-dap's real traffic in a recursion", () => {
  const shared = pausedForAll('recursion.c');
  const tracker = new RowTracker();
  let seq = 0;
  let frames;

  /** Sends a request as the editor would, and shows the exchange to the tracker. */
  async function request(command, args) {
    tracker.onRequest({ seq: ++seq, command, arguments: args });
    const body = await shared.program.client.request(command, args);
    tracker.onResponse({ request_seq: seq, success: true, body });
    return body;
  }

  before(async () => {
    const { stackFrames } = await request('stackTrace', { threadId: shared.program.frame.threadId });
    frames = [];
    // The editor lists each frame's variables when it is first selected, and never again.
    for (const { id } of stackFrames.slice(0, 3)) {
      const [{ variablesReference }] = (await request('scopes', { frameId: id })).scopes;
      const { variables } = await request('variables', { variablesReference });
      frames.push({ id, container: { variablesReference }, variables });
    }
  });

  async function captureRow(name, { id, container, variables }) {
    const variable = variables.find((row) => row.name === name);
    const { frame, row } = tracker.resolve({ container, variable }, id);
    return shared.program.capture({ kind: 'row', row }, { frame });
  }

  it("graphs the selected frame's variable, though another frame was listed last", async () => {
    for (const [index, frame] of frames.entries()) {
      const depths = [
        (await captureRow('depth', frame)).value(),
        (await captureRow('here', frame)).value('depth'),
      ];
      deepEqual(depths, [`${2 - index}`, `${2 - index}`]);
    }
  });

  it('returns the same object for a frame until the program resumes', async () => {
    const { frame } = shared.program;
    const original = tracker.canonicalFrame(frame);
    await request('stackTrace', { threadId: frame.threadId });
    equal(tracker.canonicalFrame(frame), original);
    tracker.invalidate(frame.threadId);
    equal(tracker.canonicalFrame(frame), undefined);
    await request('stackTrace', { threadId: frame.threadId });
    notEqual(tracker.canonicalFrame(frame), original);
  });
});
