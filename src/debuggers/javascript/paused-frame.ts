import type { Protocol } from 'devtools-protocol';
import { UserError } from '../../common/user-error.ts';
import type { SourceLocation } from '../../graph/snapshot/pause-json.ts';
import { HIDDEN_SCRIPT } from '../../probes/javascript/inspector/hidden-properties.ts';
import type { RemoteProbe, ValueBox } from '../../probes/javascript/remote-probe.ts';
import { freeVariables } from '../../probes/javascript/source/source-analysis.ts';
import { Handle, PAUSE_GROUP, thrownText } from './handle.ts';
import type { Inspector } from './inspector.ts';

const EVALUATION_TIMEOUT_MS = 10_000;
const COMMON_JS_PARAMETERS = ['exports', 'require', 'module', '__filename', '__dirname'];

/** Between the names in the user's source and those in the code that runs, which a minifier may have changed. */
export interface Renames {
  compiledName(sourceName: string): Promise<string>;
  /** Source names by compiled name, in the scope with this index. */
  sourceNames(scope: number): Promise<ReadonlyMap<string, string>>;
}

export interface Variable {
  sourceName: string;
  compiledName: string;
}

/** One frame of one pause. */
export class PausedFrame {
  constructor(
    readonly inspector: Inspector,
    readonly pause: Protocol.Debugger.PausedEvent,
    readonly callFrame: Protocol.Debugger.CallFrame,
    readonly location: SourceLocation | undefined,
    private readonly renames?: Renames,
  ) {}

  get isCurrent(): boolean {
    return this.inspector.pause === this.pause;
  }

  get global(): Handle<object> {
    // Node 20 lists no scopes for a class's static block, so the global object is taken from a frame further out.
    const frames = this.callFrame.scopeChain.length > 0 ? [this.callFrame] : this.pause.callFrames;
    const scope = frames.flatMap(({ scopeChain }) => scopeChain).find(({ type }) => type === 'global');
    if (!scope) throw new UserError('This frame is not JavaScript. Select a JavaScript frame in Call Stack.');
    return new Handle(this.inspector, scope.object.objectId!);
  }

  /** Evaluates an expression written with the names of the user's source. */
  async evaluate(expression: string, sideEffects: 'allowed' | 'refused'): Promise<Handle<ValueBox>> {
    const text = expression.replace(/[\s;]+$/, '');
    const { renames } = this;
    const names = renames ? (freeVariables(text) ?? []) : [];
    const compiled = await Promise.all(names.map((name) => renames!.compiledName(name)));
    const renamed = names.flatMap((name, index) =>
      compiled[index] === name ? [] : [[name, compiled[index]]],
    );
    let code = `[(${text}\n)]`;
    if (renamed.length > 0) {
      // Binding the source names around the expression leaves its own scopes and property names alone.
      code = `((${renamed.map(([name]) => name).join()}) => ${code})(${renamed.map(([, name]) => name).join()})`;
    }
    const outcome = await this.run(code, sideEffects === 'refused');
    if (typeof outcome !== 'string') return outcome;
    if (outcome.startsWith('EvalError: Possible side-effect')) {
      throw new UserError(
        `${expression} may have side effects, so it was not run again. Capture again to run it.`,
      );
    }
    throw new UserError(
      `Cannot evaluate ${expression}: ${outcome}. Check the expression, and the frame that it is for.`,
    );
  }

  /** Undefined for a variable whose declaration has not been reached. */
  async read({ compiledName }: Variable): Promise<Handle<ValueBox> | undefined> {
    const outcome = await this.run(`[${compiledName}]`, false);
    return typeof outcome === 'string' ? undefined : outcome;
  }

