import type { DebugProtocol as Dap } from '@vscode/debugprotocol';
import { UserError } from '../../common/user-error.ts';
import type { DapFrame, VariableRow } from '../debuggee.ts';

/** The argument that the editor passes to a command in the context menu of Variables or Watch. */
export interface ClickedRow {
  sessionId: string;
  /** The parent scope, row or watch. A watch's own row has no container. */
  container?: { variablesReference: number } | { expression: string };
  variable: Dap.Variable;
}

/** A scope or a row. A node's parent never changes, so the nodes form a tree even if the value is cyclic. */
interface TreeNode {
  frame: DapFrame;
  origin: VariableRow['origin'];
  variable?: Dap.Variable;
  parent?: TreeNode;
  /** The child rows that the adapter has listed so far, the newest last. */
  children: TreeNode[];
}

/**
 * Rebuilds the trees of Variables and Watch from one session's DAP traffic, to find the full path of a clicked row.
 * A menu command receives only the row and its container, and the row's `evaluateName` often leads to another object.
 */
export class RowTracker {
  private readonly requests = new Map<number, Dap.Request>();
  private readonly frames = new Map<number, { frame: DapFrame; stackFrame: Dap.StackFrame }>();
  private readonly watches = new Map<string, TreeNode>();
  /** Keyed by `variablesReference`. If an adapter reuses a reference for the same object, any path to it is correct. */
  private readonly containers = new Map<number, TreeNode>();
  /**
   * Keyed by frame id and `variablesReference`. lldb-dap uses the same references for the scopes of every frame, and
   * takes them to mean the frame whose scopes were requested last. So responses use `containers`, and clicks use this.
   */
  private readonly scopes = new Map<string, TreeNode>();

  onRequest(request: Dap.Request): void {
    if (['stackTrace', 'scopes', 'variables', 'setVariable', 'evaluate'].includes(request.command))
      this.requests.set(request.seq, request);
  }

  onResponse(response: Dap.Response): void {
    const request = this.requests.get(response.request_seq);
    this.requests.delete(response.request_seq);
    if (!request) return;
    if (!response.success || !response.body) return this.recordFailure(request);
    const exchange = [request.arguments, response.body] as [never, never];
    if (request.command === 'stackTrace') this.recordStack(...exchange);
    else if (request.command === 'scopes') this.recordScopes(...exchange);
    else if (request.command === 'variables') this.recordVariables(...exchange);
    else if (request.command === 'setVariable') this.recordAssignment(...exchange);
    else this.recordEvaluation(...exchange);
  }

  /** Drops the frames and rows of a thread that has resumed, or of all threads. */
  invalidate(threadId?: number): void {
    const hasResumed = (frame: DapFrame) => threadId === undefined || frame.threadId === threadId;
    for (const [id, entry] of this.frames) {
      if (hasResumed(entry.frame)) this.frames.delete(id);
      // Stepping one thread may run the others without notice, so replace their frame objects, which key cached roots.
      else entry.frame = { ...entry.frame };
    }
    for (const nodes of [this.watches, this.containers, this.scopes] as Map<unknown, TreeNode>[])
      for (const [key, node] of nodes) if (hasResumed(node.frame)) nodes.delete(key);
  }

  /** Returns the single object that represents the frame during this pause, or undefined if its thread has resumed. */
  canonicalFrame({ threadId, frameId }: DapFrame): DapFrame | undefined {
    const frame = this.frames.get(frameId)?.frame;
    return frame?.threadId === threadId ? frame : undefined;
  }

  cachedStackFrame(frameId: number): Dap.StackFrame | undefined {
    return this.frames.get(frameId)?.stackFrame;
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
    for (let current: TreeNode | undefined = node; current?.variable; current = current.parent)
      path.push(current.variable);
    const frame = this.canonicalFrame(node.frame) ?? node.frame;
    return { frame, row: { origin: node.origin, path: path.reverse() } };
  }

