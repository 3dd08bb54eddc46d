import type { AdapterSession, Debuggee } from './debuggee.ts';
import { delveDebugger } from './delve/descriptor.ts';
import type { DebuggerDescriptor } from './descriptor.ts';
import { genericDebuggee } from './generic/generic-reader.ts';
import { javascriptDebugger } from './javascript/descriptor.ts';
import { lldbDebugger } from './native/descriptor.ts';
import { pythonDebugger } from './python/descriptor.ts';

/** Every supported debugger. To add one, create a folder with a descriptor.ts and list the descriptor here. */
export const DEBUGGERS: readonly DebuggerDescriptor[] = [
  javascriptDebugger,
  pythonDebugger,
  lldbDebugger,
  delveDebugger,
];

/** A debug type that no descriptor lists gets the generic walk of the Variables view. */
export function createDebuggee(session: AdapterSession): Debuggee {
  const descriptor = DEBUGGERS.find(({ debugTypes }) => debugTypes.includes(session.type));
  return descriptor ? descriptor.createDebuggee(session) : genericDebuggee(session);
}
