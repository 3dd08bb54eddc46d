import { extname } from 'node:path';
import { launchDelve } from '../debuggers/delve/launch-delve.ts';
import { launchNode } from '../debuggers/javascript/launch-node.ts';
import type { Launcher } from '../debuggers/launch.ts';
import { launchLldb } from '../debuggers/native/launch-lldb.ts';
import { launchPython } from '../debuggers/python/launch-python.ts';
import { guessDebugger, refuseSource } from './compiled-program.ts';
import type { Options } from './options.ts';

export interface Choice {
  launch: Launcher;
  /** The statement at which a program pauses, if its language has one. */
  pauseStatement?: string;
}

export async function chooseLauncher(options: Options): Promise<Choice> {
  refuseSource(options.program);
  const native = options.debugger ?? (await guessDebugger(options.program));
  if (native) return { launch: native === 'delve' ? launchDelve : launchLldb };
  if (options.python !== undefined || /^\.pyw?$/i.test(extname(options.program)))
    return { launch: launchPython, pauseStatement: 'breakpoint()' };
  return { launch: launchNode, pauseStatement: 'debugger;' };
}
