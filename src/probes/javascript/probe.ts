import { IdentityTable } from '../../tables/identity-table.ts';
import { hasStackHook, withProxyTest } from './builtins/is-proxy.ts';
import { chooseDescriptorReader, natives } from './builtins/natives.ts';
import { isNonProxyObject, isObject, ownValue } from './builtins/reflect.ts';
import { newWeakMap } from './builtins/safe-collections.ts';
import type { ProbeEnvironment } from './environment.ts';
import { ObjectExaminer, ProbeState } from './examiner.ts';
import { InProcessInspector } from './inspector/in-process-inspector.ts';
import { UnopenedObjects } from './read/unopened.ts';
import { ProbeWalk, type ProbeRoot, type ProbeWalkOptions } from './walk.ts';

/** Creates an identity table that uses none of the program's built-ins. */
export function newIdentityTable(first: number): IdentityTable {
  return new IdentityTable({ first, last: 2 ** 53 - 1, store: newWeakMap() });
}

/**
 * The part of Identity Graph that runs inside a JavaScript program. It starts walks (walk.ts) and keeps the
 * serial numbers from one walk to the next, without keeping any object alive. The library calls it directly,
 * and a debugger calls it through RemoteProbe.
 *
 * The probe must never run the program's code, which includes getters, proxy traps and patched built-ins.
 * That is why this folder uses index loops and the helpers in builtins/, and no ordinary method or iterator.
 */
export class JavaScriptProbe {
  readonly state: ProbeState;
  private readonly symbols = newIdentityTable(1);
  private readonly inspector: InProcessInspector | undefined;

  constructor(
    private readonly environment: ProbeEnvironment,
    readonly table: IdentityTable,
  ) {
    const { global, node, canReadNodeObjects } = environment;
    this.state = new ProbeState(new UnopenedObjects(global), canReadNodeObjects, node?.sources);
    this.inspector = node?.runtime && new InProcessInspector(node.runtime, node.sources, this.state.quirks);
  }

  startWalk(roots: ArrayLike<ProbeRoot>, options: ProbeWalkOptions): ProbeWalk {
    const { environment, state, table, symbols } = this;
    chooseDescriptorReader();
    state.quirks.listingCallsStackHook = environment.node?.runtimeName === 'Bun' && this.hasStackHook();
    const cache = environment.node?.moduleCache;
    withProxyTest(() => isNonProxyObject(cache) && state.unopened.addModules(cache));
    const context = { global: environment.global, table, symbols };
    return new ProbeWalk(new ObjectExaminer(state), context, options, roots);
  }

  /** Runs the walk to the end of its slice. Returns true if it stopped early for an external inspector. */
  advance(walk: ProbeWalk): boolean {
    return walk.advance() && !this.inspector?.drive(walk);
  }

  /** Updates the quirks for an inspector outside the process, which we cannot stop from formatting stacks. */
  prepareForExternalInspector(): void {
    this.state.quirks.callsStackHook = this.hasStackHook();
  }

  private hasStackHook(): boolean {
    const errorClass = ownValue(this.environment.global, 'Error');
    return hasStackHook(isObject(errorClass) ? errorClass : natives.Error);
  }
}
