import type { AdapterSession, Debuggee, DapFrame } from '../debuggee.ts';
import { GenericReaderFactory } from '../generic/generic-reader.ts';
import { HostWalkDebuggee } from '../walk/host-walk-debuggee.ts';
import type { FrameReader, ObjectRef, ReaderFactory } from '../walk/reader.ts';
import { LldbReader } from './lldb-reader.ts';
import { LldbScript } from './lldb-script.ts';

const NO_PYTHON =
  'This LLDB runs no Python, without which it does not say where objects are. ' +
  'Install its Python support (python3-lldb on Debian) to see sharing.';

/** A C, C++ or Rust program under lldb-dap. */
export function lldbDebuggee(session: AdapterSession): Debuggee {
  return new HostWalkDebuggee(session, new LldbSource(session));
}

class LldbSource implements ReaderFactory<ObjectRef> {
  private readonly script: LldbScript;
  private readonly plain: GenericReaderFactory;
  private installed: Promise<boolean> | undefined;

  constructor(session: AdapterSession) {
    this.script = new LldbScript(session);
    this.plain = new GenericReaderFactory(session, NO_PYTHON);
  }

  async readerAt(frame: DapFrame, signal?: AbortSignal): Promise<FrameReader<ObjectRef>> {
    if (await (this.installed ??= this.script.install())) return LldbReader.at(this.script, frame, signal);
    // The request may have failed for a passing reason.
    this.installed = undefined;
    return this.plain.readerAt(frame, signal);
  }

  async dispose(): Promise<void> {
    if (await this.installed) await this.script.remove();
  }
}
