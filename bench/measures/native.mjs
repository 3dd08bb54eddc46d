// Measures the capture time per object under lldb-dap and Delve, and checks that it stays the same in a larger value.
import { fixture, PausedProgram } from '../../test/native/support.mjs';
import { report } from '../measure.mjs';

const VALUES = [
  { name: 'lldb-dap, a linked list', file: 'chain.c', expression: 'last->first', objects: 100_000 },
  { name: 'Delve, a linked list', file: 'chain.go', expression: 'chain', objects: 10_000 },
  { name: 'Delve, a slice of pointers', file: 'chain.go', expression: 'links', objects: 10_000 },
];

for (const { name, file, expression, objects } of VALUES) {
  const [small, large] = [
    await microsecondsPerObject(file, expression, objects / 10),
    await microsecondsPerObject(file, expression, objects),
  ];
  const detail = `${large.toFixed(0)} µs per object for ${objects}, ${small.toFixed(0)} µs for a tenth as many`;
  report(`${name}, ten times the objects`, { ratio: (10 * large) / small, atMost: 12, detail });
}

/** Captures the expression twice, and returns the better time. */
async function microsecondsPerObject(file, expression, objects) {
  const program = await PausedProgram.start(fixture(file), [String(objects)]);
  try {
    const frame = await program.frameAt(1);
    let best = Infinity;
    for (let round = 0; round < 2; round++) {
      const start = performance.now();
      const roots = [{ kind: 'expression', expression }];
      const { snapshot } = await program.debuggee.capture(frame, roots, { maxObjects: objects + 1 });
      best = Math.min(best, ((performance.now() - start) * 1000) / snapshot.size);
    }
    return best;
  } finally {
    await program.stop();
  }
}
