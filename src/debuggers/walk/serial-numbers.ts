/** When the table grows beyond this size, the keys that are not in the latest capture are dropped. */
const MAX_KEYS = 2_000_000;

/** The host walk's identity table for one run of the program. It gives each key a number, and never reuses one. */
export class SerialNumbers {
  private readonly ids = new Map<string, number>();
  private lastId = 0;

  constructor(readonly run: number | undefined) {}

  idOf(key: string): number {
    let id = this.ids.get(key);
    if (id === undefined) this.ids.set(key, (id = ++this.lastId));
    return id;
  }

  prune(currentKeys: () => Iterable<string>): void {
    if (this.ids.size <= MAX_KEYS) return;
    const current = new Set(currentKeys());
    for (const key of this.ids.keys()) if (!current.has(key)) this.ids.delete(key);
  }
}
