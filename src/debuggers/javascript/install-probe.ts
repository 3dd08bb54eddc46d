import probeSource from 'embed:../../probes/javascript/entry.ts';
import analysisSource from 'embed:../../probes/javascript/source/source-analysis-entry.ts';
import { UserError } from '../../common/user-error.ts';
import type { ProbeInstaller } from '../../probes/javascript/entry.ts';
import {
  HIDDEN_SCRIPT,
  hiddenPropertiesRequest,
} from '../../probes/javascript/inspector/hidden-properties.ts';
import type { RemoteProbe } from '../../probes/javascript/remote-probe.ts';
import { contextOf, Handle, PAUSE_GROUP } from './handle.ts';

export type Runtime = 'node' | 'browser';

/** Ways to Node's modules, each with how its source starts unless the program has replaced it. */
const MODULE_LOADERS = [
  {
    expression: 'this.process.getBuiltinModule',
    source: /^function getBuiltinModule\(id\) \{\s+validateString/,
  },
  // The inspector's own, for contexts with no `process`.
  { expression: 'require', source: /^function require\(path\) \{\s+(\/\/.*\s+)*return mod\.require\(path\)/ },
];

/** Evaluates the probe in the realm of `global`. Only a handle in `group` holds it: it leaves no global. */
export async function installProbe(
  global: Handle<object>,
  runtime: Runtime,
  firstSerial: number,
  group: string,
): Promise<Handle<RemoteProbe>> {
  const [installer, load] = await Promise.all([
    global.run<Handle<ProbeInstaller>>(
      `function () { 'use strict'; const exported = { value: 0 }; ${probeSource}\nreturn exported.value;`,
      [],
      PAUSE_GROUP,
    ),
    runtime === 'node' ? findModuleLoader(global) : undefined,
  ]);
  const probe = load
    ? await installer.call('installInNode', [global, firstSerial, load, analysisSource], group)
    : await installInRealm(installer, global, firstSerial, group);
  const sample = await probe.call('quirkSample', []);
  await global.inspector.send('Runtime.getProperties', hiddenPropertiesRequest(sample.objectId));
  return probe;
}

async function findModuleLoader(global: Handle<object>): Promise<Handle<unknown> | undefined> {
  for (const { expression, source } of MODULE_LOADERS) {
    const found = await peek(global, expression);
    if (found && source.test(found.description)) return found.handle;
  }
  return undefined;
}

async function installInRealm(
  installer: Handle<ProbeInstaller>,
  global: Handle<object>,
  firstSerial: number,
  group: string,
): Promise<Handle<RemoteProbe>> {
  const describe = (await peek(global, 'this.Reflect.getOwnPropertyDescriptor'))?.handle;
  let probe = await installer.call('installInRealm', [global, firstSerial, describe], group);
  if (typeof probe === 'string') {
    const { inspector } = global;
    const prototype = await installer.call('functionPrototype', []);
    const query = { prototypeObjectId: prototype.objectId, objectGroup: PAUSE_GROUP };
    const functions = new Handle(
      inspector,
      (await inspector.send('Runtime.queryObjects', query)).objects.objectId!,
    );
    probe = await installer.call('installInRealm', [global, firstSerial, describe, functions], group);
    await functions.release();
  }
  if (typeof probe !== 'string') return probe;
  throw new UserError(
    `The program has replaced ${probe} and dropped the original, so nothing can be read without running its code. ` +
      'Keep the original in a variable, or pause before it is replaced.',
  );
}

/** A global function, if it can be read with no side effect. */
async function peek(
  { inspector, objectId }: Handle<object>,
  expression: string,
): Promise<{ handle: Handle<unknown>; description: string } | undefined> {
  const { result, exceptionDetails } = await inspector.send('Runtime.evaluate', {
    expression: expression + HIDDEN_SCRIPT,
    contextId: Number(contextOf(objectId).split('.').pop()),
    includeCommandLineAPI: expression === 'require',
    throwOnSideEffect: true,
    objectGroup: PAUSE_GROUP,
    silent: true,
  });
  if (exceptionDetails || result.type !== 'function' || result.subtype === 'proxy') return undefined;
  return { handle: new Handle(inspector, result.objectId!), description: result.description ?? '' };
}
