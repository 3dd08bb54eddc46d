// Bun and Deno imitate Node, but have no inspector that the library can ask.
import { deepEqual, equal, match } from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { COMMAND } from '../../cli/command-cases.mjs';
import { Pause } from '../../support/pause.mjs';

const LIBRARY = new URL('../../../dist/index.js', import.meta.url).href;
const RUNTIMES = { Bun: ['bun'], Deno: ['deno', 'run'], 'Deno with all permissions': ['deno', 'run', '-A'] };

const PROGRAM = `import { snapshot } from ${JSON.stringify(LIBRARY)};
  let hits = 0;
  Error.prepareStackTrace = () => void hits++;
  const shared = {}, proxy = new Proxy({}, new Proxy({}, { get: () => void hits++ }));
  class Box { #held = shared; open = shared; }
  const pause = snapshot({ shared, map: new Map([[1, shared]]), box: new Box(), heir: Object.create(proxy), proxy,
    closure: () => shared, bound: function named() {}.bind(shared), promise: Promise.resolve(shared),
    iterator: [shared].values(), error: new Error('no') });
  console.log(JSON.stringify({ pause, hits }));`;

for (const [name, [program, ...flags]] of Object.entries(RUNTIMES)) {
  describe(`under ${name}`, () => {
    let folder;
    before(() => (folder = mkdtempSync(join(tmpdir(), 'identity-graph-runtime-'))));
    after(() => rmSync(folder, { recursive: true }));

    const run = (...args) =>
      spawnSync(program, [...flags, ...args], {
        cwd: folder,
        encoding: 'utf8',
        timeout: 50_000,
        env: { ...process.env, DENO_NO_UPDATE_CHECK: '1', DO_NOT_TRACK: '1' },
      });

    it('the library finds sharing, marks what it cannot see, and runs no trap or hook', () => {
      writeFileSync(join(folder, 'library.mjs'), PROGRAM);
      const { status, stdout, stderr } = run('library.mjs');
      equal(status, 0, stderr);
      const { pause, hits } = JSON.parse(stdout);
      const g = new Pause(pause);
      equal(hits, 0);
      deepEqual([g.id('map', ['value', 0]), g.id('box', 'open')], [g.id('shared'), g.id('shared')]);
      deepEqual([g.object('proxy').type, g.id('heir', 'prototype')], ['Proxy', g.id('proxy')]);
      const hidden = ['box', 'proxy', 'closure', 'bound', 'promise', 'iterator'];
      deepEqual(
        hidden.filter((key) => !g.object(key).unreadable),
        [],
      );
      match(g.notes.join(), /only through Node's inspector/);
    });

    // Without permissions, Deno itself refuses the command the files that it reads.
    if (name === 'Deno') return;

    it('the command refuses a JavaScript program at once, with the reason', () => {
      writeFileSync(join(folder, 'paused.js'), 'const v = {}; debugger;');
      const { status, stderr } = run(COMMAND, 'paused.js');
      equal(status, 1);
      match(
        stderr,
        new RegExp(`only with Node, and was started by ${name.split(' ')[0]}\\. Start it with Node`),
      );
    });

    it('the command draws a saved capture', () => {
      const saved = new URL('../../fixtures/formats/version-1.idgraph', import.meta.url);
      writeFileSync(join(folder, 'saved.idgraph'), readFileSync(saved));
      equal(run(COMMAND, 'saved.idgraph', '--out', 'saved.svg').status, 0);
      match(readFileSync(join(folder, 'saved.svg'), 'utf8'), /<svg[^]*<text/);
    });
  });
}
