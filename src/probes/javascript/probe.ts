import { IdentityTable } from '../../tables/identity-table.ts';
import { hasStackHook, isProxy, withProxyTest } from './builtins/is-proxy.ts';
import { chooseDescriptorReader, natives, newWeakMap } from './builtins/natives.ts';
import { isObject, ownValue } from './builtins/reflect.ts';
import type { ProbeEnvironment } from './environment.ts';
import { ObjectExaminer, type ProbeState } from './examiner.ts';
import { InProcessInspector } from './inspector/in-process-inspector.ts';
import { InspectorQuirks } from './inspector/quirks.ts';
import { AddedProperties } from './read/added-properties.ts';
import { ClassNumbers } from './read/prototype-info.ts';
import { UnopenedObjects } from './read/unopened.ts';
import { ProbeWalk, type ProbeRoot, type ProbeWalkOptions } from './walk.ts';

/** An identity table that leans on none of the program's built-ins. */
export function newIdentityTable(first: number): IdentityTable {
  return new IdentityTable({ first, last: 2 ** 53 - 1, store: newWeakMap() });
}

/** Walks values and numbers their objects. It holds none of them between walks. */
export class JavaScriptProbe {
  readonly state: ProbeState;
  private readonly symbols = newIdentityTable(1);
  private readonly inspector: InProcessInspector | undefined;

  constructor(
    private readonly environment: ProbeEnvironment,
    readonly table: IdentityTable,
  ) {
    const { global, node, canReadNodeObjects } = environment;
    const quirks = new InspectorQuirks();
    const unopened = new UnopenedObjects(global);
    this.state = {
      canReadNodeObjects,
      unopened,
      addedProperties: new AddedProperties(),
      classesWithoutWeakMaps: newWeakMap(),
      quirks,
      classNumbers: new ClassNumbers(),
      alwaysInspect: undefined,
      sources: node?.sources,
    };
    this.inspector = node?.runtime && new InProcessInspector(node.runtime, node.sources, quirks);
  }

  startWalk(roots: ArrayLike<ProbeRoot>, options: ProbeWalkOptions): ProbeWalk {
    const { environment, state, table, symbols } = this;
    chooseDescriptorReader();
    state.quirks.listingCallsStackHook = environment.node?.runtimeName === 'Bun' && this.hasStackHook();
    const cache = environment.node?.moduleCache;
    withProxyTest(() => isObject(cache) && !isProxy(cache) && state.unopened.addModules(cache));
    return new ProbeWalk(
      new ObjectExaminer(state),
      { global: environment.global, table, symbols },
      options,
      roots,
    );
  }

  /** Takes the walk to the end of its slice, or else gives true: its questions need an engine from outside. */
  advance(walk: ProbeWalk): boolean {
    return walk.advance() && !this.inspector?.drive(walk);
  }

  /** Readies the quirks for an inspector outside the process, which cannot be kept from formatting stacks. */
  prepareForExternalInspector(): void {
    this.state.quirks.callsStackHook = this.hasStackHook();
  }

  private hasStackHook(): boolean {
    const errorClass = ownValue(this.environment.global, 'Error');
    return hasStackHook(isObject(errorClass) ? errorClass : natives.Error);
  }
}
