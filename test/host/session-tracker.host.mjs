import assert from 'node:assert/strict';
import { SessionTracker } from '../../src/extension/session/session-tracker.ts';
import { cleanUp, pauseInOrderJs } from './support.mjs';

describe("the session tracker, on js-debug's real traffic", () => {
  let sessions, session, frame;

  before(async () => {
    sessions = new SessionTracker();
    await pauseInOrderJs();
    ({ session, frame } = sessions.selectedFrame());
  });
  after(async () => {
    sessions.dispose();
    await cleanUp();
  });

  /** Expands rows as VS Code does, and returns the argument that its menu would pass for the last row. */
  async function click(top, ...names) {
    let [container, variable] = [undefined, top];
    for (const name of names) {
      const { variablesReference } = variable;
      const { variables } = await session.customRequest('variables', { variablesReference });
      container = variable.expression ? { expression: variable.expression } : { variablesReference };
      variable = variables.find((row) => row.name === name);
    }
    return { sessionId: session.id, container, variable };
  }
  const localScope = async (frameId) => (await session.customRequest('scopes', { frameId })).scopes[0];
  async function watch(expression) {
    const request = { expression, frameId: frame.frameId, context: 'watch' };
    return { ...(await session.customRequest('evaluate', request)), name: expression, expression };
  }
  const names = ({ row }) => row.path.map((variable) => variable.name);

  it('finds the scope and ancestry of a primitive below a private field', async () => {
    const scope = await localScope(frame.frameId);
    const found = sessions.resolveRow(await click(scope, 'customer', '#home', 'city'));
    assert.deepEqual(names(found), ['customer', '#home', 'city']);
    assert.equal(found.row.origin.scope.name, 'Local: placeOrder');
    assert.deepEqual(found.frameRef.frame, frame);
  });

  it("returns a row's own frame, whichever frame is selected", async () => {
    const { stackFrames } = await session.customRequest('stackTrace', { threadId: frame.threadId });
    const found = sessions.resolveRow(await click(await localScope(stackFrames[1].id), 'waitFor'));
    assert.equal(found.frameRef.frame.frameId, stackFrames[1].id);
  });

  it("starts a watch's path with its own row", async () => {
    const top = await watch('order || depots');
    assert.deepEqual(names(sessions.resolveRow(await click(top))), ['order || depots']);
    const found = sessions.resolveRow(await click(top, 'pickup', 'city'));
    assert.deepEqual(names(found), ['order || depots', 'pickup', 'city']);
    assert.deepEqual(found.row.origin, { kind: 'watch', expression: 'order || depots' });
  });

  it('refuses a row of an earlier pause', async () => {
    const clicked = await click(await localScope(frame.frameId), 'order', 'billing');
    await session.customRequest('next', { threadId: frame.threadId });
    assert.throws(() => sessions.resolveRow(clicked), /"billing".*earlier pause/);
  });
});
