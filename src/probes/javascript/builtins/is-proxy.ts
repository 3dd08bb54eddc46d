import { apply, call, getDescriptor, natives, prototypeOf } from './natives.ts';
import { override } from './override.ts';

/** Any look at a proxy runs its traps, so this is asked before any object is touched. */
export let isProxy: (object: object) => boolean = isProxyByStack;

export function setProxyTest(test: (object: object) => boolean): void {
  isProxy = test;
}

/**
 * A browser has no `isProxy`. But V8 writes each stack frame's receiver type without asking the receiver, and
 * writes a proxy's as `Proxy`. It does the same for a class of that name, which the engine later sets right.
 */
function isProxyByStack(object: object): boolean {
  return call('includes', apply(traceReceiver, object, []), '\n    at Proxy.');
}

function traceReceiver(): string {
  const holder = { __proto__: null } as unknown as { stack: string };
  natives.captureStackTrace(holder);
  return holder.stack;
}

/** Runs `work` with stack traces as the test above needs them. Gives undefined where that cannot be arranged. */
export function withProxyTest<Result>(work: () => Result): Result | undefined {
  if (isProxy !== isProxyByStack) return work();
  const restoreHook = override(natives.Error, 'prepareStackTrace', undefined);
  const restoreLimit = override(natives.Error, 'stackTraceLimit', 1);
  try {
    const limit = getDescriptor(natives.Error, 'stackTraceLimit')?.value;
    const isArranged =
      (restoreHook || !hasStackHook(natives.Error)) && typeof limit === 'number' && limit >= 1;
    return isArranged ? work() : undefined;
  } finally {
    restoreLimit?.();
    restoreHook?.();
  }
}

/** Whether formatting an error's stack would call the program. Node sets a hook of its own. */
export function hasStackHook(errorClass: object): boolean {
  for (let holder: object | null = errorClass; holder; holder = prototypeOf(holder)) {
    const hook = getDescriptor(holder, 'prepareStackTrace');
    if (!hook) continue;
    if (typeof hook.value !== 'function') return hook.get !== undefined;
    return !call('startsWith', call('sourceOf', hook.value), 'function ErrorPrepareStackTrace(');
  }
  return false;
}