  private nodeOf({ container, variable }: ClickedRow, selectedFrameId?: number): TreeNode | undefined {
    if (!container) return this.watches.get(variable.name);
    const parent =
      'expression' in container
        ? this.watches.get(container.expression)
        : (this.scopes.get(scopeKeyOf(selectedFrameId, container.variablesReference)) ??
          this.containers.get(container.variablesReference));
    if (!parent) return undefined;
    // The editor groups a long array into "[0..99]" rows, which have the array's own reference.
    if (this.containers.get(variable.variablesReference) === parent && /^\[\d+\.\.\d+\]$/.test(variable.name))
      return parent;
    // The editor replaces a lazy row with its only child.
    const shown = parent.children.flatMap((child) =>
      child.variable?.presentationHint?.lazy ? [child, ...child.children] : [child],
    );
    // Prefer the recorded row, since the menu's copy lacks the type and the presentation hint. There may be none,
    // if the row was recorded under another frame.
    return shown.findLast((node) => isSameRow(node.variable!, variable)) ?? createChild(parent, variable);
  }

  /** A watch that fails in this frame must not resolve to its result in another frame. */
  private recordFailure(request: Dap.Request) {
    if (request.command !== 'evaluate') return;
    const { expression, context } = request.arguments as Dap.EvaluateArguments;
    if (context === 'watch') this.watches.delete(expression);
  }

  private recordStack({ threadId }: Dap.StackTraceArguments, body: Dap.StackTraceResponse['body']) {
    for (const stackFrame of body.stackFrames) {
      const frame = { threadId, frameId: stackFrame.id };
      this.frames.set(stackFrame.id, { frame: this.canonicalFrame(frame) ?? frame, stackFrame });
    }
  }

  private recordScopes({ frameId }: Dap.ScopesArguments, body: Dap.ScopesResponse['body']) {
    const frame = this.frames.get(frameId)?.frame;
    if (!frame) return;
    for (const scope of body.scopes) {
      const key = scopeKeyOf(frameId, scope.variablesReference);
      // A scope that is requested again keeps its recorded rows.
      const node = this.scopes.get(key) ?? { frame, origin: { kind: 'scope', scope }, children: [] };
      this.scopes.set(key, node);
      this.addContainer(scope.variablesReference, node);
    }
  }

  /** After Set Value, the editor replaces the row with the response and does not list the container again. */
  private recordAssignment(
    { variablesReference, name }: Dap.SetVariableArguments,
    body: Dap.SetVariableResponse['body'],
  ) {
    const siblings = this.containers.get(variablesReference)?.children;
    const oldRow = siblings?.findLast(({ variable }) => variable?.name === name)?.variable;
    if (!oldRow) return;
    const { evaluateName, presentationHint } = oldRow;
    const row = { name, evaluateName, presentationHint, variablesReference: 0, ...body };
    this.recordVariables({ variablesReference }, { variables: [row] });
  }

  private recordVariables(args: Dap.VariablesArguments, body: Dap.VariablesResponse['body']) {
    const parent = this.containers.get(args.variablesReference);
    if (!parent) return;
    for (const variable of body.variables) {
      const child = createChild(parent, variable);
      parent.children.push(child);
      this.addContainer(variable.variablesReference, child);
    }
  }

  private recordEvaluation(args: Dap.EvaluateArguments, body: Dap.EvaluateResponse['body']) {
    const { expression, context, frameId } = args;
    const frame = frameId === undefined ? undefined : this.frames.get(frameId)?.frame;
    if (!frame || context !== 'watch') return;
    const { result, ...details } = body;
    const variable = { ...details, name: expression, value: result };
    const node: TreeNode = { frame, origin: { kind: 'watch', expression }, variable, children: [] };
    this.watches.set(expression, node);
    this.addContainer(body.variablesReference, node);
  }

  private addContainer(reference: number, node: TreeNode) {
    if (reference > 0) this.containers.set(reference, node);
  }
}

function scopeKeyOf(frameId: number | undefined, reference: number): string {
  return `${frameId} ${reference}`;
}

function createChild(parent: TreeNode, variable: Dap.Variable): TreeNode {
  return { ...parent, parent, variable, children: [] };
}

function isSameRow(listed: Dap.Variable, clicked: Dap.Variable): boolean {
  if (listed.variablesReference !== clicked.variablesReference || listed.name !== clicked.name) return false;
  return listed.variablesReference > 0 || listed.value === clicked.value;
}