  /** The variables of the function itself, or of the file at its top level; or else of every scope but the global. */
  async variables(probe: Handle<RemoteProbe>, reach: 'local' | 'all'): Promise<Variable[]> {
    const { scopeChain, this: receiver } = this.callFrame;
    if (scopeChain.length === 0 && reach === 'local') {
      throw new UserError(
        "This version of Node does not list the variables of a class's static block. Name one, or use Node 22 or later.",
      );
    }
    const outermost = scopeChain.findIndex(({ type }) => ['local', 'module', 'script'].includes(type));
    const scopes = [...scopeChain.entries()].filter(
      ([index, { type }]) =>
        type !== 'global' && type !== 'with' && (reach === 'all' || outermost < 0 || index <= outermost),
    );
    const objects = scopes.map(([, { object }]) => new Handle(this.inspector, object.objectId!));
    const names = JSON.parse(await probe.call('variableNamesOf', objects)) as string[][];
    const variables = new Map<string, Variable>();
    let isFileWrapper = false;
    for (const [position, [index]] of scopes.entries()) {
      const isWrapper = COMMON_JS_PARAMETERS.every((name) => names[position]!.includes(name));
      isFileWrapper ||= isWrapper && index === outermost;
      const sourceNames = await this.renames?.sourceNames(index);
      for (const compiledName of names[position]!) {
        if (variables.has(compiledName) || (isWrapper && COMMON_JS_PARAMETERS.includes(compiledName)))
          continue;
        variables.set(compiledName, {
          compiledName,
          sourceName: sourceNames?.get(compiledName) ?? compiledName,
        });
      }
    }
    const hasOwnThis =
      receiver.objectId && !isFileWrapper && !['global', 'Window'].includes(receiver.className ?? '');
    // A minifier tells apart two variables of one name, of which the source sees only the nearer.
    const visible = new Map<string, Variable>();
    for (const variable of variables.values())
      if (!visible.has(variable.sourceName)) visible.set(variable.sourceName, variable);
    return [...visible.values(), ...(hasOwnThis ? [{ sourceName: 'this', compiledName: 'this' }] : [])];
  }

  /** Whether a scope nearer than the one with this index has a variable of that name. */
  async isShadowed(probe: Handle<RemoteProbe>, compiledName: string, scope: number): Promise<boolean> {
    const nearer = this.callFrame.scopeChain.slice(0, scope);
    // A `with` block's object may be anything, a proxy too.
    if (nearer.some(({ type }) => type === 'with')) return true;
    const objects = nearer.map(({ object }) => new Handle(this.inspector, object.objectId!));
    return (JSON.parse(await probe.call('variableNamesOf', objects)) as string[][])
      .flat()
      .includes(compiledName);
  }

  /**
   * Gives the box that `code` makes, or the text of what it threw.
   *
   * After an evaluation that ends normally, V8 writes its copies of the frame's variables back. That sets a `let`
   * whose declaration has not been reached to undefined, and does the same to `this` before `super()`, which then
   * fails. After an evaluation that throws it writes nothing, so the box is thrown.
   */
  private async run(code: string, throwOnSideEffect: boolean): Promise<Handle<ValueBox> | string> {
    try {
      const { result, exceptionDetails } = await this.inspector.send('Debugger.evaluateOnCallFrame', {
        callFrameId: this.callFrame.callFrameId,
        expression: `throw ${code}${HIDDEN_SCRIPT}`,
        objectGroup: PAUSE_GROUP,
        silent: true,
        throwOnSideEffect,
        timeout: EVALUATION_TIMEOUT_MS,
      });
      const isOurThrow = exceptionDetails?.lineNumber === 0 && exceptionDetails.columnNumber === 0;
      if (exceptionDetails && !(isOurThrow && result.subtype === 'array'))
        return thrownText(exceptionDetails);
      return result.subtype === 'array'
        ? new Handle(this.inspector, result.objectId!)
        : 'it is not one expression';
    } catch (error) {
      if (!this.isCurrent || !/terminated/.test(String(error))) throw error;
      return `it was stopped after ${EVALUATION_TIMEOUT_MS / 1000} seconds`;
    }
  }
}
