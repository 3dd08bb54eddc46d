// Compares a capture from a paused Python program with a bare id() walk, run through the same debugger.
import assert from 'node:assert/strict';
import { expression, PythonFixture } from '../../test/python/support/python-fixture.mjs';
import { bestTimes, milliseconds, report } from '../measure.mjs';

const OBJECTS = 100_000;

const PROGRAM = `
import gc, json
class Node:
    def __init__(self, n):
        self.name, self.count, self.left, self.right = f"node {n}", n, None, None

def make(shape):
    if shape == "list of dicts":
        return [{"name": f"item {n}", "count": n, "open": True} for n in range(${OBJECTS - 1})]
    if shape == "chain of nested lists":
        chain = None
        for n in range(${OBJECTS}): chain = [n, chain]
        return chain
    nodes = [Node(n) for n in range(${OBJECTS})]
    for n in range(1, len(nodes)): setattr(nodes[(n - 1) // 2], "left" if n % 2 else "right", nodes[n])
    return nodes[0]

def bare_walk(root):
    # The probe also disables the garbage collector.
    gc.disable()
    try: return json.dumps(rows_of(root))
    finally: gc.enable()

def rows_of(root):
    numbers, queue, rows = {id(root): 0}, [root], []
    for value in queue:
        kind = type(value)
        fields = []
        for name, part in enumerate(value) if kind is list else (value if kind is dict else vars(value)).items():
            if part is None or isinstance(part, (int, float, str)):
                fields.append((name, part))
                continue
            if id(part) not in numbers:
                numbers[id(part)] = len(queue)
                queue.append(part)
            fields.append((name, [numbers[id(part)]]))
        rows.append((kind.__name__, fields))
    return rows

v = []
while v is not None:
    breakpoint()
    pass`;

const fixture = await PythonFixture.open();
const options = { maxObjects: OBJECTS };

async function capture() {
  const { snapshot } = await fixture.debuggee.capture(fixture.frame, [expression('v[0]')], options);
  assert.equal(snapshot.size, OBJECTS);
}

async function bareWalk() {
  const request = {
    expression: 'bare_walk(v[0])',
    ...fixture.frame,
    context: 'watch',
    format: { rawString: true },
  };
  assert.equal(JSON.parse((await fixture.client.request('evaluate', request)).result).length, OBJECTS);
}

try {
  await fixture.run(PROGRAM);
  for (const shape of ['tree of instances', 'list of dicts', 'chain of nested lists']) {
    // Each attempt gets a new value and a new probe, so the time of a first capture includes installing the probe.
    const onNewValue = (work) => async () => {
      await fixture.resetProbe();
      await fixture.evaluate(`v.clear(), v.append(make("${shape}"))`);
      await fixture.resume();
      return work;
    };
    const afterStep = async () => (await fixture.resume(), capture);
    const [bare, first, later] = await bestTimes([onNewValue(bareWalk), onNewValue(capture), afterStep], 3);
    for (const [when, time] of Object.entries({ 'first capture': first, 'after a step': later }))
      report(`Python vs. the bare walk, ${shape}, ${when}`, {
        ratio: time / bare,
        atMost: 3,
        detail: milliseconds(time, bare),
      });
  }
} finally {
  await fixture.close();
}
