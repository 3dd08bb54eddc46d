/** Enough to keep Delve busy. With a whole large array under way at once, most of the time goes to garbage collection. */
const BATCH = 1024;

/** Runs `read` for each index below `count`, a batch at a time, and gives the results in order. */
export async function inBatches<T>(count: number, read: (index: number) => Promise<T>): Promise<T[]> {
  const results: T[] = [];
  for (let start = 0; start < count; start += BATCH) {
    const length = Math.min(BATCH, count - start);
    results.push(...(await Promise.all(Array.from({ length }, (_, index) => read(start + index)))));
  }
  return results;
}
