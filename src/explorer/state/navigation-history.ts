const MAX_ENTRIES = 100;

/** A back/forward list like a browser's: visiting a new entry drops the entries ahead of the current one. */
export class NavigationHistory<Entry> {
  private entries: Entry[];
  private index = 0;

  constructor(first: Entry) {
    this.entries = [first];
  }

  get current(): Entry {
    return this.entries[this.index]!;
  }

  visit(entry: Entry): void {
    this.entries = [...this.entries.slice(0, this.index + 1), entry].slice(-MAX_ENTRIES);
    this.index = this.entries.length - 1;
  }

  canGo(steps: number): boolean {
    return this.entries[this.index + steps] !== undefined;
  }

  go(steps: number): void {
    if (this.canGo(steps)) this.index += steps;
  }

  /** Searches backwards from the current entry. */
  findLast(predicate: (entry: Entry) => boolean): Entry | undefined {
    return this.entries.slice(0, this.index + 1).findLast(predicate);
  }
}
