// Timing, memory and reporting functions for the benchmarks in measures/. docs/performance.md describes the method.
import { setImmediate as nextJob } from 'node:timers/promises';

/** Prints a ratio beside its target, and makes the run fail if the ratio exceeds the target. */
export function report(name, { ratio, atMost, detail }) {
  const meetsTarget = ratio >= 0 && ratio <= atMost;
  console.log(
    `${meetsTarget ? 'ok  ' : 'MISS'} ${name}: ${ratio.toFixed(2)}x, at most ${atMost}x (${detail})`,
  );
  if (!meetsTarget) process.exitCode = 1;
}

/** The bytes that are freed when the result of `make` is dropped. Compiled code and caches are not counted. */
export async function retainedBytesOf(make) {
  const retainer = [await make()];
  const before = await memoryInUse();
  retainer.pop();
  return before - (await memoryInUse());
}

async function memoryInUse() {
  // A WeakRef keeps its target alive until the job ends, and a buffer is freed one collection after its owner.
  for (let round = 0; round < 4; round++) {
    await nextJob();
    globalThis.gc();
  }
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

export const megabytes = (bytes) => `${(bytes / 2 ** 20).toFixed(2)} MB`;

/**
 * Returns the best time of each benchmark, in milliseconds. A benchmark does its untimed setup, and returns the
 * function to time. The benchmarks run alternately, so that noise on the machine affects them all equally.
 */
export async function bestTimes(benchmarks, attempts = 5) {
  const best = benchmarks.map(() => Infinity);
  for (let round = 0; round < attempts; round++) {
    for (const [index, setUp] of benchmarks.entries()) {
      const timed = await setUp();
      globalThis.gc();
      const start = performance.now();
      await timed();
      best[index] = Math.min(best[index], performance.now() - start);
    }
  }
  return best;
}

export const milliseconds = (...times) => times.map((time) => `${time.toFixed(0)} ms`).join(' and ');
