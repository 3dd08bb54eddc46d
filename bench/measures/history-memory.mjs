// Compares the memory of a history of 100 pauses with that of one pause. One field changes at each pause.
import assert from 'node:assert/strict';
import { captureInProcess } from '../../src/debuggers/javascript/in-process.ts';
import { History } from '../../src/graph/history/history.ts';
import { IdentityTable } from '../../src/tables/identity-table.ts';
import { megabytes, retainedBytesOf, report } from '../measure.mjs';

const OBJECTS = 10_000;
const PAUSES = 100;

/** Spreads the changes out, because neighbouring objects are stored in the same page of the history. */
const slotAt = (step) => (step * 97) % (OBJECTS - 1);
const steps = {
  'a field of an item': (items, step) => items[slotAt(step)].count++,
  'a slot of the array': (items, step) => (items[slotAt(step)] = items[slotAt(step) + 1]),
};

function historyOf(pauses, change) {
  const items = [];
  for (let n = 1; n < OBJECTS; n++)
    items.push({ name: `item ${n}`, count: n, open: true, previous: items.at(-1) });
  const options = { name: 'items', maxObjects: OBJECTS, table: new IdentityTable() };
  const history = new History();
  for (let step = 0; step < pauses; step++) {
    change(items, step);
    history.add(captureInProcess(items, options));
  }
  assert.equal(history.at(1).size, OBJECTS);
  assert.equal(history.stats().versions.bindings, pauses - 1);
  return history;
}

for (const [name, change] of Object.entries(steps)) {
  const one = await retainedBytesOf(() => historyOf(1, change));
  const all = await retainedBytesOf(() => historyOf(PAUSES, change));
  report(`memory of ${PAUSES} pauses vs. one, changing ${name}`, {
    ratio: all / one,
    atMost: 3,
    detail: `${megabytes(all)} and ${megabytes(one)}`,
  });
}
