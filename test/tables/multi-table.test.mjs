import assert from 'node:assert/strict';
import { MultiTable } from '../../src/tables/multi-table.ts';
import { replay } from './support.mjs';

const sample = () =>
  new MultiTable([
    [1, 'a'],
    [2, 'b'],
    [1, 'c'],
  ]);

describe('MultiTable', () => {
  it("behaves like OCaml's Hashtbl", () => {
    const table = new MultiTable();
    replay('hashtbl', {
      add: (key, value) => void table.add(key, value),
      replace: (key, value) => void table.set(key, value),
      remove: (key) => void table.delete(key),
      find: (key) => table.get(key),
      find_all: (key) => table.getAll(key),
      mem: (key) => table.has(key),
      length: () => table.size,
    });
  });

  it('lists each key once, with its current binding or all of them', () => {
    const table = sample();
    assert.deepEqual([table.size, table.keyCount, [...table.keys()]], [3, 2, [1, 2]]);
    assert.deepEqual([...table.values()], ['c', 'b']);
    assert.deepEqual([...table.allValues()], [['c', 'a'], ['b']]);
    assert.equal([...table].join(' '), '1,c 2,b');
    assert.equal([...table.allEntries()].join(' '), '1,c,a 2,b');
    const visits = [];
    table.forEach((value, key) => visits.push(key + value));
    table.forEachAll((values, key) => visits.push(key + values.join('')));
    assert.deepEqual(visits, ['1c', '2b', '1ca', '2b']);
    assert.equal(
      table.reduce((text, value, key) => text + key + value, '>'),
      '>1c2b',
    );
    assert.equal(
      table.reduceAll((text, values, key) => text + key + values.join(''), '>'),
      '>1ca2b',
    );
  });

  it('compares objects by identity, and can bind undefined', () => {
    const key = {};
    const table = MultiTable.fromKeys([key, {}, key, NaN, NaN]);
    assert.deepEqual(
      [table.size, table.has(key), table.has({}), table.getAll(NaN)],
      [3, true, false, [undefined]],
    );
  });

  it('replaces or removes all the bindings of a key', () => {
    const table = sample().setAll(2, ['x', 'y', 'z']);
    assert.deepEqual([table.get(2), table.size], ['x', 5]);
    assert.deepEqual([table.delete(2), table.get(2)], [true, 'y']);
    assert.deepEqual(
      [table.deleteAll(2), table.deleteAll(2), table.delete(2), table.size],
      [true, false, false, 2],
    );
    assert.deepEqual([table.setAll(1, []).has(1), table.size], [false, 0]);
  });

  it('caches the list of bindings, and never changes a list that it returned', () => {
    const table = sample();
    const list = table.getAll(1);
    assert.equal(table.getAll(1), list);
    assert.throws(() => list.push('d'), TypeError);
    assert.deepEqual([table.add(1, 'd').getAll(1).join(''), list.join('')], ['dca', 'ca']);
  });

  it('makes an independent copy, and clears', () => {
    const table = sample();
    const copy = table.copy().add(1, 'd');
    assert.deepEqual(table.getAll(1), ['c', 'a']);
    table.clear();
    assert.deepEqual([table.size, table.getAll(1), copy.size, copy.getAll(1)], [0, [], 4, ['d', 'c', 'a']]);
  });
});
