const EMPTY = -1;

/** Interns texts and pairs of integers as labels, which count up from 0. Only equal inputs get the same label. */
export class LabelInterner {
  count = 0;
  private readonly texts = new Map<string, number>();
  /** An open-addressing hash table of triples: a pair and its label. A Map is slower, and holds too few entries. */
  private table = new Int32Array(3 * 1024).fill(EMPTY);
  private pairCount = 0;

  /** Returns a label that no other input has. */
  unique(): number {
    return this.count++;
  }

  text(text: string): number {
    let label = this.texts.get(text);
    if (label === undefined) this.texts.set(text, (label = this.unique()));
    return label;
  }

  /** The label of two 32-bit integers, which are mostly labels themselves. */
  pair(first: number, second: number): number {
    const at = this.find(first, second);
    if (this.table[at + 2] !== EMPTY) return this.table[at + 2]!;
    const label = this.unique();
    this.write(at, first, second, label);
    // Keep the table at most half full. Each pair takes three numbers.
    if (++this.pairCount * 6 > this.table.length) this.grow();
    return label;
  }

  private find(first: number, second: number): number {
    const { table } = this;
    const mask = table.length / 3 - 1;
    let hash = Math.imul(first, 0x9e3779b1) ^ second;
    hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
    for (let slot = hash ^ (hash >>> 13); ; slot++) {
      const at = 3 * (slot & mask);
      if (table[at + 2] === EMPTY || (table[at] === first && table[at + 1] === second)) return at;
    }
  }

  private write(at: number, first: number, second: number, label: number): void {
    this.table[at] = first;
    this.table[at + 1] = second;
    this.table[at + 2] = label;
  }

  private grow(): void {
    const old = this.table;
    this.table = new Int32Array(2 * old.length).fill(EMPTY);
    for (let at = 0; at < old.length; at += 3) {
      if (old[at + 2] !== EMPTY)
        this.write(this.find(old[at]!, old[at + 1]!), old[at]!, old[at + 1]!, old[at + 2]!);
    }
  }
}
