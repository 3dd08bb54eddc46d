import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import ts from 'typescript';
import { IdentityTable, snapshot, toDot } from '../../src/index.ts';
import { launchChromium } from '../support/chromium.mjs';
import { readDot } from '../support/graphviz.mjs';
import { Pause } from '../support/pause.mjs';

const diamond = () => {
  const shared = { n: 1 };
  return { p: shared, q: shared, r: { n: 1 } };
};

describe('the library', () => {
  it('returns one pause as plain data', () => {
    const property = (name, content) => ({ kind: 'property', name, ...content });
    const leaf = (id) => ({ id, type: 'Object', fields: [property('n', { value: '1' })] });
    assert.deepEqual(snapshot(diamond(), { name: 'v' }), {
      roots: [{ name: 'v', ref: 1 }],
      objects: [
        {
          id: 1,
          type: 'Object',
          fields: [property('p', { ref: 2 }), property('q', { ref: 2 }), property('r', { ref: 3 })],
        },
        leaf(2),
        leaf(3),
      ],
      complete: true,
    });
  });

  it('returns the same DOT for the same value', () => {
    const { boxes, references } = readDot(toDot(diamond()));
    assert.deepEqual([boxes.length, references.length], [3, 3]);
    assert.equal(toDot(diamond()), toDot(diamond()));
  });

  it('keeps ids across calls that share a table', () => {
    const table = new IdentityTable();
    const value = diamond();
    const before = new Pause(snapshot(value, { table }));
    const after = new Pause(snapshot([{}, value.r], { table }));
    assert.deepEqual([after.id(1), table.get(value.r), after.id(0)], [before.id('r'), before.id('r'), 5]);
  });

  it('rejects an invalid option, and names it', () => {
    for (const maxObjects of [0, 1.5, NaN, '10', 1e9])
      assert.throws(() => snapshot({}, { maxObjects }), /maxObjects/);
    assert.throws(() => toDot({}, { name: 1 }), /name/);
    assert.throws(() => toDot({}, { table: new Map() }), /table/);
  });

  it('loads by import and by require', async () => {
    const exported = ['IdentityTable', 'MultiTable', 'WeakArray', 'WeakHashSet', 'snapshot', 'toDot'];
    for (const library of [
      await import('identity-graph'),
      createRequire(import.meta.url)('identity-graph'),
    ]) {
      assert.deepEqual(
        exported.filter((name) => typeof library[name] !== 'function'),
        [],
      );
      assert.equal(readDot(library.toDot(diamond())).boxes.length, 3);
    }
  });

  it("agrees with a naive walk of the TypeScript compiler's syntax tree", () => {
    const file = 'src/graph/snapshot/snapshot-builder.ts';
    const tree = ts.createSourceFile(file, readFileSync(file, 'utf8'), ts.ScriptTarget.Latest, true);
    // A naive walk cannot see into a closure.
    delete tree.setExternalModuleIndicator;
    const numbers = new Map([[tree, 1]]);
    const references = [];
    for (const [object, from] of numbers) {
      const entries =
        object instanceof Map ? [...object].flatMap((entry, at) => entry.map((half) => [`${at}`, half])) : [];
      for (const [name, value] of [...entries, ...Object.entries(object)]) {
        if (Object(value) !== value) continue;
        if (!numbers.has(value)) numbers.set(value, numbers.size + 1);
        references.push(`${from} ${name} ${numbers.get(value)}`);
      }
    }
    const { objects } = snapshot(tree);
    assert.ok(numbers.size > 1000 && references.filter((text) => text.includes(' parent ')).length > 1000);
    assert.equal(objects.length, numbers.size);
    assert.deepEqual(
      objects.flatMap(({ id, fields }) =>
        fields.flatMap(({ name, ref }) => (ref ? [`${id} ${name} ${ref}`] : [])),
      ),
      references,
    );
  });

  it('in a browser, reports what it cannot see and fires no proxy trap', async () => {
    const browser = await launchChromium();
    try {
      const page = await browser.newPage();
      const { pause, hits } = await page.evaluate(
        async (source) => {
          const { snapshot } = await import(
            URL.createObjectURL(new Blob([source], { type: 'text/javascript' }))
          );
          let hits = 0;
          const shared = {};
          const box = new (class {
            #held = shared;
            open = this.#held;
          })();
          const pause = snapshot([
            box,
            new Proxy({}, new Proxy({}, { get: () => void hits++ })),
            new Map([[1, shared]]),
          ]);
          return { pause, hits };
        },
        readFileSync('dist/index.js', 'utf8'),
      );
      const g = new Pause(pause);
      assert.deepEqual([hits, g.id(0, 'open'), g.object(1).type], [0, g.id(2, ['value', 0]), 'Proxy']);
      assert.match(g.object(0).unreadable, /private fields are not shown/);
      assert.match(g.notes.join(), /only through Node's inspector/);
    } finally {
      await browser.close();
    }
  });
});
