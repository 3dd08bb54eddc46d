import { nextRow } from '../../snapshot/map-entries.ts';
import * as Code from '../../snapshot/slice.ts';
import { NO_OBJECT, type Snapshot } from '../../snapshot/snapshot.ts';
import { equalsOnlyItself } from '../comparable.ts';
import { LabelInterner } from './label-interner.ts';

/**
 * What twins must agree on. Each object has a trait for its head and one for each field. A trait's label says all
 * about it except where a strong reference leads, and no object has the same label twice.
 */
export interface Transitions {
  owners: Uint32Array;
  labels: Int32Array;
  labelCount: number;
  /** NO_OBJECT unless the trait is a strong reference. */
  targets: Int32Array;
}

// The first halves of pairs. They are negative, so that no label is taken for one.
const NOTHING = -1;
const INTEGER = -2;
const WEAK_TARGET = -3;
const REPEAT = -4;
const OBJECT_KEY = -5;
const HEAD = -6;
/** Field codes count down from here. */
const CODES = -7;

class TransitionWriter {
  private readonly labeller = new LabelInterner();
  private readonly owners: Uint32Array;
  private readonly labels: Int32Array;
  private readonly targets: Int32Array;
  private readonly textLabels: Int32Array;
  /** By label: one more than the last object to have it. */
  private lastOwners = new Uint32Array(1024);
  private readonly repeats = new Map<number, number>();
  private count = 0;

  constructor(private readonly snapshot: Snapshot) {
    const most = snapshot.size + snapshot.fieldCount;
    this.owners = new Uint32Array(most);
    this.labels = new Int32Array(most);
    this.targets = new Int32Array(most);
    this.textLabels = new Int32Array(snapshot.columns.strings.length).fill(NOTHING);
  }

  addObject(object: number): void {
    const { snapshot, labeller } = this;
    if (equalsOnlyItself(snapshot, object)) return this.add(object, labeller.fresh(), NO_OBJECT);
    if (this.repeats.size > 0) this.repeats.clear();
    const { types, summaries, digests } = snapshot.columns;
    const summary = labeller.pair(this.text(summaries[object]!), this.text(digests[object]!));
    this.add(object, labeller.pair(labeller.pair(HEAD, this.text(types[object]!)), summary), NO_OBJECT);
    let objectKeys = 0;
    for (let row = snapshot.firstField(object); row < snapshot.endField(object);) {
      const kind = snapshot.kind(row);
      let name: number;
      // An entry or a member goes by its key. Keys that are objects have no spelling, and go by their order.
      if (kind !== 'key' && kind !== 'member') name = this.name(row);
      else
        name =
          this.strongTarget(row) === NO_OBJECT ? this.content(row) : labeller.pair(OBJECT_KEY, objectKeys++);
      for (const end = nextRow(snapshot, object, row); row < end; row++) {
        const code =
          snapshot.columns.codes[row]! & (Code.KIND_MASK | Code.WEAK | Code.EMBEDDED | Code.INHERITED);
        const target = this.strongTarget(row);
        const slot = labeller.pair(CODES - code, name);
        this.add(object, target === NO_OBJECT ? labeller.pair(slot, this.content(row)) : slot, target);
      }
    }
  }

  finish(): Transitions {
    const { count } = this;
    return {
      owners: this.owners.subarray(0, count),
      labels: this.labels.subarray(0, count),
      labelCount: this.labeller.count,
      targets: this.targets.subarray(0, count),
    };
  }

  private add(object: number, label: number, target: number): void {
    if (label >= this.lastOwners.length) {
      const longer = new Uint32Array(2 * label);
      longer.set(this.lastOwners);
      this.lastOwners = longer;
    }
    if (this.lastOwners[label] === object + 1) {
      const repeat = (this.repeats.get(label) ?? 0) + 1;
      this.repeats.set(label, repeat);
      label = this.labeller.pair(this.labeller.pair(REPEAT, repeat), label);
    } else {
      this.lastOwners[label] = object + 1;
    }
    this.owners[this.count] = object;
    this.labels[this.count] = label;
    this.targets[this.count++] = target;
  }

  private strongTarget(field: number): number {
    return this.snapshot.isWeak(field) ? NO_OBJECT : this.snapshot.target(field);
  }

  private name(field: number): number {
    const { codes, names } = this.snapshot.columns;
    return codes[field]! & Code.POSITIONAL ? this.number(names[field]!) : this.text(names[field]!);
  }

  /** A weak reference is not followed: it equals only one to the same object. */
  private content(field: number): number {
    const payload = this.snapshot.columns.payloads[field]!;
    const tag = this.snapshot.columns.codes[field]! & Code.TAG_MASK;
    if (tag === Code.REFERENCE) return this.labeller.pair(WEAK_TARGET, payload);
    if (tag === Code.NUMBER) return this.number(payload);
    if (tag === Code.DIGESTED) return this.labeller.pair(this.text(payload), this.text(payload + 1));
    return tag === Code.TEXT ? this.text(payload) : NOTHING;
  }

  private number(number: number): number {
    return (number | 0) === number ? this.labeller.pair(INTEGER, number) : this.labeller.text(String(number));
  }

  /** One text may stand at several indexes, and a number may be stored as text. */
  private text(index: number): number {
    if (index === Code.NO_TEXT) return NOTHING;
    if (this.textLabels[index] === NOTHING) {
      const text = this.snapshot.columns.strings[index]!;
      this.textLabels[index] =
        String(Number(text) | 0) === text ? this.number(Number(text)) : this.labeller.text(text);
    }
    return this.textLabels[index]!;
  }
}

export function transitionsOf(snapshot: Snapshot): Transitions {
  const writer = new TransitionWriter(snapshot);
  for (let object = 0; object < snapshot.size; object++) writer.addObject(object);
  return writer.finish();
}
