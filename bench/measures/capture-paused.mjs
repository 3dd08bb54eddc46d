// Compares a capture from a paused Node program with the bare walk, run through the same inspector.
import { pauseInNode } from '../../test/capture/support/paused.mjs';
import { bestTimes, megabytes, retainedBytesOf, milliseconds, report } from '../measure.mjs';
import { bareWalk, makeShape, PUBLIC_SHAPES } from '../shapes.mjs';

/** Each attempt gets a new value, because only the first capture of an object has to number it. */
async function withProgram(work) {
  const paused = await pauseInNode(
    `${makeShape}\n${bareWalk}\nlet v; (() => [v, makeShape, bareWalk]); debugger;`,
  );
  const replaceValue = (shape, size) =>
    paused.evaluate(`v = null, gc(), v = makeShape('${shape}', ${size}, require), gc()`);
  const capture = () =>
    paused.program.capture(paused.frame, [{ kind: 'expression', expression: 'v' }], {
      maxObjects: 1_000_000,
    });
  const ours = (shape, size) => async () => (await replaceValue(shape, size), capture);
  const bare = (shape, size) => async () => (
    await replaceValue(shape, size),
    async () => JSON.parse(await paused.evaluate('bareWalk(v)'))
  );
  try {
    await work({ ours, bare });
  } finally {
    await paused.close();
  }
}

for (const shape of [...PUBLIC_SHAPES, 'private fields']) {
  await withProgram(async ({ ours, bare }) => {
    const isPrivate = shape === 'private fields';
    const [time, baseline] = await bestTimes(
      [ours(shape, 100_000), bare(isPrivate ? 'tree' : shape, 100_000)],
      3,
    );
    const detail = milliseconds(time, baseline);
    report(`paused program vs. the bare walk, ${shape}`, {
      ratio: time / baseline,
      atMost: isPrivate ? 12 : 2,
      detail,
    });
  });
}

await withProgram(async ({ ours }) => {
  const [few, many] = await bestTimes([ours('tree', 100_000), ours('tree', 1_000_000)], 2);
  report('paused program, a million objects vs. 100,000', {
    ratio: many / few,
    atMost: 12,
    detail: milliseconds(many, few),
  });
  const retainedBytes = (size) => retainedBytesOf(async () => (await ours('tree', size)())());
  const [small, large] = [await retainedBytes(100_000), await retainedBytes(1_000_000)];
  report('memory, a million objects vs. 100,000', {
    ratio: large / small,
    atMost: 12,
    detail: `${megabytes(large)} and ${megabytes(small)}`,
  });
  report('memory for a million objects vs. 200 bytes each', {
    ratio: large / 200e6,
    atMost: 1,
    detail: `${(large / 1e6).toFixed(0)} bytes each`,
  });
});
