// Each question on a million objects, against the same on 100,000.
import { changesBetween } from '../../src/graph/history/changes.ts';
import { cyclesOf } from '../../src/graph/analysis/cycles.ts';
import { retainersOf } from '../../src/graph/analysis/retainers.ts';
import { overlapOf } from '../../src/graph/analysis/overlap.ts';
import { search } from '../../src/graph/analysis/search.ts';
import { duplicatesOf } from '../../src/graph/analysis/duplicates/duplicates.ts';
import { Snapshot } from '../../src/graph/snapshot/snapshot.ts';
import { graph, object, times } from '../../test/support/graphs.mjs';
import { report } from '../measure.mjs';

/** Two equal, doubly linked chains, whose every link also refers to one last object. */
function chains(size) {
  const half = size / 2;
  const link = (id) => {
    const place = (id - 1) % half;
    return object(id, {
      next: place < half - 1 ? id + 1 : 'null',
      back: place > 0 ? id - 1 : 'null',
      hub: size + 1,
    });
  };
  return graph([...times(size, link), object(size + 1)], { a: 1, b: half + 1 });
}

const questions = {
  cycles: cyclesOf,
  twins: duplicatesOf,
  holders: (snapshot) => retainersOf(snapshot, snapshot.size - 1),
  overlap: (snapshot) => overlapOf(snapshot, 0, 1),
  search: (snapshot) => search(snapshot, 'null'),
  changes: (snapshot) => changesBetween(snapshot, snapshot),
};

function bestTime(ask, { head, columns }) {
  const timeOnce = () => {
    globalThis.gc();
    const start = performance.now();
    // Answers are kept for each snapshot, so each try needs a new one.
    ask(new Snapshot(head, columns));
    return performance.now() - start;
  };
  return Math.min(...times(3, timeOnce));
}

const small = chains(100_000);
const large = chains(1_000_000);
for (const [name, ask] of Object.entries(questions)) {
  const [few, many] = [bestTime(ask, small), bestTime(ask, large)];
  const detail = `${many.toFixed(0)} ms and ${few.toFixed(0)} ms`;
  report(`time for ${name}, ten times the objects`, { ratio: many / few, atMost: 12, detail });
}
