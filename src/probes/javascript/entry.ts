/** The bundle that a debugger evaluates in the paused program. */
import type { LoadModule } from './engine/load-session.ts';
import { enterNode, enterRealm } from './environment.ts';
import { RemoteProbe } from './remote-probe.ts';

export interface Installer {
  /** By which the debugger can find every function on the heap. */
  functionPrototype(): object;
  inNode(global: object, firstSerial: number, load: LoadModule, analysisSource: string): RemoteProbe;
  /** Gives the path of a replaced built-in in place of a probe. Then try again, with the heap's functions. */
  inRealm(
    global: object,
    firstSerial: number,
    describe: unknown,
    functions?: ArrayLike<unknown>,
  ): RemoteProbe | string;
}

/** Declared by the code that this bundle is pasted into. */
declare const exported: { value: Installer };

exported.value = {
  functionPrototype: () => ((() => undefined) as unknown as { __proto__: object }).__proto__,
  inNode: (global, firstSerial, load, analysisSource) =>
    new RemoteProbe(enterNode(global, load, analysisSource, 'Node'), firstSerial),
  inRealm(global, firstSerial, describe, functions) {
    const environment = enterRealm({ global, describe, isFresh: false, functions });
    return typeof environment === 'string' ? environment : new RemoteProbe(environment, firstSerial);
  },
};
