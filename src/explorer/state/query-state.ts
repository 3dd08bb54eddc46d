import type { Highlight } from '../../picture/fold/view.ts';
import type { QueryKind, ResultState } from '../protocol/messages.ts';
import type { TableFilter } from '../protocol/rows.ts';
import { findChanges } from '../queries/changes.ts';
import { findCycles, findDuplicates } from '../queries/groups.ts';
import { findOverlap, pairIn } from '../queries/overlap.ts';
import type { QueryResult } from '../queries/query-result.ts';
import { findRetainers } from '../queries/retainers.ts';
import { findInTable } from '../queries/search.ts';
import { findTables } from '../queries/tables.ts';
import { withUnexplored } from '../queries/unexplored.ts';
import type { PauseModel } from '../table/pause-model.ts';
import type { Timeline } from './timeline.ts';

/** All that a question may be about. */
export interface QueryContext {
  timeline: Timeline;
  selectedId?: number;
  query: TableFilter;
}

interface Answered {
  pauseModel: PauseModel;
  topic: string;
  findings: ReturnType<typeof withUnexplored>;
  /** The one group that the user chose to light. Groups are numbered anew in each answer. */
  group?: number;
  lit?: Highlight;
}

/** The open question. It is answered when it is first needed, and anew whenever what it is about has changed. */
export class QueryState {
  question: QueryKind = 'objects';
  /** The roots to compare go by name, since their places change from pause to pause. */
  pairNames: readonly string[] = [];
  private last?: Answered;
  private revision = 0;

  constructor(private readonly subject: () => QueryContext) {}

  get findings(): QueryResult {
    return this.answered.findings;
  }

  get lit(): Highlight | undefined {
    return this.answered.lit;
  }

  lightGroup(group: number | undefined): void {
    const { answered } = this;
    answered.group = group;
    answered.lit = group === undefined ? answered.findings.lit : answered.findings.litAlone?.(group);
  }

  state(): ResultState {
    const { pauseModel, topic, findings, group } = this.answered;
    const { question, revision } = this;
    const { summary, caveat, rows, note: unexplored } = findings;
    const pair = question === 'overlap' ? pairIn(pauseModel, this.pairNames) : undefined;
    return { question, revision, topic, summary, caveat, unexplored, count: rows?.length ?? 0, group, pair };
  }

  private get answered(): Answered {
    const { timeline, selectedId, query } = this.subject();
    const { filter, sharedOnly, skipBackPointers, type } = query;
    const { pauseModel, history } = timeline;
    const questions: Record<QueryKind, [about: unknown, find: () => QueryResult]> = {
      objects: [[filter.trim(), sharedOnly, skipBackPointers, type], () => findInTable(pauseModel, query)],
      changes: [null, () => findChanges(pauseModel)],
      retainers: [selectedId, () => findRetainers(pauseModel, selectedId)],
      overlap: [this.pairNames, () => findOverlap(pauseModel, pairIn(pauseModel, this.pairNames))],
      duplicates: [null, () => findDuplicates(pauseModel)],
      cycles: [null, () => findCycles(pauseModel)],
      tables: [null, () => findTables(pauseModel, history)],
    };
    const [about, find] = questions[this.question];
    const topic = JSON.stringify([this.question, about]);
    if (this.last?.pauseModel !== pauseModel || this.last.topic !== topic) {
      const findings = withUnexplored(pauseModel, find());
      this.last = { pauseModel, topic, findings, lit: findings.lit };
      this.revision++;
    }
    return this.last;
  }
}
