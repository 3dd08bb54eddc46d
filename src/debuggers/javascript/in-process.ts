/** Runs the JavaScript probe in the current process, without a debugger. The library is built on this. */
import analysisSource from 'embed:../../probes/javascript/source/source-analysis-entry.ts';
import { SnapshotBuilder } from '../../graph/snapshot/snapshot-builder.ts';
import type { Snapshot } from '../../graph/snapshot/snapshot.ts';
import { isProxy, setProxyTest, withProxyTest } from '../../probes/javascript/builtins/is-proxy.ts';
import { setUpInNode, setUpInRealm, type ProbeEnvironment } from '../../probes/javascript/environment.ts';
import type { LoadModule } from '../../probes/javascript/inspector/node-session.ts';
import { JavaScriptProbe, newIdentityTable } from '../../probes/javascript/probe.ts';
import type { ProbeWalk } from '../../probes/javascript/walk.ts';
import type { IdentityTable } from '../../tables/identity-table.ts';
import { detectBunOrDeno } from './runtime.ts';

const WALK_OPTIONS = { open: [], alwaysInspectCount: 256 };
const NO_INSPECTOR_NOTE =
  'Private fields, captured variables, and the contents of proxies, promises, generators and weak collections ' +
  "can be seen only through Node's inspector, which is not available here.";
const NO_PROXY_TEST_NOTE =
  "This engine cannot tell a proxy from another object, so a proxy's traps may have run.";

const loadModule = (globalThis as { process?: { getBuiltinModule?: LoadModule } }).process?.getBuiltinModule;
// The probe needs this module, which can be loaded safely only before the program patches a built-in.
if (loadModule && process.features.inspector && !detectBunOrDeno()) loadModule('node:inspector');

let environment: ProbeEnvironment | undefined;
let canDetectProxies = true;
const probes = new WeakMap<IdentityTable, JavaScriptProbe>();

export function captureInProcess(
  value: unknown,
  { name, maxObjects, table }: { name: string; maxObjects: number; table: IdentityTable | undefined },
): Snapshot {
  environment ??= setUpEnvironment();
  const probe =
    (table && probes.get(table)) ?? new JavaScriptProbe(environment, table ?? newIdentityTable(1));
  if (table) probes.set(table, probe);
  const walk = probe.startWalk([{ name, form: 'requested', value }], { ...WALK_OPTIONS, maxObjects });
  const builder = new SnapshotBuilder();
  const notes = new Set<string>();
  const finishWalk = (): true => {
    while (!walk.isDone) {
      while (probe.advance(walk)) skipInspections(walk, notes);
      builder.add(walk.takeSlice());
    }
    return true;
  };
  if (!canDetectProxies || !withProxyTest(finishWalk)) {
    notes.add(NO_PROXY_TEST_NOTE);
    finishWalk();
  }
  return builder.build({ language: 'javascript', notes: [...notes] });
}

function setUpEnvironment(): ProbeEnvironment {
  if (loadModule) return setUpInNode(globalThis, loadModule, analysisSource, detectBunOrDeno() ?? 'Node');
  const getDescriptor = Reflect.getOwnPropertyDescriptor;
  // Without a debugger, the original built-ins cannot be recovered, so the current ones are trusted.
  const result = setUpInRealm({ global: globalThis, getDescriptor, isFresh: true, functions: undefined });
  if (typeof result === 'string')
    throw new TypeError(`Identity Graph needs ${result}, which is missing here.`);
  canDetectProxies = 'captureStackTrace' in Error && !!withProxyTest(() => isProxy(new Proxy({}, {})));
  if (!canDetectProxies) setProxyTest(() => false);
  return result;
}

/** The walk stops for an inspection only if the probe has no inspector of its own, and this process has no other. */
function skipInspections({ toInspect, examiner }: ProbeWalk, notes: Set<string>): void {
  for (let index = 0; index < toInspect.length; index++) {
    const info = toInspect[index]!;
    if (info.pendingInspection === 'none') continue;
    if (info.pendingInspection !== 'check') notes.add(NO_INSPECTOR_NOTE);
    examiner.skipInspection(info, 'they cannot be seen here');
  }
}
