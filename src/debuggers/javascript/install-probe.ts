import probeSource from 'embed:../../probes/javascript/entry.ts';
import analysisSource from 'embed:../../probes/javascript/source/source-analysis-entry.ts';
import { UserError } from '../../common/user-error.ts';
import type { ProbeInstaller } from '../../probes/javascript/entry.ts';
import { HIDDEN_SCRIPT } from '../../probes/javascript/inspector/hidden-properties.ts';
import type { RemoteProbe } from '../../probes/javascript/remote-probe.ts';
import { contextIdOf, Handle, PAUSE_GROUP } from './handle.ts';

export type JavaScriptRuntime = 'node' | 'browser';

/** Functions that load Node's built-in modules. `source` matches the original, and so detects a patched replacement. */
const MODULE_LOADERS = [
  {
    expression: 'this.process.getBuiltinModule',
    source: /^function getBuiltinModule\(id\) \{\s+validateString/,
  },
  // The inspector's console provides this function, even in a context that has no `process`.
  { expression: 'require', source: /^function require\(path\) \{\s+(\/\/.*\s+)*return mod\.require\(path\)/ },
];

/** Evaluates the probe in the realm of `global`. No global refers to it: only a handle in `group` keeps it alive. */
export async function installProbe(
  global: Handle<object>,
  runtime: JavaScriptRuntime,
  firstSerial: number,
  group: string,
): Promise<Handle<RemoteProbe>> {
  const source = `function () { 'use strict'; const exported = { value: 0 }; ${probeSource}\nreturn exported.value;`;
  const [installer, loadModule] = await Promise.all([
    global.run<Handle<ProbeInstaller>>(source, [], PAUSE_GROUP),
    runtime === 'node' ? findModuleLoader(global) : undefined,
  ]);
  const probe = loadModule
    ? await installer.call('installInNode', [global, firstSerial, loadModule, analysisSource], group)
    : await installInRealm(installer, global, firstSerial, group);
  // Listing this sample object once lets the probe observe how this version of the inspector behaves.
  const sample = await probe.call('quirkSample', []);
  await global.inspector.getHiddenProperties(sample.objectId);
  return probe;
}

async function findModuleLoader(global: Handle<object>): Promise<Handle<unknown> | undefined> {
  for (const { expression, source } of MODULE_LOADERS) {
    const found = await findGlobalFunction(global, expression);
    if (found && source.test(found.description)) return found.handle;
  }
  return undefined;
}

/** Without Node's modules, the probe uses the realm's built-ins. The installer returns the name of a replaced one. */
async function installInRealm(
  installer: Handle<ProbeInstaller>,
  global: Handle<object>,
  firstSerial: number,
  group: string,
): Promise<Handle<RemoteProbe>> {
  const getDescriptor = (await findGlobalFunction(global, 'this.Reflect.getOwnPropertyDescriptor'))?.handle;
  let probe = await installer.call('installInRealm', [global, firstSerial, getDescriptor], group);
  if (typeof probe === 'string') {
    // The original may still be on the heap, so the probe tries again with a list of all functions.
    const { inspector } = global;
    const prototype = await installer.call('functionPrototype', []);
    const query = { prototypeObjectId: prototype.objectId, objectGroup: PAUSE_GROUP };
    const { objects } = await inspector.send('Runtime.queryObjects', query);
    const functions = new Handle(inspector, objects.objectId!);
    probe = await installer.call('installInRealm', [global, firstSerial, getDescriptor, functions], group);
    await functions.release();
  }
  if (typeof probe !== 'string') return probe;
  throw new UserError(
    `The program has replaced ${probe} and dropped the original, so nothing can be read without running its code. ` +
      'Keep the original in a variable, or pause before it is replaced.',
  );
}

/** Returns undefined unless the expression gives a function, not a proxy, without any side effect. */
async function findGlobalFunction(
  { inspector, objectId }: Handle<object>,
  expression: string,
): Promise<{ handle: Handle<unknown>; description: string } | undefined> {
  const { result, exceptionDetails } = await inspector.send('Runtime.evaluate', {
    expression: expression + HIDDEN_SCRIPT,
    contextId: Number(contextIdOf(objectId).split('.').pop()),
    includeCommandLineAPI: expression === 'require',
    throwOnSideEffect: true,
    objectGroup: PAUSE_GROUP,
    silent: true,
  });
  if (exceptionDetails || result.type !== 'function' || result.subtype === 'proxy') return undefined;
  return { handle: new Handle(inspector, result.objectId!), description: result.description ?? '' };
}
