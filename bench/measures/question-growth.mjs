// Checks that each analysis takes linear time, by comparing a million objects with 100,000.
import { changesBetween } from '../../src/graph/history/changes.ts';
import { cyclesOf } from '../../src/graph/analysis/cycles.ts';
import { retainersOf } from '../../src/graph/analysis/retainers.ts';
import { overlapOf } from '../../src/graph/analysis/overlap.ts';
import { search } from '../../src/graph/analysis/search.ts';
import { duplicatesOf } from '../../src/graph/analysis/duplicates/duplicates.ts';
import { Snapshot } from '../../src/graph/snapshot/snapshot.ts';
import { graph, object, times } from '../../test/support/graphs.mjs';
import { report } from '../measure.mjs';

/** Builds two equal doubly linked lists, in which every node also refers to one shared object. */
function linkedLists(size) {
  const half = size / 2;
  const node = (id) => {
    const position = (id - 1) % half;
    return object(id, {
      next: position < half - 1 ? id + 1 : 'null',
      back: position > 0 ? id - 1 : 'null',
      hub: size + 1,
    });
  };
  return graph([...times(size, node), object(size + 1)], { a: 1, b: half + 1 });
}

const analyses = {
  cycles: cyclesOf,
  duplicates: duplicatesOf,
  retainers: (snapshot) => retainersOf(snapshot, snapshot.size - 1),
  overlap: (snapshot) => overlapOf(snapshot, 0, 1),
  search: (snapshot) => search(snapshot, 'null'),
  changes: (snapshot) => changesBetween(snapshot, snapshot),
};

function bestTime(analyze, { head, columns }) {
  const timeOnce = () => {
    globalThis.gc();
    const start = performance.now();
    // Results are cached for each snapshot, so each attempt needs a new snapshot.
    analyze(new Snapshot(head, columns));
    return performance.now() - start;
  };
  return Math.min(...times(3, timeOnce));
}

const small = linkedLists(100_000);
const large = linkedLists(1_000_000);
for (const [name, analyze] of Object.entries(analyses)) {
  const [few, many] = [bestTime(analyze, small), bestTime(analyze, large)];
  const detail = `${many.toFixed(0)} ms and ${few.toFixed(0)} ms`;
  report(`time for ${name}, a million objects vs. 100,000`, { ratio: many / few, atMost: 12, detail });
}
