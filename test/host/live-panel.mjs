import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { GraphController } from '../../src/extension/live/graph-controller.ts';
import { Log } from '../../src/extension/log.ts';
import { GraphPanel } from '../../src/extension/panel/graph-panel.ts';
import { SessionTracker } from '../../src/extension/session/session-tracker.ts';
import { snapshotToJson } from '../../src/graph/snapshot/snapshot-json.ts';
import { eventually } from '../editor/support/eventually.mjs';
import { Pause } from '../support/pause.mjs';
import { cleanUp } from './support.mjs';

/** The real panel, extended to record the snapshots and the status that it is given. */
class RecordingPanel extends GraphPanel {
  snapshots = [];
  showOptions = [];

  constructor(actions) {
    super(vscode.extensions.getExtension('identity-graph.identity-graph').extensionUri, actions);
    this.actions = actions;
  }

  show(snapshot, options) {
    this.snapshots.push(snapshot);
    this.showOptions.push(options);
    if (!options.preview) this.status = { kind: 'current' };
    super.show(snapshot, options);
  }

  setStatus(status) {
    this.status = status;
    super.setStatus(status);
  }
}

const expression = (text) => ({ kind: 'expression', expression: text });

/** The extension's parts, wired together as in `activate`, but with a RecordingPanel. */
export class LivePanel {
  logLines = [];
  #log = (line) => this.logLines.push(line);
  sessions = new SessionTracker();
  controller = new GraphController(
    this.sessions,
    new Log({ info: this.#log, warn: this.#log, error: this.#log }),
    (actions) => (this.panel = new RecordingPanel(actions)),
  );

  graph = (text) => this.controller.graph(this.sessions.selectedFrame(), expression(text));
  add = (text) => this.controller.add(this.sessions.selectedFrame(), expression(text));
  latest = () => this.panel.snapshots.at(-1);
  pause = () => new Pause(snapshotToJson(this.latest()));
  rootNames = () => this.latest().head.roots.map((root) => root.name);

  /** Runs `work`, and waits until the panel receives a new snapshot. */
  async waitForSnapshot(work) {
    const { panel } = this;
    const before = panel.snapshots.length;
    await work();
    await eventually(() => assert.ok(panel.snapshots.length > before, JSON.stringify(panel.status)), 20_000);
  }

  /** Calls one of the view's ProgramActions, and waits for the resulting snapshot. */
  runAction = (name, ...args) => this.waitForSnapshot(() => this.panel.actions[name](...args));

  /** Sends `next` or `continue`, and waits until the editor has selected the next pause. */
  async run(command) {
    const { session, frame } = this.sessions.selectedFrame();
    await session.customRequest(command, { threadId: frame.threadId });
    await eventually(() => assert.notEqual(this.sessions.selectedFrame().frame.frameId, frame.frameId));
  }

  /** Selects the neighbouring stack frame. `direction` is `Down` or `Up`. */
  async selectFrame(direction) {
    const { frameId } = this.sessions.selectedFrame().frame;
    await vscode.commands.executeCommand(`workbench.action.debug.callStack${direction}`);
    await eventually(() => assert.notEqual(this.sessions.selectedFrame().frame.frameId, frameId));
  }

  async end() {
    this.panel?.dispose();
    this.controller.dispose();
    this.sessions.dispose();
    await cleanUp();
  }
}
