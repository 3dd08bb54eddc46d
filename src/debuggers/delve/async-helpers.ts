/** A batch is enough to keep Delve busy. Starting a whole large array at once mostly costs garbage collection. */
const BATCH_SIZE = 1024;

/** Calls `read` for each index below `count`, one batch at a time, and returns the results in order. */
export async function readInBatches<T>(count: number, read: (index: number) => Promise<T>): Promise<T[]> {
  const results: T[] = [];
  for (let start = 0; start < count; start += BATCH_SIZE) {
    const length = Math.min(BATCH_SIZE, count - start);
    results.push(...(await Promise.all(Array.from({ length }, (_, index) => read(start + index)))));
  }
  return results;
}

/** Caches promises, so that concurrent reads of one key share a single look-up. */
export class PromiseCache<Key, Value> {
  private readonly promises = new Map<Key, Promise<Value>>();

  get(key: Key, lookUp: () => Promise<Value>): Promise<Value> {
    let promise = this.promises.get(key);
    if (!promise) this.promises.set(key, (promise = lookUp()));
    return promise;
  }
}
