import assert from 'node:assert/strict';
import { join } from 'node:path';
import * as vscode from 'vscode';
import { SessionTracker } from '../../src/extension/session/session-tracker.ts';
import { snapshotToJson } from '../../src/graph/snapshot/snapshot-json.ts';
import { eventually } from '../editor/support/eventually.mjs';
import { Pause } from '../support/pause.mjs';
import { cleanUp, newSessionName } from './support.mjs';

export const inWorkspace = (...names) => join(vscode.workspace.workspaceFolders[0].uri.fsPath, ...names);

/** Runs programs under js-debug for the tests of one `describe`, and records the events that it sends. */
export class DebugDriver {
  sessions = new SessionTracker();
  events = [];
  #stops = [];
  #lastFailure;
  #running = [];
  #listener = vscode.debug.registerDebugAdapterTrackerFactory('*', {
    createDebugAdapterTracker: (session) => ({
      onDidSendMessage: ({ type, event, body, success, message }) => {
        if (success === false) this.#lastFailure = body?.error?.format ?? message;
        if (type === 'event') this.events.push({ event, ...body });
        if (event === 'thread') this.#running.push(session);
        if (event === 'stopped') this.#stops.push({ session, ...body });
      },
    }),
  });

  /**
   * A program can pause before VS Code announces its session, and js-debug cannot find the session until
   * then.
   */
  #started = new Set();
  #startListener = vscode.debug.onDidStartDebugSession(({ id }) => this.#started.add(id));

  async #start(configuration) {
    const [folder] = vscode.workspace.workspaceFolders;
    assert.ok(
      await vscode.debug.startDebugging(folder, { name: newSessionName(), ...configuration }),
      this.#lastFailure,
    );
  }

  async launch(file) {
    await this.#start({ type: 'node', request: 'launch', program: inWorkspace(file) });
    return this.nextStop();
  }

  /** Returns the program's own session, which js-debug starts as a child of the attach session. */
  async attach(configuration) {
    await this.#start({ request: 'attach', ...configuration });
    return eventually(() => this.#running[0] ?? assert.fail('no thread'));
  }

  /** Waits for the oldest pause, in any session, that no test has consumed yet. */
  async nextStop() {
    const { session, threadId, reason } = await eventually(
      () => this.#stops.shift() ?? assert.fail('no pause'),
    );
    await eventually(() => assert.ok(this.#started.has(session.id), 'the session did not start'));
    const { stackFrames } = await session.customRequest('stackTrace', { threadId });
    return new Stop(this, session, threadId, reason, stackFrames);
  }

  async end() {
    this.#listener.dispose();
    this.#startListener.dispose();
    this.sessions.dispose();
    await cleanUp();
  }
}

class Stop {
  constructor(driver, session, threadId, reason, stack) {
    Object.assign(this, { driver, session, threadId, reason, stack, frameId: stack[0].id });
  }

  /** `root` is an expression or a RootRequest. */
  async capture(root, frameId = this.frameId) {
    const request = typeof root === 'string' ? { kind: 'expression', expression: root } : root;
    const { snapshot, table } = await this.driver.sessions
      .debuggeeOf(this.session)
      .capture({ threadId: this.threadId, frameId }, [request], { maxObjects: 10_000 });
    return Object.assign(new Pause(snapshotToJson(snapshot)), { table });
  }

  /** Sends a DAP request such as `next` or `continue`, and waits for the next pause. */
  async run(command) {
    await this.session.customRequest(command, { threadId: this.threadId });
    return this.driver.nextStop();
  }

  async evaluate(expression) {
    const request = { expression, frameId: this.frameId, context: 'copy' };
    return (await this.session.customRequest('evaluate', request)).result;
  }

  async children({ variablesReference }) {
    return (await this.session.customRequest('variables', { variablesReference })).variables;
  }

  async scope(prefix) {
    const { scopes } = await this.session.customRequest('scopes', { frameId: this.frameId });
    return scopes.find(({ name }) => name.startsWith(prefix));
  }

  /** Builds the RootRequest for a clicked row. Each step is a row's name, or a function that picks a row. */
  async row(scope, ...steps) {
    let [container, row] = [undefined, await this.scope(scope)];
    for (const step of steps) {
      const rows = await this.children((container = row));
      row = typeof step === 'function' ? step(rows) : rows.find(({ name }) => name === step);
      assert.ok(row, `no row ${step} among ${rows.map(({ name }) => name)}`);
    }
    // Keep only the properties that VS Code's menu passes.
    const { name, value, variablesReference, evaluateName } = row;
    const variable = { name, value, variablesReference, evaluateName };
    const clicked = { sessionId: this.session.id, container, variable };
    return { kind: 'row', row: this.driver.sessions.resolveRow(clicked).row };
  }
}
