import analysisSource from 'embed:../../probes/javascript/source/source-analysis-entry.ts';
import { SnapshotBuilder } from '../../graph/snapshot/snapshot-builder.ts';
import type { Snapshot } from '../../graph/snapshot/snapshot.ts';
import { isProxy, setProxyTest, withProxyTest } from '../../probes/javascript/builtins/is-proxy.ts';
import { setUpInNode, setUpInRealm, type ProbeEnvironment } from '../../probes/javascript/environment.ts';
import type { LoadModule } from '../../probes/javascript/inspector/node-session.ts';
import { JavaScriptProbe, newIdentityTable } from '../../probes/javascript/probe.ts';
import type { ProbeWalk } from '../../probes/javascript/walk.ts';
import type { IdentityTable } from '../../tables/identity-table.ts';
import { otherRuntime } from './other-runtime.ts';

const CHECKED = 256;
const UNSEEN =
  'Private fields, captured variables, and the contents of proxies, promises, generators and weak collections ' +
  "can be seen only through Node's inspector, which is not available here.";
const UNGUARDED = "This engine cannot tell a proxy from another object, so a proxy's traps may have run.";

const load = (globalThis as { process?: { getBuiltinModule?: LoadModule } }).process?.getBuiltinModule;
// The probe needs this module, which can be loaded safely only before the program patches a built-in.
if (load && process.features.inspector && !otherRuntime()) load('node:inspector');

let environment: ProbeEnvironment | undefined;
let isUnguarded = false;
const probes = new WeakMap<IdentityTable, JavaScriptProbe>();

export interface InProcessOptions {
  name: string;
  maxObjects: number;
  table: IdentityTable | undefined;
}

/** Captures a value of this very program, with the probe that debuggers use. */
export function captureInProcess(value: unknown, { name, maxObjects, table }: InProcessOptions): Snapshot {
  environment ??= enter();
  const probe =
    (table && probes.get(table)) ?? new JavaScriptProbe(environment, table ?? newIdentityTable(1));
  if (table) probes.set(table, probe);
  const walk = probe.startWalk([{ name, form: 'requested', value }], {
    maxObjects,
    open: [],
    alwaysInspectCount: CHECKED,
  });
  const builder = new SnapshotBuilder();
  const notes = new Set<string>();
  const finish = (): true => {
    while (!walk.isDone) {
      while (probe.advance(walk)) refuseQuestions(walk, notes);
      builder.add(walk.takeSlice());
    }
    return true;
  };
  if (isUnguarded || !withProxyTest(finish)) {
    notes.add(UNGUARDED);
    finish();
  }
  return builder.build({ language: 'javascript', notes: [...notes] });
}

function enter(): ProbeEnvironment {
  if (load) return setUpInNode(globalThis, load, analysisSource, otherRuntime() ?? 'Node');
  const getDescriptor = Reflect.getOwnPropertyDescriptor;
  // With no debugger there is no other source of built-ins, so those that stand are taken on trust.
  const entered = setUpInRealm({ global: globalThis, getDescriptor, isFresh: true, functions: undefined });
  if (typeof entered === 'string')
    throw new TypeError(`Identity Graph needs ${entered}, which is missing here.`);
  isUnguarded = !('captureStackTrace' in Error) || !withProxyTest(() => isProxy(new Proxy({}, {})));
  if (isUnguarded) setProxyTest(() => false);
  return entered;
}

function refuseQuestions({ toInspect, examiner }: ProbeWalk, notes: Set<string>): void {
  for (let index = 0; index < toInspect.length; index++) {
    const info = toInspect[index]!;
    if (info.pendingInspection === 'none') continue;
    if (info.pendingInspection !== 'check') notes.add(UNSEEN);
    examiner.skipInspection(info, 'they cannot be seen here');
  }
}
