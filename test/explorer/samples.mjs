import { SnapshotBuilder } from '../../src/graph/snapshot/snapshot-builder.ts';
import { encodeObjects } from '../../src/graph/snapshot/snapshot-json.ts';
import { Snapshot } from '../../src/graph/snapshot/snapshot.ts';
import { array, graph, object } from '../support/graphs.mjs';

/** Two users whose settings, #3, are one object. */
export const shallowCopy = (head) =>
  graph(
    [
      object(1, { name: '"Ada"', settings: 3 }, { type: 'User' }),
      object(2, { name: '"Copy"', settings: 3 }, { type: 'User' }),
      object(3, { theme: '"dark"', tabs: 4 }, { type: 'Settings' }),
      array(4, ['2', '4']),
    ],
    { original: 1, copy: 2 },
    head,
  );

/** A chain from #2 on, in which every object also refers to #1. */
export function chainWithHub(size) {
  function* objects() {
    yield object(1, { first: 2 }, { type: 'Hub' });
    for (let id = 2; id <= size; id++) yield object(id, { hub: 1, next: id < size ? id + 1 : 'null' });
  }
  const builder = new SnapshotBuilder();
  builder.add(encodeObjects(objects()));
  const { head, columns } = builder.build({ language: 'javascript' });
  return new Snapshot({ ...head, roots: [{ name: 'hub', ref: 1 }] }, columns);
}

/**
 * Four pauses of a shop. At the second a value changes; at the third the address is swapped for a look-alike, and a
 * field is removed; at the fourth a reference is redirected, which makes a cycle.
 */
export function shopPauses() {
  const at = (line) => ({ location: { file: '/shop/checkout.js', line } });
  const address = (id) => object(id, { city: '"Oslo"' }, { type: 'Address' });
  const pause = (line, order, ...rest) =>
    graph(
      [
        object(1, { total: '10', items: 3, address: 4, parent: 2, ...order }, { type: 'Order' }),
        object(2, { items: 3, address: 5, ...(line < 12 && { coupon: '"SECRET"' }) }, { type: 'Order' }),
        array(3, ['"tea"', '"cups"']),
        address(5),
        ...rest,
      ],
      { order: 1, draft: 2 },
      at(line),
    );
  return [
    pause(10, {}, address(4)),
    pause(11, { total: '25' }, address(4)),
    pause(12, { total: '25', address: 6 }, address(6)),
    pause(13, { total: '25', address: 6, parent: 7 }, address(6), object(7, { child: 1 }, { type: 'Batch' })),
  ];
}

/** Two roots that reach an unopened module, an opaque object, an arrow function, and two classes with the same name. */
export const partlyRead = () =>
  graph(
    [
      object(
        1,
        { fs: 3, blob: 4, onClick: 5, price: 6, errors: { ref: 8, inherited: true } },
        { type: 'Form' },
      ),
      object(2, { price: 7 }, { type: 'Cart' }),
      object(3, {}, { summary: 'node:fs', unopened: true }),
      object(4, {}, { type: 'Blob', unreadable: 'its bytes are kept outside the JavaScript heap' }),
      {
        id: 5,
        type: 'Function',
        summary: 'onClick',
        callable: true,
        fields: [
          { kind: 'internal', name: 'this', unreadable: 'V8 does not show the this of an arrow function' },
        ],
      },
      object(6, { cents: '5' }, { type: 'Money' }),
      object(7, { cents: '5' }, { type: 'Money', digest: 'class-2' }),
      array(8, []),
    ],
    { form: 1, cart: 2 },
  );
