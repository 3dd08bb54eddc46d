// Compares the library's `snapshot` with the bare walk, and with Debug Visualizer's `createGraph` with no size limit.
import { createRequire } from 'node:module';
import { snapshot } from '../../dist/index.js';
import { bestTimes, milliseconds, report } from '../measure.mjs';
import { bareWalk, makeShape, PUBLIC_SHAPES } from '../shapes.mjs';

const require = createRequire(import.meta.url);
const { createGraph } = require('@hediet/debug-visualizer-data-extraction');

function debugVisualizerGraph(root) {
  const describe = (object) => {
    const entries = Object.entries(object);
    const isReference = ([, value]) => Object(value) === value;
    const label = entries
      .filter((entry) => !isReference(entry))
      .map(([name, value]) => `${name}: ${String(value)}`)
      .join('\n');
    return { label, edges: entries.filter(isReference).map(([label, to]) => ({ label, to })) };
  };
  return JSON.stringify(createGraph([root], describe, { maxSize: Infinity }));
}

const capture = (value) => () => () => snapshot(value, { maxObjects: 1_000_000 });

for (const shape of PUBLIC_SHAPES) {
  const value = makeShape(shape, 100_000, require);
  const [ours, bare] = await bestTimes([capture(value), () => () => bareWalk(value)]);
  const [debugVisualizer] = await bestTimes([() => () => debugVisualizerGraph(value)], 1);
  report(`library vs. the bare walk, ${shape}`, {
    ratio: ours / bare,
    atMost: 2,
    detail: milliseconds(ours, bare),
  });
  report(`library vs. Debug Visualizer, ${shape}`, {
    ratio: ours / debugVisualizer,
    atMost: 0.1,
    detail: milliseconds(ours, debugVisualizer),
  });
}

const [few, many] = await bestTimes(
  [100_000, 1_000_000].map((size) => capture(makeShape('tree', size))),
  3,
);
report('library, a million objects vs. 100,000', {
  ratio: many / few,
  atMost: 12,
  detail: milliseconds(many, few),
});
