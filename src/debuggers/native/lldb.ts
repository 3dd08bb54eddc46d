import type { AdapterSession, Debuggee, DapFrame } from '../debuggee.ts';
import { GenericReaderFactory } from '../generic/generic-reader.ts';
import { HostWalkDebuggee } from '../walk/host-walk-debuggee.ts';
import type { FrameReader, ObjectRef, ReaderFactory } from '../walk/reader.ts';
import { LldbReader } from './lldb-reader.ts';
import { LldbScript } from './lldb-script.ts';

const NO_PYTHON =
  'This LLDB runs no Python, which is needed to find the addresses of objects. ' +
  'Install its Python support (python3-lldb on Debian) to see sharing.';

/** Creates the debuggee for a C, C++ or Rust program that runs under lldb-dap. */
export function lldbDebuggee(session: AdapterSession): Debuggee {
  return new HostWalkDebuggee(session, new LldbReaderFactory(session));
}

/** Installs the script on first use, and falls back to the adapter's own variables if LLDB has no Python. */
class LldbReaderFactory implements ReaderFactory<ObjectRef> {
  private readonly script: LldbScript;
  private readonly fallback: GenericReaderFactory;
  private installed: Promise<boolean> | undefined;

  constructor(session: AdapterSession) {
    this.script = new LldbScript(session);
    this.fallback = new GenericReaderFactory(session, NO_PYTHON);
  }

  async readerAt(frame: DapFrame, signal?: AbortSignal): Promise<FrameReader<ObjectRef>> {
    if (await (this.installed ??= this.script.install()))
      return LldbReader.create(this.script, frame, signal);
    // The failure may have been temporary, so the next capture tries again.
    this.installed = undefined;
    return this.fallback.readerAt(frame, signal);
  }

  async dispose(): Promise<void> {
    if (await this.installed) await this.script.uninstall();
  }
}
