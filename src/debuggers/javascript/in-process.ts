import analysisSource from 'embed:../../probes/javascript/engine/source-analysis-entry.ts';
import { SnapshotBuilder } from '../../graph/snapshot/snapshot-builder.ts';
import type { Snapshot } from '../../graph/snapshot/snapshot.ts';
import { adoptProxyTest, isProxy, withProxyTest } from '../../probes/javascript/builtins/is-proxy.ts';
import type { LoadModule } from '../../probes/javascript/engine/load-session.ts';
import { enterNode, enterRealm, type Environment } from '../../probes/javascript/environment.ts';
import { newTable, Probe } from '../../probes/javascript/probe.ts';
import type { Walk } from '../../probes/javascript/walk.ts';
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

let environment: Environment | undefined;
let isUnguarded = false;
const probes = new WeakMap<IdentityTable, Probe>();

export interface InProcessOptions {
  name: string;
  maxObjects: number;
  table: IdentityTable | undefined;
}

/** Captures a value of this very program, with the probe that debuggers use. */
export function captureInProcess(value: unknown, { name, maxObjects, table }: InProcessOptions): Snapshot {
  environment ??= enter();
  const probe = (table && probes.get(table)) ?? new Probe(environment, table ?? newTable(1));
  if (table) probes.set(table, probe);
  const walk = probe.startWalk([{ name, form: 'given', value }], { maxObjects, open: [], checked: CHECKED });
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

function enter(): Environment {
  if (load) return enterNode(globalThis, load, analysisSource, otherRuntime() ?? 'Node');
  const describe = Reflect.getOwnPropertyDescriptor;
  // With no debugger there is no other source of built-ins, so those that stand are taken on trust.
  const entered = enterRealm({ global: globalThis, describe, isFresh: true, functions: undefined });
  if (typeof entered === 'string')
    throw new TypeError(`Identity Graph needs ${entered}, which is missing here.`);
  isUnguarded = !('captureStackTrace' in Error) || !withProxyTest(() => isProxy(new Proxy({}, {})));
  if (isUnguarded) adoptProxyTest(() => false);
  return entered;
}

function refuseQuestions({ questions, examiner }: Walk, notes: Set<string>): void {
  for (let index = 0; index < questions.length; index++) {
    const subject = questions[index]!;
    if (subject.need === 'nothing') continue;
    if (subject.need !== 'check') notes.add(UNSEEN);
    examiner.refuse(subject, 'they cannot be seen here');
  }
}
