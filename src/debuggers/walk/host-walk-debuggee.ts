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
  VariableRow,
} from '../debuggee.ts';
import { previewing } from '../previews.ts';
import { HostWalk } from './host-walk.ts';
import type { FrameReader, ObjectRecord, ObjectRef, ReaderFactory, RootRecord } from './reader.ts';
import { SerialNumbers } from './serial-numbers.ts';
import { toPauseJson } from './to-pause-json.ts';

const FOLLOWING_NOTE =
  'A followed object is read where it last was. The debugger cannot tell whether it has been freed since.';

/** A program in which no probe can run, so that its objects are read from outside, one by one. */
export class HostWalkDebuggee<P extends ObjectRef> implements Debuggee {
  private table: SerialNumbers | undefined;
  /** The last capture's objects, by id. */
  private known = new Map<number, P>();
  private readonly followed = new WeakMap<RootRequest, { place: P | undefined; table: SerialNumbers }>();
  private readonly tried = new WeakSet<RootRequest | VariableRow>();
  private readonly resolved = new WeakMap<DapFrame, WeakMap<RootRequest, RootRecord<P>[]>>();

  constructor(
    private readonly session: AdapterSession,
    private readonly source: ReaderFactory<P>,
  ) {}

  async capture(
    frame: DapFrame,
    requests: readonly RootRequest[],
    options: CaptureOptions,
  ): Promise<Capture> {
    const reader = await this.source.readerAt(frame, options.signal);
    const table = this.tableFor(reader.run);
    const roots: RootRecord<P>[] = [];
    const rootRequests: RootRequest[] = [];
    for (const request of requests) {
      for (const root of await this.resolveOrMark(request, reader, frame, options)) {
        roots.push(root);
        rootRequests.push(request);
      }
    }
    const location = await locationOf(this.session, frame);
    const lasting = (key: string): string => reader.stableKey?.(key) ?? key;
    const idOf = (key: string): number => table.idOf(lasting(key));
    const captureOf = (starts: RootRecord<P>[], readings: Map<string, ObjectRecord<P>>): Capture => {
      const pause = toPauseJson(starts, readings, idOf);
      this.known = new Map();
      for (const [key, place] of walk.reached) if (readings.has(key)) this.known.set(idOf(key), place);
      const notes = [...reader.notes, ...pause.notes];
      if (starts.some(({ weak }, index) => weak && rootRequests[index]!.kind === 'followed'))
        notes.push(FOLLOWING_NOTE);
      return {
        snapshot: snapshotFromJson({ ...pause, location, notes }, reader.language),
        rootRequests,
        table,
      };
    };
    // Making a pause changes what it is made of, so a preview is made of copies.
    const preview = previewing(options, () =>
      captureOf(
        roots.map((root) => ({ ...root })),
        walk.copyRecords(),
      ),
    );
    const onProgress = (objects: number): void => {
      options.onProgress?.(objects);
      preview(objects);
    };
    const walk = new HostWalk(reader, { ...options, onProgress });
    const open = options.open ?? [];
    const opened = [...new Set(open)].map((id) => ({ id, key: this.known.get(id)?.key ?? '' }));
    await walk.walkFrom(
      roots,
      roots.filter((_, index) => rootRequests[index]!.kind !== 'locals'),
    );
    for (const { id, key } of opened) await walk.open(key, open.filter((other) => other === id).length);
    await reader.assertStillPaused();
    options.signal?.throwIfAborted();

    const capture = captureOf(roots, walk.records);
    table.prune(() => [...walk.records.keys()].map(lasting));
    return capture;
  }

  async variableNames(frame: DapFrame): Promise<string[]> {
    const rows = await localRowsOf(this.session, frame);
    return [...new Set(rows.map(({ evaluateName, name }) => evaluateName || name))];
  }

  async dispose(): Promise<void> {
    await this.source.dispose?.();
  }

  private tableFor(run: number | undefined): SerialNumbers {
    if (this.table && this.table.run === run) return this.table;
    this.known = new Map();
    return (this.table = new SerialNumbers(run));
  }

  private async resolveOrMark(
    request: RootRequest,
    reader: FrameReader<P>,
    frame: DapFrame,
    { onFailedRoot }: CaptureOptions,
  ): Promise<RootRecord<P>[]> {
    try {
      return await (reader.hasSideEffects
        ? this.resolveOnce(request, reader, frame)
        : this.resolve(request, reader));
    } catch (error) {
      await reader.assertStillPaused();
      if (!onFailedRoot || !(error instanceof UserError)) throw error;
      onFailedRoot(error, request);
      return [{ name: nameOf(request), unreadable: error.message }];
    }
  }

  /** Load more or Add to graph captures again within a pause, and must neither lose a call's result nor repeat the call. */
  private async resolveOnce(
    request: RootRequest,
    reader: FrameReader<P>,
    frame: DapFrame,
  ): Promise<RootRecord<P>[]> {
    const known = this.resolved.get(frame) ?? new WeakMap<RootRequest, RootRecord<P>[]>();
    this.resolved.set(frame, known);
    const roots = known.get(request) ?? (await this.resolve(request, reader));
    known.set(request, roots);
    // Making a pause changes its roots.
    return roots.map((root) => ({ ...root }));
  }

  private async resolve(request: RootRequest, reader: FrameReader<P>): Promise<RootRecord<P>[]> {
    const isRepeat = this.tried.has(request);
    this.tried.add(request);
    switch (request.kind) {
      case 'expression': {
        const held = await reader.evaluate(request.expression, isRepeat || request.isRepeat === true);
        return [{ ...held, name: request.expression }];
      }
      case 'locals':
        return reader.locals();
      case 'row': {
        const { row, mayRunWatch = false } = request;
        const isKnown = this.tried.has(row);
        this.tried.add(row);
        return [await reader.resolveRow(row, isKnown, mayRunWatch && !isRepeat)];
      }
      case 'followed': {
        if (!isRepeat) this.followed.set(request, { place: this.known.get(request.id), table: this.table! });
        const { place, table } = this.followed.get(request)!;
        if (place && table === this.table) return [{ ...reader.referenceTo(place), name: request.name }];
        return [{ name: request.name, unreadable: 'it cannot be found again' }];
      }
      case 'getter':
        throw new UserError(
          `This debugger runs no getter for a graph. Add ${request.name} to Watch instead.`,
        );
    }
  }
}

function nameOf(request: RootRequest): string {
  if (request.kind === 'row') return request.row.path.at(-1)!.name;
  if (request.kind === 'locals') return 'local variables';
  return request.kind === 'expression' ? request.expression : request.name;
}
