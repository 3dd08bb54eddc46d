import type { AdapterSession, Debuggee } from '../debuggee.ts';
import { genericReaderFactory } from '../generic/generic-reader.ts';
import { HostWalkDebuggee } from '../walk/host-walk-debuggee.ts';
import type { ObjectRef } from '../walk/reader.ts';
import { LldbReader } from './lldb-reader.ts';
import { LldbScript } from './lldb-script.ts';

const NO_PYTHON =
  'This LLDB runs no Python, which is needed to find the addresses of objects. ' +
  'Install its Python support (python3-lldb on Debian) to see sharing.';

/**
 * Creates the debuggee for a C, C++ or Rust program that runs under lldb-dap. It installs the script on first use,
 * and falls back to the adapter's own variables if LLDB has no Python.
 */
export function lldbDebuggee(session: AdapterSession): Debuggee {
  const script = new LldbScript(session);
  const fallback = genericReaderFactory(session, NO_PYTHON);
  let installed: Promise<boolean> | undefined;
  return new HostWalkDebuggee<ObjectRef>(session, {
    async readerAt(frame, signal) {
      if (await (installed ??= script.install())) return LldbReader.create(script, frame, signal);
      // The failure may have been temporary, so the next capture tries again.
      installed = undefined;
      return fallback.readerAt(frame, signal);
    },
    async dispose() {
      if (await installed) await script.uninstall();
    },
  });
}
