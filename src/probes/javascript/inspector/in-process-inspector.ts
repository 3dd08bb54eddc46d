import { newList, push } from '../builtins/natives.ts';
import { sourceOf } from '../builtins/reflect.ts';
import type { ObjectInfo } from '../read/object-info.ts';
import type { SourceCache } from '../source/source-cache.ts';
import type { ProbeWalk } from '../walk.ts';
import { BatchInspector } from './batch-inspector.ts';
import { NodeSession, type NodeRuntime } from './node-session.ts';
import { PrivateFieldReader } from './private-field-reader.ts';
import type { InspectorQuirks } from './quirks.ts';

/** Answers a walk's questions from inside a Node process. */
export class InProcessInspector {
  private hasDetectedQuirks = false;

  constructor(
    private readonly runtime: NodeRuntime,
    private readonly sources: SourceCache,
    private readonly quirks: InspectorQuirks,
  ) {}

  /** Takes a waiting walk to the end of its slice. Gives false, having done nothing, if no session can be had. */
  drive(walk: ProbeWalk): boolean {
    const session = new NodeSession(this.runtime);
    try {
      if (!session.open()) return false;
      const batchInspector = new BatchInspector(session);
      if (!this.hasDetectedQuirks) batchInspector.inspect([this.quirks.sample()]);
      this.hasDetectedQuirks = true;
      this.quirks.callsStackHook = session.callsStackHook;
      const privates = new PrivateFieldReader(session, this.sources);
      do {
        readPrivatesByName(walk, privates);
        this.inspectRemaining(walk, batchInspector);
      } while (walk.advance());
      return true;
    } finally {
      // This also releases every handle.
      session.close();
    }
  }

  /** Answers the questions that reading private fields by name does not. */
  private inspectRemaining({ toInspect, examiner }: ProbeWalk, batchInspector: BatchInspector): void {
    const infos = newList<ObjectInfo>();
    const objects = newList<object>();
    for (let index = 0; index < toInspect.length; index++) {
      const info = toInspect[index]!;
      if (info.pendingInspection === 'none' || !examiner.approveInspection(info)) continue;
      push(infos, info);
      push(objects, info.object);
    }
    const results = infos.length > 0 ? batchInspector.inspect(objects) : newList<undefined>();
    for (let index = 0; index < infos.length; index++) {
      const info = infos[index]!;
      const result = results[index];
      const capturedNames =
        info.subtype === 'function' ? this.sources.capturedNames(sourceOf(info.object)) : undefined;
      if (result) examiner.applyInspection(info, { ...result, capturedNames });
      else examiner.skipInspection(info, 'the engine did not list them');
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
