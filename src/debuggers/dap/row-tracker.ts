import type { DebugProtocol } from '@vscode/debugprotocol';
import { UserError } from '../../common/user-error.ts';
import type { DapFrame, VariableRow } from '../debuggee.ts';

/** What the editor passes to a command of the Variables or Watch menu. */
export interface ClickedRow {
  sessionId: string;
  /** The scope, row or watch above. A watch's own row has none. */
  container?: { variablesReference: number } | { expression: string };
  variable: DebugProtocol.Variable;
}

/** A scope or a row. Its link upwards never changes, so a cyclic value makes no cycle here. */
interface TreeNode {
  frame: DapFrame;
  origin: VariableRow['origin'];
  variable?: DebugProtocol.Variable;
  parent?: TreeNode;
  /** The rows listed under it so far, the newest last. */
  children: TreeNode[];
}

/**
 * Learns from one session's requests and responses where each row of Variables and Watch hangs. A menu names
 * only a row and its container, and the row's `evaluateName` often leads to another object.
 */
export class RowTracker {
  private readonly requests = new Map<number, DebugProtocol.Request>();
  private readonly frames = new Map<number, { frame: DapFrame; listing: DebugProtocol.StackFrame }>();
  private readonly watches = new Map<string, TreeNode>();
  /** By `variablesReference`. Where an adapter gives one object one reference, any way to it will do. */
  private readonly containers = new Map<number, TreeNode>();
  /**
   * By frame id and `variablesReference`. lldb-dap gives every frame's scopes the same references, and lists the frame
   * whose scopes were asked for last. So `containers` says where a listing belongs, and this says where a click does.
   */
  private readonly scopes = new Map<string, TreeNode>();

  onRequest(request: DebugProtocol.Request): void {
    if (['stackTrace', 'scopes', 'variables', 'setVariable', 'evaluate'].includes(request.command))
      this.requests.set(request.seq, request);
  }

  onResponse(response: DebugProtocol.Response): void {
    const request = this.requests.get(response.request_seq);
    this.requests.delete(response.request_seq);
    if (!request) return;
    if (!response.success || !response.body) return this.sawFailure(request);
    const exchange = [request.arguments, response.body] as [never, never];
    if (request.command === 'stackTrace') this.sawStack(...exchange);
    else if (request.command === 'scopes') this.sawScopes(...exchange);
    else if (request.command === 'variables') this.sawVariables(...exchange);
    else if (request.command === 'setVariable') this.sawAssignment(...exchange);
    else this.sawEvaluation(...exchange);
  }

  /** Drops the rows of a thread that ran, or of all threads. */
  invalidate(threadId?: number): void {
    const ran = (frame: DapFrame) => threadId === undefined || frame.threadId === threadId;
    for (const [id, listed] of this.frames) {
      if (ran(listed.frame)) this.frames.delete(id);
      // A step of one thread may run the others unannounced, so nothing may be remembered by their Frame objects.
      else listed.frame = { ...listed.frame };
    }
    for (const nodes of [this.watches, this.containers, this.scopes] as Map<unknown, TreeNode>[])
      for (const [key, node] of nodes) if (ran(node.frame)) nodes.delete(key);
  }

  /** The one object that stands for the frame in this pause, or undefined if its thread has run since it was listed. */
  canonicalFrame({ threadId, frameId }: DapFrame): DapFrame | undefined {
    const frame = this.frames.get(frameId)?.frame;
    return frame?.threadId === threadId ? frame : undefined;
  }

  cachedStackFrame(frameId: number): DebugProtocol.StackFrame | undefined {
    return this.frames.get(frameId)?.listing;
  }

  /** `selectedFrameId` is the frame that the Variables view shows. */
  resolve(clicked: ClickedRow, selectedFrameId?: number): { frame: DapFrame; row: VariableRow } {
    const node = this.nodeOf(clicked, selectedFrameId);
    if (!node) {
      throw new UserError(
        `Cannot tell which value the row "${clicked.variable.name}" shows: it failed, or belongs to an earlier pause. ` +
          'Step once and try again, or graph an expression from the Command Palette.',
      );
    }
    const path = [];
    for (let above: TreeNode | undefined = node; above?.variable; above = above.parent)
      path.push(above.variable);
    const frame = this.canonicalFrame(node.frame) ?? node.frame;
    return { frame, row: { origin: node.origin, path: path.reverse() } };
  }

