import assert from 'node:assert/strict';
import { DebugDriver } from './debug-driver.mjs';

const isPrivate = (row) => row.presentationHint?.visibility === 'private';
const field = (name) => (rows) => rows.find((row) => row.name === name && isPrivate(row));
const property = (name) => (rows) => rows.find((row) => row.name === name && !isPrivate(row));

describe("js-debug's rows", () => {
  let driver, stop;
  const graph = async (...path) => stop.capture(await stop.row(...path));
  const local = (...path) => graph('Local', ...path);

  before(async () => {
    driver = new DebugDriver();
    stop = await driver.launch('rows.js');
  });
  after(() => driver.end());

  it('captures a date or a regular expression as an object, though its row cannot be opened', async () => {
    const dated = await stop.capture('dated');
    assert.equal((await local('when')).id(), dated.id('when'));
    assert.equal((await local('dated', 'pattern')).id(), dated.id('pattern'));
    const safe = await stop.capture('safe');
    assert.equal((await local('safe', field('#since'))).id(), safe.id(['private', '#since']));
    assert.equal((await local('safe', property('#since'))).id(), safe.id(['property', '#since']));
  });

  it('captures the primitive that the row shows, under its own name', async () => {
    const roots = [
      await local('safe', field('#n')),
      await local('safe', property('#n')),
      await local('map', '1', 'value'),
      await local('set', '1'),
      await graph('Closure', 'count'),
      await local('fn', '[[Scopes]]', '0', 'count'),
    ].map(({ roots: [{ name, value }] }) => `${name} = ${value}`);
    assert.deepEqual(roots, [
      'safe.#n = 1',
      'safe["#n"] = 2',
      'map[1].value = 3',
      'set[1] = 4',
      'count = 5',
      'fn.[[Scopes]][0].count = 7',
    ]);
  });

  it('refuses a row that is not a value of the program', async () => {
    await assert.rejects(local('map', '0'), /graph its key or its value/);
    await assert.rejects(local('fn', '[[Scopes]]'), /debugger's own list/);
    await assert.rejects(local('fn', '[[Scopes]]', '0'), /debugger's own list/);
    await assert.rejects(local('lazy', 'sink'), /only a setter/);
    assert.equal((await stop.capture('verdict()')).value(), '"unchanged after 0 runs"');
  });

  it('finds a row again after a step, and in a restarted program if its path is a valid expression', async () => {
    const [byPath, shadowed] = [
      await stop.row('Local', 'safe', property('#k')),
      await stop.row('Closure', 'held'),
    ];
    const ids = async () => [(await stop.capture(byPath)).id(), (await stop.capture(shadowed)).id()];
    const before = await ids();
    stop = await stop.run('next');
    assert.deepEqual(await ids(), before);

    stop = await driver.launch('rows.js');
    assert.equal((await stop.capture(byPath)).value('tag'), '"property"');
    assert.match((await stop.capture(shadowed)).roots[0].unreadable, /another run/);
  });
});
