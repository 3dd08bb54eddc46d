/** The entry point of the bundle that debuggers/javascript/install-probe.ts evaluates in a paused program. */
import { setUpInNode, setUpInRealm } from './environment.ts';
import type { LoadModule } from './inspector/node-session.ts';
import { RemoteProbe } from './remote-probe.ts';

export interface ProbeInstaller {
  /** Returns Function.prototype, which the debugger needs to query the heap for every function. */
  functionPrototype(): object;
  installInNode(global: object, firstSerial: number, load: LoadModule, analysisSource: string): RemoteProbe;
  /** Returns the probe, or the path of a replaced built-in. In that case, call again with `functions`. */
  installInRealm(
    global: object,
    firstSerial: number,
    getDescriptor: unknown,
    functions?: ArrayLike<unknown>,
  ): RemoteProbe | string;
}

/** The code that wraps this bundle declares this variable, and reads the installer from it. */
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
