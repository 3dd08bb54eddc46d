import type { DebuggerDescriptor } from '../descriptor.ts';
import { genericDebuggee } from '../generic/generic-reader.ts';
import { delveDebuggee } from './delve.ts';
import { launchDelve } from './launch-delve.ts';

export const delveDebugger: DebuggerDescriptor = {
  name: 'delve',
  debugTypes: ['go'],
  // The Go extension's legacy adapter has the same debug type as Delve's own, but reports no types to read values by.
  createDebuggee: (session) =>
    session.configuration?.debugAdapter === 'legacy'
      ? genericDebuggee(session, 'Set "debugAdapter": "dlv-dap" in the launch configuration to see sharing.')
      : delveDebuggee(session),
  launch: launchDelve,
  compiled: {
    buildCommands: { '.go': "go build -gcflags='all=-N -l'" },
    // The Go linker writes this marker into every executable.
    signature: Buffer.from('\xff Go buildinf:', 'latin1'),
  },
};
