import { apply, call, getDescriptor, natives, prototypeOf } from './natives.ts';
import { override } from './override.ts';

/** Almost any reflection on a proxy runs its traps, so the probe calls this before it touches an object. */
export let isProxy: (object: object) => boolean = isProxyByStack;

export function setProxyTest(test: (object: object) => boolean): void {
  isProxy = test;
}

/**
 * A browser has no `isProxy`. But V8 writes the receiver's type in each stack frame without consulting the
 * receiver, and writes `Proxy` for a proxy. An instance of a class named Proxy also matches; the inspector
 * corrects that later.
 */
function isProxyByStack(object: object): boolean {
  return call('includes', apply(traceReceiver, object, []), '\n    at Proxy.');
}

function traceReceiver(): string {
  const trace = { __proto__: null } as unknown as { stack: string };
  natives.captureStackTrace(trace);
  return trace.stack;
}

/** Runs `work` with stack traces set up for `isProxyByStack`. Returns undefined if they cannot be set up. */
export function withProxyTest<Result>(work: () => Result): Result | undefined {
  if (isProxy !== isProxyByStack) return work();
  const restoreHook = override(natives.Error, 'prepareStackTrace', undefined);
  const restoreLimit = override(natives.Error, 'stackTraceLimit', 1);
  try {
    const limit = getDescriptor(natives.Error, 'stackTraceLimit')?.value;
    const canTest = (restoreHook || !hasStackHook(natives.Error)) && typeof limit === 'number' && limit >= 1;
    return canTest ? work() : undefined;
  } finally {
    restoreLimit?.();
    restoreHook?.();
  }
}

/** Whether formatting an error's stack would call the program. Node's own hook does not count. */
export function hasStackHook(errorClass: object): boolean {
  for (let owner: object | null = errorClass; owner; owner = prototypeOf(owner)) {
    const hook = getDescriptor(owner, 'prepareStackTrace');
    if (!hook) continue;
    if (typeof hook.value !== 'function') return hook.get !== undefined;
    return !call('startsWith', call('sourceOf', hook.value), 'function ErrorPrepareStackTrace(');
  }
  return false;
}
