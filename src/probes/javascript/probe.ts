import { IdentityTable } from '../../tables/identity-table.ts';
import { hasStackHook, isProxy, withProxyTest } from './builtins/is-proxy.ts';
import { chooseDescribe, natives, weakLookup } from './builtins/natives.ts';
import { isObject, ownValue } from './builtins/reflect.ts';
import { Quirks } from './engine/hazards.ts';
import { NodeEngine } from './engine/node-engine.ts';
import type { Environment } from './environment.ts';
import { Examiner, type Knowledge } from './examiner.ts';
import { AddedProperties } from './read/added-properties.ts';
import { ClosedObjects } from './read/closed.ts';
import { Namesakes } from './read/lineage.ts';
import { Walk, type Root, type WalkOptions } from './walk.ts';

/** An identity table that leans on none of the program's built-ins. */
export function newTable(first: number): IdentityTable {
  return new IdentityTable({ first, last: 2 ** 53 - 1, store: weakLookup() });
}

/** Walks values and numbers their objects. It holds none of them between walks. */
export class Probe {
  readonly knowledge: Knowledge;
  private readonly symbols = newTable(1);
  private readonly engine: NodeEngine | undefined;

  constructor(
    private readonly environment: Environment,
    readonly table: IdentityTable,
  ) {
    const { global, node, canEnterRuntime } = environment;
    const quirks = new Quirks();
    const closed = new ClosedObjects(global);
    this.knowledge = {
      canEnterRuntime,
      closed,
      addedProperties: new AddedProperties(),
      classesWithoutWeakMaps: weakLookup(),
      quirks,
      namesakes: new Namesakes(),
      surprises: undefined,
      sources: node?.sources,
    };
    this.engine = node?.runtime && new NodeEngine(node.runtime, node.sources, quirks);
  }

  startWalk(roots: ArrayLike<Root>, options: WalkOptions): Walk {
    const { environment, knowledge, table, symbols } = this;
    chooseDescribe();
    knowledge.quirks.listingCallsStackHook = environment.node?.runtimeName === 'Bun' && this.hasStackHook();
    const cache = environment.node?.moduleCache;
    withProxyTest(() => isObject(cache) && !isProxy(cache) && knowledge.closed.addModules(cache));
    return new Walk(new Examiner(knowledge), { global: environment.global, table, symbols }, options, roots);
  }

  /** Takes the walk to the end of its slice, or else gives true: its questions need an engine from outside. */
  advance(walk: Walk): boolean {
    return walk.advance() && !this.engine?.drive(walk);
  }

  /** Readies the quirks for an inspector outside the process, which cannot be kept from formatting stacks. */
  expectOutsideInspector(): void {
    this.knowledge.quirks.callsStackHook = this.hasStackHook();
  }

  private hasStackHook(): boolean {
    const errorClass = ownValue(this.environment.global, 'Error');
    return hasStackHook(isObject(errorClass) ? errorClass : natives.Error);
  }
}
