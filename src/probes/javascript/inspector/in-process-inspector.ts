import { sourceOf } from '../builtins/reflect.ts';
import type { SourceCache } from '../source/source-cache.ts';
import type { ProbeWalk } from '../walk.ts';
import { BatchInspector } from './batch-inspector.ts';
import { NodeSession, type NodeRuntime } from './node-session.ts';
import { PrivateFieldReader } from './private-field-reader.ts';
import type { InspectorQuirks } from './quirks.ts';

/** Does a walk's inspections from inside a Node process, which saves the round trips to the debugger. */
export class InProcessInspector {
  private hasDetectedQuirks = false;

  constructor(
    private readonly runtime: NodeRuntime,
    private readonly sources: SourceCache,
    private readonly quirks: InspectorQuirks,
  ) {}

  /** Runs a waiting walk to the end of its slice. Returns false, having done nothing, if no session opens. */
  drive(walk: ProbeWalk): boolean {
    const session = new NodeSession(this.runtime);
    try {
      if (!session.open()) return false;
      const batchInspector = new BatchInspector(session);
      if (!this.hasDetectedQuirks) batchInspector.inspect([{ object: this.quirks.sample() }]);
      this.hasDetectedQuirks = true;
      this.quirks.callsStackHook = session.callsStackHook;
      const privateReader = new PrivateFieldReader(session, this.sources);
      do {
        readPrivatesByName(walk, privateReader);
        this.inspectRemaining(walk, batchInspector);
      } while (walk.advance());
      return true;
    } finally {
      // Closing the session also releases every handle.
      session.close();
    }
  }

  /** Inspects the objects that `readPrivatesByName` could not handle. */
  private inspectRemaining({ toInspect, examiner }: ProbeWalk, batchInspector: BatchInspector): void {
    const infos = examiner.selectInspectable(toInspect);
    if (infos.length === 0) return;
    const results = batchInspector.inspect(infos);
    for (let index = 0; index < infos.length; index++) {
      const info = infos[index]!;
      const result = results[index];
      const capturedNames =
        info.subtype === 'function' ? this.sources.capturedNames(sourceOf(info.object)) : undefined;
      examiner.applyInspection(info, result && { ...result, capturedNames });
    }
  }
}

function readPrivatesByName({ toInspect, examiner }: ProbeWalk, reader: PrivateFieldReader): void {
  for (let index = 0; index < toInspect.length; index++) {
    const info = toInspect[index]!;
    const hidden = info.pendingInspection === 'privateFields' ? reader.read(info) : undefined;
    if (hidden) examiner.applyInspection(info, hidden);
  }
}
