import type { Protocol } from 'devtools-protocol';
import { UserError } from '../../common/user-error.ts';
import type { SourceLocation } from '../../graph/snapshot/pause-json.ts';
import { HIDDEN_SCRIPT } from '../../probes/javascript/inspector/hidden-properties.ts';
import type { RemoteProbe, ValueBox } from '../../probes/javascript/remote-probe.ts';
import { freeVariables } from '../../probes/javascript/source/source-analysis.ts';
import { evaluationError, sideEffectError } from '../errors.ts';
import { Handle, PAUSE_GROUP, exceptionMessageOf } from './handle.ts';
import type { Inspector } from './inspector.ts';

const EVALUATION_TIMEOUT_MS = 10_000;
const COMMON_JS_PARAMETERS = ['exports', 'require', 'module', '__filename', '__dirname'];

/** Translates between variable names in the user's source and in the running code, which may be minified. */
export interface SourceMapRenames {
  compiledNameOf(sourceName: string): Promise<string>;
  /** Maps compiled names to source names, for one scope of the frame's scope chain. */
  sourceNamesOf(scopeIndex: number): Promise<ReadonlyMap<string, string>>;
}

export interface FrameVariable {
  sourceName: string;
  compiledName: string;
}

/** One V8 call frame during one pause, in which expressions can be evaluated and variables read. */
export class PausedFrame {
  constructor(
    readonly inspector: Inspector,
    readonly pause: Protocol.Debugger.PausedEvent,
    readonly callFrame: Protocol.Debugger.CallFrame,
    readonly location: SourceLocation | undefined,
    private readonly renames?: SourceMapRenames,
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
    const compiled = await Promise.all(names.map((name) => renames!.compiledNameOf(name)));
    const parameters = names.filter((name, index) => name !== compiled[index]);
    const values = compiled.filter((name, index) => name !== names[index]);
    let code = `[(${text}\n)]`;
    // Binding the source names around the expression leaves its own scopes and property names alone.
    if (parameters.length > 0) code = `((${parameters.join()}) => ${code})(${values.join()})`;
    const result = await this.evaluateBox(code, sideEffects === 'refused');
    if (typeof result !== 'string') return result;
    if (result.startsWith('EvalError: Possible side-effect')) throw sideEffectError(expression);
    throw evaluationError(expression, result);
  }

  /** Returns undefined for a variable whose declaration has not run yet. */
  async readVariable({ compiledName }: FrameVariable): Promise<Handle<ValueBox> | undefined> {
    const result = await this.evaluateBox(`[${compiledName}]`, false);
    return typeof result === 'string' ? undefined : result;
  }

  /** `local` means the function's variables, or the file's at top level. `all` means every non-global scope. */
  async listVariables(probe: Handle<RemoteProbe>, extent: 'local' | 'all'): Promise<FrameVariable[]> {
    const { scopeChain, this: receiver } = this.callFrame;
    if (scopeChain.length === 0 && extent === 'local') {
      throw new UserError(
        "This version of Node does not list the variables of a class's static block. Name one, or use Node 22 or later.",
      );
    }
    const outermost = scopeChain.findIndex(({ type }) => ['local', 'module', 'script'].includes(type));
    const scopes = [...scopeChain.entries()].filter(
      ([index, { type }]) =>
        type !== 'global' && type !== 'with' && (extent === 'all' || outermost < 0 || index <= outermost),
    );
    const chosenScopes = scopes.map(([, scope]) => scope);
    const names = await listNames(probe, chosenScopes);
    const seenCompiledNames = new Set<string>();
    const visible = new Map<string, FrameVariable>();
    // Node wraps each CommonJS file in a function, whose parameters and `this` are not the user's variables.
    let isFileWrapper = false;
    for (const [position, [index]] of scopes.entries()) {
      const isWrapper = COMMON_JS_PARAMETERS.every((name) => names[position]!.includes(name));
      isFileWrapper ||= isWrapper && index === outermost;
      const sourceNames = await this.renames?.sourceNamesOf(index);
      for (const compiledName of names[position]!) {
        if (seenCompiledNames.has(compiledName)) continue;
        if (isWrapper && COMMON_JS_PARAMETERS.includes(compiledName)) continue;
        seenCompiledNames.add(compiledName);
        const sourceName = sourceNames?.get(compiledName) ?? compiledName;
        // A minifier gives a shadowed variable a name of its own, but the source can see only the inner variable.
        if (!visible.has(sourceName)) visible.set(sourceName, { sourceName, compiledName });
      }
    }
    const hasOwnThis =
      receiver.objectId && !isFileWrapper && !['global', 'Window'].includes(receiver.className ?? '');
    return [...visible.values(), ...(hasOwnThis ? [{ sourceName: 'this', compiledName: 'this' }] : [])];
  }

  /** Whether a scope inside the one at `scopeIndex` declares a variable of the same name. */
  async isShadowed(probe: Handle<RemoteProbe>, compiledName: string, scopeIndex: number): Promise<boolean> {
    const innerScopes = this.callFrame.scopeChain.slice(0, scopeIndex);
    // The object of a `with` block may be a proxy, so its names cannot be listed safely.
    if (innerScopes.some(({ type }) => type === 'with')) return true;
    return (await listNames(probe, innerScopes)).flat().includes(compiledName);
  }

  /**
   * Evaluates `code`, which must produce a box. Returns that box, or an error message.
   *
   * After an evaluation that ends normally, V8 writes its copies of the frame's variables back. That sets a `let`
   * whose declaration has not been reached to undefined, and does the same to `this` before `super()`, which then
   * fails. After an evaluation that throws, V8 writes nothing back, so the box is thrown instead of returned.
   */
  private async evaluateBox(code: string, throwOnSideEffect: boolean): Promise<Handle<ValueBox> | string> {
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
        return exceptionMessageOf(exceptionDetails);
      return result.subtype === 'array'
        ? new Handle(this.inspector, result.objectId!)
        : 'it is not one expression';
    } catch (error) {
      if (!this.isCurrent || !/terminated/.test(String(error))) throw error;
      return `it was stopped after ${EVALUATION_TIMEOUT_MS / 1000} seconds`;
    }
  }
}

/** Returns the names of the variables in each scope. */
async function listNames(probe: Handle<RemoteProbe>, scopes: Protocol.Debugger.Scope[]): Promise<string[][]> {
  const objects = scopes.map(({ object }) => new Handle(probe.inspector, object.objectId!));
  return JSON.parse(await probe.call('variableNamesOf', objects)) as string[][];
}
