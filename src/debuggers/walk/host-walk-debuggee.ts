import { UserError } from '../../common/user-error.ts';
import { snapshotFromJson } from '../../graph/snapshot/snapshot-json.ts';
import { localRowsOf, locationOf } from '../dap/frames.ts';
import type {
  AdapterSession,
  Capture,
  CaptureOptions,
  DapFrame,
  Debuggee,
  RootRequest,
} from '../debuggee.ts';
import { createPreviewer } from '../previews.ts';
import { RootTracker, type RootAttempt, type RootBackend } from '../roots.ts';
import { HostWalk } from './host-walk.ts';
import type { FrameReader, ObjectRecord, ObjectRef, ReaderFactory, RootRecord } from './reader.ts';
import { SerialNumbers } from './serial-numbers.ts';
import { toPauseJson } from './to-pause-json.ts';

const FOLLOWING_NOTE =
  'A followed object is read where it last was. The debugger cannot tell whether it has been freed since.';

/** Captures values of a program in which no probe can run, by reading its objects one by one through the debugger. */
export class HostWalkDebuggee<Ref extends ObjectRef> implements Debuggee {
  private table: SerialNumbers | undefined;
  /** The objects of the last capture, by id. */
  private lastRefs = new Map<number, Ref>();
  private readonly followed = new WeakMap<RootRequest, { ref: Ref | undefined; table: SerialNumbers }>();
  private readonly rootTracker = new RootTracker<RootRecord<Ref>>();

  constructor(
    private readonly session: AdapterSession,
    private readonly readerFactory: ReaderFactory<Ref>,
  ) {}

  async capture(
    frame: DapFrame,
    requests: readonly RootRequest[],
    options: CaptureOptions,
  ): Promise<Capture> {
    const reader = await this.readerFactory.readerAt(frame, options.signal);
    const table = this.tableOf(reader.run);
    const backend: RootBackend<RootRecord<Ref>> = {
      // DAP has no object for a pause, but a DapFrame is never used in more than one.
      cacheKeys: reader.hasSideEffects ? { pause: frame, frame } : undefined,
      resolve: (request, attempt) => this.resolveRoot(request, attempt, reader),
      createUnreadableRoot: (name, unreadable) => ({ name, unreadable }),
      assertStillPaused: () => reader.assertStillPaused(),
    };
    const { roots, rootRequests } = await this.rootTracker.resolveAll(requests, backend, options);
    const location = await locationOf(this.session, frame);
    const stableKeyOf = (key: string): string => reader.stableKey?.(key) ?? key;
    const idOf = (key: string): number => table.idOf(stableKeyOf(key));
    // `toPauseJson` modifies the roots and records that it is given, so it gets copies of any that are used again.
    const buildCapture = (records: Map<string, ObjectRecord<Ref>>): Capture => {
      const rootCopies = roots.map((root) => ({ ...root }));
      const pause = toPauseJson(rootCopies, records, idOf);
      this.lastRefs = new Map();
      for (const [key, ref] of walk.reached) if (records.has(key)) this.lastRefs.set(idOf(key), ref);
      const notes = [...reader.notes, ...pause.notes];
      if (rootCopies.some(({ weak }, index) => weak && rootRequests[index]!.kind === 'followed'))
        notes.push(FOLLOWING_NOTE);
      const snapshot = snapshotFromJson({ ...pause, location, notes }, reader.language);
      return { snapshot, rootRequests, table };
    };
    const preview = createPreviewer(options, () => buildCapture(walk.copyRecords()));
    const onProgress = (objectCount: number): void => {
      options.onProgress?.(objectCount);
      preview(objectCount);
    };
    const walk = new HostWalk(reader, { ...options, onProgress });
    const open = options.open ?? [];
    // The keys are looked up before the walk starts, because each preview replaces `lastRefs`.
    const toOpen = [...new Set(open)].map((id) => ({ id, key: this.lastRefs.get(id)?.key ?? '' }));
    const namedRoots = roots.filter((_, index) => rootRequests[index]!.kind !== 'locals');
    await walk.walkFrom(roots, namedRoots);
    for (const { id, key } of toOpen) await walk.open(key, open.filter((other) => other === id).length);
    await reader.assertStillPaused();
    options.signal?.throwIfAborted();

    const capture = buildCapture(walk.records);
    table.prune(() => [...walk.records.keys()].map(stableKeyOf));
    return capture;
  }

  async variableNames(frame: DapFrame): Promise<string[]> {
    const rows = await localRowsOf(this.session, frame);
    return [...new Set(rows.map(({ evaluateName, name }) => evaluateName || name))];
  }

  async dispose(): Promise<void> {
    await this.readerFactory.dispose?.();
  }

  /** A restart within one debug session gets a new identity table, since the old addresses mean nothing. */
  private tableOf(run: number | undefined): SerialNumbers {
    if (this.table && this.table.run === run) return this.table;
    this.lastRefs = new Map();
    return (this.table = new SerialNumbers(run));
  }

  private async resolveRoot(
    request: RootRequest,
    { isFirst, isNewRequest }: RootAttempt,
    reader: FrameReader<Ref>,
  ): Promise<RootRecord<Ref>[]> {
    switch (request.kind) {
      case 'expression':
        return [{ ...(await reader.evaluate(request.expression, !isFirst)), name: request.expression }];
      case 'locals':
        return reader.locals();
      case 'row':
        return [await reader.resolveRow(request.row, !isFirst, isNewRequest && request.mayRunWatch === true)];
      case 'followed': {
        if (isFirst) this.followed.set(request, { ref: this.lastRefs.get(request.id), table: this.table! });
        const { ref, table } = this.followed.get(request)!;
        if (ref && table === this.table) return [{ ...reader.referenceTo(ref), name: request.name }];
        return [{ name: request.name, unreadable: 'it cannot be found again' }];
      }
      case 'getter':
        throw new UserError(
          `This debugger runs no getter for a graph. Add ${request.name} to Watch instead.`,
        );
    }
  }
}
