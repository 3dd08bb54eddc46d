import { fieldCapacity, FIELDS_PER_OBJECT, totalFieldBudget } from '../../probes/budget.ts';

/** The fields that one walk may still read. Reads run side by side, so each takes its share before it starts. */
export class FieldBudget {
  private readonly perObject: number;
  private left: number;

  /** `timesOpened`: how often the user has asked for more of the object that the walk starts from. */
  constructor(
    readonly maxObjects: number,
    readonly timesOpened = 0,
  ) {
    this.perObject = fieldCapacity(maxObjects);
    this.left = totalFieldBudget(maxObjects);
  }

  /** The most that the next object may list. A long array never leaves a small struct with nothing. */
  get capacity(): number {
    return Math.max(Math.min(this.perObject, this.left), FIELDS_PER_OBJECT);
  }

  /** How many of the fields wanted may be read. */
  take(wanted: number): number {
    const granted = Math.min(wanted, this.capacity);
    this.left -= granted;
    return granted;
  }
}
