import { fieldCapacity, FIELDS_PER_OBJECT, totalFieldBudget } from '../../probes/budget.ts';

/** Counts the fields that a walk may still read. Reads overlap, so each reserves its share before it starts. */
export class FieldBudget {
  private remaining: number;

  constructor(readonly maxObjects: number) {
    this.remaining = totalFieldBudget(maxObjects);
  }

  /** The most fields that the next object may list. The minimum keeps a long array from starving small structs. */
  get capacity(): number {
    return Math.max(Math.min(fieldCapacity(this.maxObjects), this.remaining), FIELDS_PER_OBJECT);
  }

  /** Reserves up to `wanted` fields, and returns how many were granted. */
  take(wanted: number): number {
    const granted = Math.min(wanted, this.capacity);
    this.remaining -= granted;
    return granted;
  }
}
