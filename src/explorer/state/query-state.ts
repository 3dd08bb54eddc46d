import type { Highlight } from '../../picture/fold/view.ts';
import type { QueryKind, ResultState } from '../protocol/messages.ts';
import type { TableFilter } from '../protocol/rows.ts';
import { findChanges } from '../queries/changes.ts';
import { findCycles, findDuplicates } from '../queries/groups.ts';
import { findOverlap, resolveRootPair } from '../queries/overlap.ts';
import type { QueryResult } from '../queries/query-result.ts';
import { findRetainers } from '../queries/retainers.ts';
import { findInTable } from '../queries/search.ts';
import { tableStatistics } from '../queries/tables.ts';
import { withUnexplored } from '../queries/unexplored.ts';
import type { PauseModel } from '../table/pause-model.ts';
import type { Timeline } from './timeline.ts';

/** The inputs that a query may depend on. */
interface QueryContext {
  timeline: Timeline;
  selectedId?: number;
  tableFilter: TableFilter;
}

interface CachedResult {
  pauseModel: PauseModel;
  key: string;
  result: ReturnType<typeof withUnexplored>;
  /** The group that the user chose to highlight. It is reset with the result, because groups are renumbered. */
  group?: number;
  highlight?: Highlight;
}

/** The query of the open inspector tab. It runs when its result is first needed, and again if its inputs change. */
export class QueryState {
  query: QueryKind = 'objects';
  /** The roots to compare are stored by name, because their indices change from pause to pause. */
  rootPairNames: readonly string[] = [];
  private cached?: CachedResult;
  private revision = 0;

  constructor(private readonly context: () => QueryContext) {}

  get result(): QueryResult {
    return this.current().result;
  }

  get highlight(): Highlight | undefined {
    return this.current().highlight;
  }

  highlightGroup(group: number | undefined): void {
    const current = this.current();
    current.group = group;
    current.highlight =
      group === undefined ? current.result.highlight : current.result.highlightOfGroup?.(group);
  }

  state(): ResultState {
    const { pauseModel, key, result, group } = this.current();
    const { query, revision } = this;
    const { summary, caveat, rows, note: unexplored } = result;
    const pair = query === 'overlap' ? resolveRootPair(pauseModel, this.rootPairNames) : undefined;
    return { query, revision, key, summary, caveat, unexplored, count: rows?.length ?? 0, group, pair };
  }

  private current(): CachedResult {
    const { timeline, selectedId, tableFilter } = this.context();
    const { filter, sharedOnly, skipBackPointers, type } = tableFilter;
    const { pauseModel: model, history } = timeline;
    const queries: Record<QueryKind, [args: unknown, run: () => QueryResult]> = {
      objects: [[filter.trim(), sharedOnly, skipBackPointers, type], () => findInTable(model, tableFilter)],
      changes: [null, () => findChanges(model)],
      retainers: [selectedId, () => findRetainers(model, selectedId)],
      overlap: [this.rootPairNames, () => findOverlap(model, resolveRootPair(model, this.rootPairNames))],
      duplicates: [null, () => findDuplicates(model)],
      cycles: [null, () => findCycles(model)],
      tables: [null, () => tableStatistics(model, history)],
    };
    const [args, run] = queries[this.query];
    const key = JSON.stringify([this.query, args]);
    if (this.cached?.pauseModel !== model || this.cached.key !== key) {
      const result = withUnexplored(model, run());
      this.cached = { pauseModel: model, key, result, highlight: result.highlight };
      this.revision++;
    }
    return this.cached;
  }
}
