/**
 * The rules, shared by all debuggers, for resolving root requests. The editor sends the same request objects again
 * after each step and for each "Load more", so:
 *
 * - only the first resolution of a request may run the program's code;
 * - a result is reused for the rest of the pause, so that a call is neither repeated nor lost;
 * - a request that fails becomes an unreadable root, if the caller tolerates failures.
 */
import { UserError } from '../common/user-error.ts';
import type { CaptureOptions, RootRequest, VariableRow } from './debuggee.ts';

/** The history of a request, which a debugger needs in order to resolve it. */
export interface RootAttempt {
  /** A number for this request object. */
  requestId: number;
  /** The same as `requestId`, except that all requests for one row share a number. */
  sourceId: number;
  /** Whether this request object has never been resolved. Its row may have been, through another request. */
  isNewRequest: boolean;
  /** Whether the root is resolved for the first time and the user asked for it, so it may run the program's code. */
  isFirst: boolean;
}

/** A debugger's part in resolving the roots of one capture. */
export interface RootBackend<Root> {
  /** Objects that identify the pause and the frame. Without them, a request is resolved again for every capture. */
  cacheKeys: { pause: object; frame: object } | undefined;
  /** Rejects with a UserError if the request fails. */
  resolve(request: RootRequest, attempt: RootAttempt): Promise<Root[]>;
  createUnreadableRoot(name: string, reason: string): Root;
  /** Throws if the program has left the pause, which is then the true cause of a failure. */
  assertStillPaused(): Promise<void> | void;
}

/** Remembers the root requests that one debuggee has seen. */
export class RootTracker<Root extends { name: string }> {
  private readonly ids = new WeakMap<RootRequest | VariableRow, number>();
  private lastId = 0;
  private readonly rowNames = new WeakMap<VariableRow, string>();
  private readonly caches = new WeakMap<object, WeakMap<RootRequest, Root[]>>();

  /** Resolves the requests in order. `rootRequests` lists, for each root, the request that produced it. */
  async resolveAll(
    requests: readonly RootRequest[],
    backend: RootBackend<Root>,
    options: CaptureOptions,
  ): Promise<{ roots: Root[]; rootRequests: RootRequest[] }> {
    const roots: Root[] = [];
    const rootRequests: RootRequest[] = [];
    for (const request of requests) {
      const resolved = await this.resolveCached(request, backend).catch(async (error: unknown) => {
        await backend.assertStillPaused();
        if (!(error instanceof UserError)) throw error;
        reportFailedRoot(error, request, options);
        const rowName = request.kind === 'row' ? this.rowNames.get(request.row) : undefined;
        return [backend.createUnreadableRoot(rowName ?? rootNameOf(request), error.message)];
      });
      for (const root of resolved) {
        roots.push(root);
        rootRequests.push(request);
      }
    }
    return { roots, rootRequests };
  }

  /** Records that a request is about to be resolved. Call this directly only if a probe does the resolving. */
  beginAttempt(request: RootRequest): RootAttempt {
    const source = request.kind === 'row' ? request.row : request;
    const isNewRequest = !this.ids.has(request);
    const isFirst = !this.ids.has(source) && !(request.kind === 'expression' && request.isRepeat);
    return { sourceId: this.idOf(source), requestId: this.idOf(request), isNewRequest, isFirst };
  }

  private async resolveCached(request: RootRequest, backend: RootBackend<Root>): Promise<Root[]> {
    // Once found, a row, a followed object or a getter's result is the same in every frame of the pause.
    const dependsOnFrame = request.kind === 'expression' || request.kind === 'locals';
    const cacheKey = backend.cacheKeys?.[dependsOnFrame ? 'frame' : 'pause'];
    if (cacheKey && !this.caches.has(cacheKey)) this.caches.set(cacheKey, new WeakMap());
    const cache = cacheKey && this.caches.get(cacheKey);
    const roots = cache?.get(request) ?? (await backend.resolve(request, this.beginAttempt(request)));
    cache?.set(request, roots);
    if (request.kind === 'row') this.rowNames.set(request.row, roots[0]!.name);
    return roots;
  }

  private idOf(key: RootRequest | VariableRow): number {
    if (!this.ids.has(key)) this.ids.set(key, ++this.lastId);
    return this.ids.get(key)!;
  }
}

/** Passes the error to the caller's `onFailedRoot`, or throws it if the caller tolerates no failure. */
export function reportFailedRoot(error: UserError, request: RootRequest, options: CaptureOptions): void {
  if (!options.onFailedRoot) throw error;
  options.onFailedRoot(error, request);
}

export function rootNameOf(request: RootRequest): string {
  if (request.kind === 'row') return request.row.path.at(-1)!.name;
  if (request.kind === 'locals') return 'local variables';
  return request.kind === 'expression' ? request.expression : request.name;
}
