import type { DebuggerDescriptor } from '../descriptor.ts';
import { DebugpyDebuggee } from './debugpy.ts';
import { launchPython } from './launch-python.ts';

export const pythonDebugger: DebuggerDescriptor = {
  name: 'debugpy',
  // The last two are Jupyter's. Its kernel forwards their requests to debugpy.
  debugTypes: ['debugpy', 'python', 'Python Kernel Debug Adapter', 'Python Interactive Window Debug Adapter'],
  createDebuggee: (session) => new DebugpyDebuggee(session),
  launch: launchPython,
  fileExtensions: ['.py', '.pyw'],
  pauseStatement: 'breakpoint()',
};