  private nodeOf({ container, variable }: ClickedRow, selectedFrameId?: number): TreeNode | undefined {
    if (!container) return this.watches.get(variable.name);
    const parent =
      'expression' in container
        ? this.watches.get(container.expression)
        : (this.scopes.get(scopeKey(selectedFrameId, container.variablesReference)) ??
          this.containers.get(container.variablesReference));
    if (!parent) return undefined;
    // The editor's own "[0..99]" rows borrow their array's reference.
    if (this.containers.get(variable.variablesReference) === parent && /^\[\d+\.\.\d+\]$/.test(variable.name))
      return parent;
    // The editor shows a lazy row's one child in the row's place.
    const shown = parent.children.flatMap((child) =>
      child.variable?.presentationHint?.lazy ? [child, ...child.children] : [child],
    );
    // The menu's copy of a row lacks its type and presentation hint. The adapter may have listed it under another frame.
    return shown.findLast((node) => isSameRow(node.variable!, variable)) ?? childOf(parent, variable);
  }

  /** A watch that fails in this frame must not stand for what it gave in another. */
  private sawFailure(request: DebugProtocol.Request) {
    if (request.command !== 'evaluate') return;
    const { expression, context } = request.arguments as DebugProtocol.EvaluateArguments;
    if (context === 'watch') this.watches.delete(expression);
  }

  private sawStack(
    { threadId }: DebugProtocol.StackTraceArguments,
    body: DebugProtocol.StackTraceResponse['body'],
  ) {
    for (const listing of body.stackFrames) {
      const frame = { threadId, frameId: listing.id };
      this.frames.set(listing.id, { frame: this.canonicalFrame(frame) ?? frame, listing });
    }
  }

  private sawScopes({ frameId }: DebugProtocol.ScopesArguments, body: DebugProtocol.ScopesResponse['body']) {
    const frame = this.frames.get(frameId)?.frame;
    if (!frame) return;
    for (const scope of body.scopes) {
      const key = scopeKey(frameId, scope.variablesReference);
      // A scope that is asked for again keeps the rows that were listed under it.
      const node = this.scopes.get(key) ?? { frame, origin: { kind: 'scope', scope }, children: [] };
      this.scopes.set(key, node);
      this.add(scope.variablesReference, node);
    }
  }

  /** After Set Value the editor shows the response in the row's place, without listing its container again. */
  private sawAssignment(
    { variablesReference, name }: DebugProtocol.SetVariableArguments,
    body: DebugProtocol.SetVariableResponse['body'],
  ) {
    const siblings = this.containers.get(variablesReference)?.children;
    const before = siblings?.findLast(({ variable }) => variable?.name === name)?.variable;
    if (!before) return;
    const { evaluateName, presentationHint } = before;
    const row = { name, evaluateName, presentationHint, variablesReference: 0, ...body };
    this.sawVariables({ variablesReference }, { variables: [row] });
  }

  private sawVariables(
    args: DebugProtocol.VariablesArguments,
    body: DebugProtocol.VariablesResponse['body'],
  ) {
    const parent = this.containers.get(args.variablesReference);
    if (!parent) return;
    for (const variable of body.variables) {
      const child = childOf(parent, variable);
      parent.children.push(child);
      this.add(variable.variablesReference, child);
    }
  }

  private sawEvaluation(args: DebugProtocol.EvaluateArguments, body: DebugProtocol.EvaluateResponse['body']) {
    const { expression, context, frameId } = args;
    const frame = frameId === undefined ? undefined : this.frames.get(frameId)?.frame;
    if (!frame || context !== 'watch') return;
    const { result, ...details } = body;
    const variable = { ...details, name: expression, value: result };
    const node: TreeNode = { frame, origin: { kind: 'watch', expression }, variable, children: [] };
    this.watches.set(expression, node);
    this.add(body.variablesReference, node);
  }

  private add(reference: number, node: TreeNode) {
    if (reference > 0) this.containers.set(reference, node);
  }
}

function scopeKey(frameId: number | undefined, reference: number): string {
  return `${frameId} ${reference}`;
}

function childOf(parent: TreeNode, variable: DebugProtocol.Variable): TreeNode {
  return { ...parent, parent, variable, children: [] };
}

function isSameRow(listed: DebugProtocol.Variable, clicked: DebugProtocol.Variable): boolean {
  if (listed.variablesReference !== clicked.variablesReference || listed.name !== clicked.name) return false;
  return listed.variablesReference > 0 || listed.value === clicked.value;
}
