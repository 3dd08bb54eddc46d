import type { DebugProtocol } from '@vscode/debugprotocol';
import type { Protocol } from 'devtools-protocol';
import { messageOf, UserError } from '../../common/user-error.ts';
import type { AdapterSession } from '../debuggee.ts';
import type { Renames } from './paused-frame.ts';

/** The renames that js-debug has worked out from the source map, at one frame. */
export class JsDebugRenames implements Renames {
  private readonly namesByScope = new Map<number, Promise<ReadonlyMap<string, string>>>();

  constructor(
    private readonly session: AdapterSession,
    private readonly shown: DebugProtocol.StackFrame,
    private readonly running: Protocol.Debugger.CallFrame,
  ) {}

  /** A minifier reuses the name of an outer variable wherever that is not needed, so the way back is checked too. */
  async compiledName(sourceName: string): Promise<string> {
    const compiledName = await this.rewritten(sourceName);
    if (compiledName === sourceName) return sourceName;
    for (const [index, { type }] of this.running.scopeChain.entries()) {
      const owner = type === 'global' ? undefined : (await this.sourceNames(index)).get(compiledName);
      if (owner === sourceName) break;
      if (owner === undefined) continue;
      throw new UserError(
        `${sourceName} cannot be read in this frame: the minifier gave its name to ${owner}. ` +
          `Select a frame that declares or uses ${sourceName}.`,
      );
    }
    return compiledName;
  }

  sourceNames(scope: number): Promise<ReadonlyMap<string, string>> {
    const names = this.namesByScope.get(scope) ?? this.listNames(scope);
    this.namesByScope.set(scope, names);
    return names;
  }

  /**
   * js-debug has no request for this, but it rewrites a renamed variable in any expression that it evaluates. The
   * error for `function in 0` quotes the rewritten function, and neither the variable nor a built-in is touched.
   * The message is thrown, so that V8 leaves the frame's variables alone: see `PausedFrame.run`.
   */
  private async rewritten(sourceName: string): Promise<string> {
    const expression = `try { (() => ${sourceName}) in 0 } catch (identityGraphError) { throw identityGraphError.message }`;
    const request = { expression, frameId: this.shown.id, context: 'copy' };
    const thrown = await this.session.request('evaluate', request).then(() => '', messageOf);
    return /=> \(?typeof (\S+) !==/.exec(thrown)?.[1] ?? sourceName;
  }

  /** A scope's row is labelled with the source name, and its `evaluateName` is the compiled one. */
  private async listNames(scope: number): Promise<ReadonlyMap<string, string>> {
    const { session } = this;
    const { scopes } = await session.request<DebugProtocol.ScopesResponse['body']>('scopes', {
      frameId: this.shown.id,
    });
    // Listing a scope makes js-debug preview its values, which can run their `toString`.
    if (this.runsAsWritten(scopes)) return new Map();
    const { variables } = await session.request<DebugProtocol.VariablesResponse['body']>('variables', {
      variablesReference: scopes[scope]?.variablesReference ?? 0,
    });
    return new Map(variables.map(({ name, evaluateName }) => [evaluateName ?? name, name]));
  }

  /** Whether the frame and its scopes are shown just where they run, as they are with no source map. */
  private runsAsWritten(scopes: DebugProtocol.Scope[]): boolean {
    const isAt = (place: Protocol.Debugger.Location | undefined, line?: number, column?: number) =>
      !place || (place.lineNumber + 1 === line && (place.columnNumber ?? 0) + 1 === column);
    return (
      isAt(this.running.location, this.shown.line, this.shown.column) &&
      this.running.scopeChain.every(({ startLocation, endLocation }, index) => {
        const { line, column, endLine, endColumn } = scopes[index] ?? {};
        return isAt(startLocation, line, column) && isAt(endLocation, endLine, endColumn);
      })
    );
  }
}
