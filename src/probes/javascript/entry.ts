/** The bundle that a debugger evaluates in the paused program. */
import { setUpInNode, setUpInRealm } from './environment.ts';
import type { LoadModule } from './inspector/node-session.ts';
import { RemoteProbe } from './remote-probe.ts';

export interface ProbeInstaller {
  /** By which the debugger can find every function on the heap. */
  functionPrototype(): object;
  installInNode(global: object, firstSerial: number, load: LoadModule, analysisSource: string): RemoteProbe;
  /** Gives the path of a replaced built-in in place of a probe. Then try again, with the heap's functions. */
  installInRealm(
    global: object,
    firstSerial: number,
    getDescriptor: unknown,
    functions?: ArrayLike<unknown>,
  ): RemoteProbe | string;
}

/** Declared by the code that this bundle is pasted into. */
declare const exported: { value: ProbeInstaller };

exported.value = {
  functionPrototype: () => ((() => undefined) as unknown as { __proto__: object }).__proto__,
  installInNode: (global, firstSerial, load, analysisSource) =>
    new RemoteProbe(setUpInNode(global, load, analysisSource, 'Node'), firstSerial),
  installInRealm(global, firstSerial, getDescriptor, functions) {
    const environment = setUpInRealm({ global, getDescriptor, isFresh: false, functions });
    return typeof environment === 'string' ? environment : new RemoteProbe(environment, firstSerial);
  },
};
