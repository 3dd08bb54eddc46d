import { nextRow } from '../../snapshot/map-entries.ts';
import * as Code from '../../snapshot/slice.ts';
import { NO_OBJECT, type Snapshot } from '../../snapshot/snapshot.ts';
import { equalsOnlyItself } from '../comparable.ts';
import { LabelInterner } from './label-interner.ts';

// Tags for the first half of a pair. They are negative, so that they cannot be confused with labels.
const NO_LABEL = -1;
const INTEGER = -2;
const WEAK_TARGET = -3;
const REPEAT = -4;
const OBJECT_KEY = -5;
const HEAD = -6;
/** The tag of a field is this number minus the field's code. */
const FIELD_TAG_BASE = -7;

/**
 * A snapshot as the transitions of an automaton, in parallel arrays. Each object has one transition for its type and
 * summary, and one for each field. A label encodes everything about a field except the target of a strong reference. No
 * object has the same label twice, so the automaton is deterministic.
 */
export class Transitions {
  readonly owners: Uint32Array;
  readonly labels: Int32Array;
  /** The target is NO_OBJECT unless the transition is a strong reference. */
  readonly targets: Int32Array;
  readonly labelCount: number;
  private readonly interner = new LabelInterner();
  private readonly textLabels: Int32Array;
  /** For each label, one more than the index of the last object that had it. It detects a repeat within an object. */
  private lastOwners = new Uint32Array(1024);
  private readonly repeatCounts = new Map<number, number>();
  private count = 0;

  constructor(private readonly snapshot: Snapshot) {
    const capacity = snapshot.size + snapshot.fieldCount;
    this.owners = new Uint32Array(capacity);
    this.labels = new Int32Array(capacity);
    this.targets = new Int32Array(capacity);
    this.textLabels = new Int32Array(snapshot.columns.strings.length).fill(NO_LABEL);
    for (let object = 0; object < snapshot.size; object++) this.addObject(object);
    this.owners = this.owners.subarray(0, this.count);
    this.labels = this.labels.subarray(0, this.count);
    this.targets = this.targets.subarray(0, this.count);
    this.labelCount = this.interner.count;
  }

  private addObject(object: number): void {
    const { snapshot, interner } = this;
    if (equalsOnlyItself(snapshot, object)) return this.add(object, interner.unique(), NO_OBJECT);
    if (this.repeatCounts.size > 0) this.repeatCounts.clear();
    const { types, summaries, digests } = snapshot.columns;
    const summary = interner.pair(this.textLabel(summaries[object]!), this.textLabel(digests[object]!));
    this.add(object, interner.pair(interner.pair(HEAD, this.textLabel(types[object]!)), summary), NO_OBJECT);
    let objectKeys = 0;
    for (let row = snapshot.firstField(object); row < snapshot.endField(object);) {
      const kind = snapshot.kind(row);
      // A map entry or a set member is identified by its key. A key that is an object is identified by its order.
      let name: number;
      if (kind !== 'key' && kind !== 'member') name = this.nameLabel(row);
      else if (snapshot.strongTarget(row) === NO_OBJECT) name = this.contentLabel(row);
      else name = interner.pair(OBJECT_KEY, objectKeys++);
      for (const end = nextRow(snapshot, object, row); row < end; row++) {
        const code =
          snapshot.columns.codes[row]! & (Code.KIND_MASK | Code.WEAK | Code.EMBEDDED | Code.INHERITED);
        const target = snapshot.strongTarget(row);
        const slot = interner.pair(FIELD_TAG_BASE - code, name);
        this.add(object, target === NO_OBJECT ? interner.pair(slot, this.contentLabel(row)) : slot, target);
      }
    }
  }

  private add(object: number, label: number, target: number): void {
    if (label >= this.lastOwners.length) {
      const longer = new Uint32Array(2 * label);
      longer.set(this.lastOwners);
      this.lastOwners = longer;
    }
    if (this.lastOwners[label] === object + 1) {
      const repeat = (this.repeatCounts.get(label) ?? 0) + 1;
      this.repeatCounts.set(label, repeat);
      label = this.interner.pair(this.interner.pair(REPEAT, repeat), label);
    } else {
      this.lastOwners[label] = object + 1;
    }
    this.owners[this.count] = object;
    this.labels[this.count] = label;
    this.targets[this.count++] = target;
  }

  private nameLabel(field: number): number {
    const { codes, names } = this.snapshot.columns;
    return codes[field]! & Code.POSITIONAL ? this.numberLabel(names[field]!) : this.textLabel(names[field]!);
  }

  /** A weak reference is not followed, so it equals only a weak reference to the very same object. */
  private contentLabel(field: number): number {
    const payload = this.snapshot.columns.payloads[field]!;
    const tag = this.snapshot.columns.codes[field]! & Code.TAG_MASK;
    if (tag === Code.REFERENCE) return this.interner.pair(WEAK_TARGET, payload);
    if (tag === Code.NUMBER) return this.numberLabel(payload);
    if (tag === Code.DIGESTED)
      return this.interner.pair(this.textLabel(payload), this.textLabel(payload + 1));
    return tag === Code.TEXT ? this.textLabel(payload) : NO_LABEL;
  }

  private numberLabel(number: number): number {
    return (number | 0) === number ? this.interner.pair(INTEGER, number) : this.interner.text(String(number));
  }

  /** Labels go by content, since a text may have several indexes in `strings`, and a number may be stored as text. */
  private textLabel(index: number): number {
    if (index === Code.NO_TEXT) return NO_LABEL;
    if (this.textLabels[index] === NO_LABEL) {
      const text = this.snapshot.columns.strings[index]!;
      this.textLabels[index] =
        String(Number(text) | 0) === text ? this.numberLabel(Number(text)) : this.interner.text(text);
    }
    return this.textLabels[index]!;
  }
}
