import type { DebugProtocol } from '@vscode/debugprotocol';
import type { Protocol } from 'devtools-protocol';
import { messageOf, UserError } from '../../../common/user-error.ts';
import { evaluate, rowsOf, scopesOf } from '../../dap/frames.ts';
import type { AdapterSession } from '../../debuggee.ts';
import type { SourceMapRenames } from '../paused-frame.ts';

/** Extracts from js-debug the variable renames that it has derived from the source map, for one frame. */
export class JsDebugRenames implements SourceMapRenames {
  private readonly namesByScope = new Map<number, Promise<ReadonlyMap<string, string>>>();

  constructor(
    private readonly session: AdapterSession,
    private readonly stackFrame: DebugProtocol.StackFrame,
    private readonly callFrame: Protocol.Debugger.CallFrame,
  ) {}

  /** A minifier reuses an outer variable's name where that variable is unused, so the reverse mapping is checked. */
  async compiledNameOf(sourceName: string): Promise<string> {
    const compiledName = await this.askJsDebugForCompiledName(sourceName);
    if (compiledName === sourceName) return sourceName;
    for (const [index, { type }] of this.callFrame.scopeChain.entries()) {
      const actualSourceName =
        type === 'global' ? undefined : (await this.sourceNamesOf(index)).get(compiledName);
      if (actualSourceName === sourceName) break;
      if (actualSourceName === undefined) continue;
      throw new UserError(
        `${sourceName} cannot be read in this frame: the minifier gave its name to ${actualSourceName}. ` +
          `Select a frame that declares or uses ${sourceName}.`,
      );
    }
    return compiledName;
  }

  sourceNamesOf(scopeIndex: number): Promise<ReadonlyMap<string, string>> {
    const names = this.namesByScope.get(scopeIndex) ?? this.listNames(scopeIndex);
    this.namesByScope.set(scopeIndex, names);
    return names;
  }

  /**
   * js-debug has no request for renames, but it applies them to any expression that it evaluates. The TypeError for
   * `someFunction in 0` quotes the rewritten function, without reading the variable or calling a built-in. The
   * message is thrown so that V8 leaves the frame's variables alone: see `PausedFrame.evaluateBox`.
   */
  private async askJsDebugForCompiledName(sourceName: string): Promise<string> {
    const expression = `try { (() => ${sourceName}) in 0 } catch (identityGraphError) { throw identityGraphError.message }`;
    const args = { expression, frameId: this.stackFrame.id, context: 'copy' };
    const thrown = await evaluate(this.session, args).then(() => '', messageOf);
    return /=> \(?typeof (\S+) !==/.exec(thrown)?.[1] ?? sourceName;
  }

  /** A scope's row is labelled with the source name, and its `evaluateName` is the compiled one. */
  private async listNames(scopeIndex: number): Promise<ReadonlyMap<string, string>> {
    const scopes = await scopesOf(this.session, this.stackFrame.id);
    // Avoid listing a scope needlessly: js-debug previews its values, which can run their `toString`.
    if (this.isUnmapped(scopes)) return new Map();
    const variablesReference = scopes[scopeIndex]?.variablesReference ?? 0;
    const variables = await rowsOf(this.session, { variablesReference });
    return new Map(variables.map(({ name, evaluateName }) => [evaluateName ?? name, name]));
  }

  /** Whether js-debug shows the frame and its scopes at V8's own positions, as it does when there is no source map. */
  private isUnmapped(scopes: DebugProtocol.Scope[]): boolean {
    const isAt = (location: Protocol.Debugger.Location | undefined, line?: number, column?: number) =>
      !location || (location.lineNumber + 1 === line && (location.columnNumber ?? 0) + 1 === column);
    return (
      isAt(this.callFrame.location, this.stackFrame.line, this.stackFrame.column) &&
      this.callFrame.scopeChain.every(({ startLocation, endLocation }, index) => {
        const { line, column, endLine, endColumn } = scopes[index] ?? {};
        return isAt(startLocation, line, column) && isAt(endLocation, endLine, endColumn);
      })
    );
  }
}
