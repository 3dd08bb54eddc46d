import assert from 'node:assert/strict';
import { IdentityTable } from '../../src/tables/identity-table.ts';
import { collectGarbage } from './support.mjs';

describe('IdentityTable', () => {
  it('gives equal objects different numbers, and keeps a number through mutation', () => {
    const table = new IdentityTable();
    const [a, b] = [{ n: 1 }, { n: 1 }];
    assert.deepEqual([table.has(a), table.get(a), table.size], [false, undefined, 0]);
    assert.deepEqual([table.serial(a), table.serial(b)], [1, 2]);
    a.n = 2;
    assert.deepEqual([table.has(a), table.get(a), table.serial(a), table.size], [true, 1, 1, 2]);
    assert.deepEqual(Reflect.ownKeys(a), ['n']);
  });

  it('takes frozen objects, functions, symbols and proxies without touching them', () => {
    const traps = new Proxy({}, { get: (_, trap) => assert.fail(`${trap} was looked up`) });
    const keys = [Object.freeze({}), () => {}, Symbol(), new Proxy({}, traps)];
    const table = new IdentityTable();
    assert.deepEqual(
      [...keys, ...keys].map((key) => table.serial(key)),
      [1, 2, 3, 4, 1, 2, 3, 4],
    );
  });

  it('refuses a primitive, and uses up no number', () => {
    const table = new IdentityTable();
    assert.throws(() => table.serial('a'), TypeError);
    assert.equal(table.serial({}), 1);
  });

  it('orders keys by first sight', () => {
    const table = new IdentityTable();
    const keys = [{ n: 3 }, { n: 1 }, { n: 2 }];
    for (const key of keys) table.serial(key);
    assert.deepEqual(keys.toReversed().sort(table.compare), keys);
  });

  it('fails when its numbers run out, and keeps the numbers that it gave', () => {
    const table = new IdentityTable({ first: Number.MAX_SAFE_INTEGER });
    const key = {};
    table.serial(key);
    assert.throws(() => table.serial({}), { name: 'RangeError', message: /last serial number/ });
    assert.equal(table.serial(key), Number.MAX_SAFE_INTEGER);
  });

  it('refuses a bad range of numbers', () => {
    for (const range of [
      { first: 0 },
      { first: 1.5 },
      { first: 3, last: 2 },
      { last: 2 ** 53 },
      { last: NaN },
    ]) {
      assert.throws(() => new IdentityTable(range), RangeError);
    }
  });

  it('keeps nothing alive, and never reuses a number', async () => {
    const table = new IdentityTable();
    const key = new WeakRef({});
    table.serial(key.deref());
    await collectGarbage();
    assert.equal(key.deref(), undefined);
    assert.equal(table.serial({}), 2);
  });
});
