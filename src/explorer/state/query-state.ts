import type { Answer } from '../../picture/fold/view.ts';
import type { AnswerState, Question } from '../protocol/messages.ts';
import type { TableQuery } from '../protocol/rows.ts';
import { findChanges } from '../queries/changes.ts';
import { findCycles, findTwins } from '../queries/groups.ts';
import { findOverlap, pairIn } from '../queries/overlap.ts';
import type { Findings } from '../queries/query-result.ts';
import { findHolders } from '../queries/retainers.ts';
import { findInTable } from '../queries/search.ts';
import { findTables } from '../queries/tables.ts';
import { withUnexplored } from '../queries/unexplored.ts';
import type { Moment } from '../table/pause-model.ts';
import type { Timeline } from './timeline.ts';

/** All that a question may be about. */
export interface Subject {
  timeline: Timeline;
  selectedId?: number;
  query: TableQuery;
}

interface Answered {
  moment: Moment;
  topic: string;
  findings: ReturnType<typeof withUnexplored>;
  /** The one group that the user chose to light. Groups are numbered anew in each answer. */
  group?: number;
  lit?: Answer;
}

/** The open question. It is answered when it is first needed, and anew whenever what it is about has changed. */
export class Inquiry {
  question: Question = 'objects';
  /** The roots to compare go by name, since their places change from pause to pause. */
  pairNames: readonly string[] = [];
  private last?: Answered;
  private revision = 0;

  constructor(private readonly subject: () => Subject) {}

  get findings(): Findings {
    return this.answered.findings;
  }

  get lit(): Answer | undefined {
    return this.answered.lit;
  }

  lightGroup(group: number | undefined): void {
    const { answered } = this;
    answered.group = group;
    answered.lit = group === undefined ? answered.findings.lit : answered.findings.litAlone?.(group);
  }

  state(): AnswerState {
    const { moment, topic, findings, group } = this.answered;
    const { question, revision } = this;
    const { summary, caveat, rows, note: unexplored } = findings;
    const pair = question === 'overlap' ? pairIn(moment, this.pairNames) : undefined;
    return { question, revision, topic, summary, caveat, unexplored, count: rows?.length ?? 0, group, pair };
  }

  private get answered(): Answered {
    const { timeline, selectedId, query } = this.subject();
    const { filter, sharedOnly, skipBackPointers, type } = query;
    const { moment, history } = timeline;
    const questions: Record<Question, [about: unknown, find: () => Findings]> = {
      objects: [[filter.trim(), sharedOnly, skipBackPointers, type], () => findInTable(moment, query)],
      changes: [null, () => findChanges(moment)],
      holders: [selectedId, () => findHolders(moment, selectedId)],
      overlap: [this.pairNames, () => findOverlap(moment, pairIn(moment, this.pairNames))],
      twins: [null, () => findTwins(moment)],
      cycles: [null, () => findCycles(moment)],
      tables: [null, () => findTables(moment, history)],
    };
    const [about, find] = questions[this.question];
    const topic = JSON.stringify([this.question, about]);
    if (this.last?.moment !== moment || this.last.topic !== topic) {
      const findings = withUnexplored(moment, find());
      this.last = { moment, topic, findings, lit: findings.lit };
      this.revision++;
    }
    return this.last;
  }
}
