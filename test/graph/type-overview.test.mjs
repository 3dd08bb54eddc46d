import assert from 'node:assert/strict';
import { overviewToDot } from '../../src/picture/dot/overview.ts';
import { typeOverviewOf } from '../../src/picture/fold/type-overview.ts';
import { graph, object, times } from '../support/graphs.mjs';
import { readDot } from '../support/graphviz.mjs';
import { accounts, binaryTree } from './support/values.mjs';

const outline = ({ boxes }) =>
  boxes.map(({ type, count, fields }) => [
    `${count} ${type}`,
    ...fields.flatMap(({ label, targets }) =>
      Array.from(targets, ([to, n]) => `${label} ${n} ${boxes[to].type}`),
    ),
  ]);

describe('the overview by type', () => {
  it("counts the objects of each type, and each field's references to each type", () => {
    assert.deepEqual(outline(typeOverviewOf(accounts(1000))), [
      ['1 Map', 'values 998 User', 'values 2 Guest'],
      ['998 User', 'plan 10 Plan'],
      ['1 Plan'],
      ['1 Guest'],
    ]);
  });

  it('omits hidden fields and types', () => {
    const overview = typeOverviewOf(binaryTree(7), { fields: ['parent'], types: ['Leaf'] });
    assert.deepEqual(outline(overview), [['3 Branch', 'lo 1 Branch', 'hi 1 Branch']]);
  });

  it('limits its types and fields, counts the omitted ones, and keeps names as text', () => {
    const fields = Object.fromEntries(times(300, (n) => [`<f${n}>`, n + 1]));
    const snapshot = graph([
      object(1, fields),
      ...times(300, (n) => object(n + 1, {}, { type: `T<"${n}">` })),
    ]);
    const { text, edges } = readDot(overviewToDot(typeOverviewOf(snapshot)));
    for (const expected of ['T<"1">', '<f1>', '195 more fields', '277 more types, with 277 objects'])
      assert.ok(text.includes(expected), expected);
    assert.ok(edges.length < 20);
  });
});
