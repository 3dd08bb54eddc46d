import type { DebuggerDescriptor } from '../descriptor.ts';
import { launchLldb } from './launch-lldb.ts';
import { lldbDebuggee } from './lldb.ts';

const BUILD_CPP = 'c++ -g -O0';

export const lldbDebugger: DebuggerDescriptor = {
  name: 'lldb',
  debugTypes: ['lldb-dap'],
  createDebuggee: lldbDebuggee,
  launch: launchLldb,
  compiled: {
    buildCommands: {
      '.c': 'cc -g -O0',
      '.cc': BUILD_CPP,
      '.cpp': BUILD_CPP,
      '.cxx': BUILD_CPP,
      '.rs': 'rustc -g',
    },
  },
};
