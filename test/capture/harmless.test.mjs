// Capturing must run none of the program's code and leave nothing behind, however the program is set up.
import { deepEqual, equal, match, ok, rejects } from 'node:assert/strict';
import { describeInEachRuntime } from './support/runtimes.mjs';
import { sabotageBuiltIns } from './support/sabotage.mjs';

const VALUE = `class Box { #held; constructor(held) { this.#held = held; } }
  const s = { text: 'a' };
  const v = { s, map: new Map([[s, [s]]]), set: new Set([s]), box: new Box(s), close: () => s, proxy: new Proxy(s, {}),
    promise: Promise.resolve(s), weak: new WeakMap([[s, 1]]), error: new Error('no', { cause: s }), [Symbol('k')]: s };`;

/** Every path from `v` that should end at the shared object `s`. */
const PATHS_TO_SHARED = [
  ['map', ['key', 0]],
  ['map', ['value', 0], 0],
  ['set', 0],
  ['box', '#held'],
  ['close', 's'],
  ['proxy', 'target'],
  ['promise', 'result'],
  ['weak', ['key', 0]],
  ['error', 'cause'],
  ['Symbol(k)'],
];

function assertComplete(g) {
  for (const steps of PATHS_TO_SHARED) equal(g.id(...steps), g.id('s'));
  equal(g.value('s', 'text'), '"a"');
}

describeInEachRuntime('a capture has no side effects', (pause, runtime) => {
  const sabotaged = (options) =>
    pause(`${VALUE} const trips = (${sabotageBuiltIns})(${JSON.stringify(options)}); debugger;`);

  for (const freeze of [false, true]) {
    it(`when every built-in is wrapped${freeze ? ' and frozen' : ''}`, async () => {
      const program = await sabotaged({ keepOriginals: true, freeze });
      if (freeze && runtime === 'chrome') await rejects(program.capture('v'), /frozen Error/);
      else assertComplete(await program.capture('v'));
      equal(await program.evaluate('trips()'), '');
    });
  }

  it('when the originals of the built-ins are gone', async () => {
    const program = await sabotaged({ keepOriginals: false });
    if (runtime === 'chrome') await rejects(program.capture('v'), /has replaced .* and dropped the original/);
    else assertComplete(await program.capture('v'));
    equal(await program.evaluate('trips()'), '');
  });

  it('when the built-ins and the global object are frozen', async () => {
    const program = await pause(`${VALUE}
      for (const type of [Object, Array, Function, Error, Map, WeakMap]) Object.freeze(Object.freeze(type).prototype);
      try { Object.freeze(globalThis); } catch {}
      debugger;`);
    assertComplete(await program.capture('v'));
  });

  it('when the value comes from another realm', async () => {
    const make =
      runtime === 'chrome'
        ? `const realm = document.body.appendChild(document.createElement('iframe')).contentWindow;`
        : `const realm = require('node:vm').runInNewContext('this');`;
    const program = await pause(`${make} const s = new realm.Object();
      const v = realm.Array.of(s, new realm.Map([[s, 1]]), new realm.Proxy(s, {}), new realm.Date(0), realm); debugger;`);
    const g = await program.capture('v');
    deepEqual([g.id(1, ['key', 0]), g.id(2, 'target')], [g.id(0), g.id(0)]);
    deepEqual(
      [g.object().type, g.object(3).summary, g.object(4).unopened],
      ['Array', '1970-01-01T00:00:00.000Z', true],
    );
  });

  it('leaves nothing on objects, built-ins or the global object, and formats no stack', async () => {
    const program = await pause(`${VALUE}
      const survey = () => JSON.stringify([globalThis, Error, Object.prototype, v, s, v.box, globalThis.process ?? {}].map((o) => Reflect.ownKeys(o).map(String)));
      let hooked = 0; const hook = (Error.prepareStackTrace = () => ++hooked); const limit = Error.stackTraceLimit;
      survey(); const before = survey(); debugger;`);
    assertComplete(await program.capture('v'));
    deepEqual(
      await program.evaluate(
        '[survey() === before, hooked, Error.prepareStackTrace === hook, Error.stackTraceLimit === limit]',
      ),
      [true, 0, true, true],
    );
  });

  it('keeps nothing alive after the program resumes', async () => {
    const program = await pause(`class Box { #held = {}; }
      let v = { box: new Box(), close: ((held) => () => held)({}) };
      const watches = [v, v.box, v.close].map((object) => new WeakRef(object));
      debugger; v = null; setTimeout(() => { watches; debugger; });`);
    await program.capture('v');
    await program.resume();
    await program.inspector.send('Runtime.queryObjects', {
      prototypeObjectId: program.frame.global.objectId,
    });
    deepEqual(await program.evaluate('watches.map((watch) => watch.deref() === undefined)'), [
      true,
      true,
      true,
    ]);
  });

  it("marks what cannot be read without running the program's code, and draws its siblings", async () => {
    const program = await pause(`let hits = 0; const s = {};
      const close = Object.setPrototypeOf(() => s, new Proxy(() => {}, new Proxy({}, { get() { hits++; } })));
      const v = { close, s }; debugger;`);
    const g = await program.capture('v');
    match(g.object('close').unreadable, /would run the program's code/);
    ok(g.id('s'));
    equal(await program.evaluate('hits'), 0);
  });

  it('runs a getter only when asked, and only once', async () => {
    const program = await pause(`let hits = 0; const s = {};
      class A { get lazy() { hits++; return s; } get broken() { throw new Error('boom'); } }
      const v = Object.assign(new A(), { s }); debugger;`);
    const root = { kind: 'expression', expression: 'v' };
    const before = await program.capture([root]);
    deepEqual([before.field('lazy').kind, await program.evaluate('hits')], ['accessor', 0]);
    const getter = (key) => ({ kind: 'getter', id: before.id(), key, name: `v.${key}` });
    const roots = [root, getter('lazy')];
    await program.capture(roots);
    const after = await program.capture(roots);
    deepEqual([after.roots[1], await program.evaluate('hits')], [{ name: 'v.lazy', ref: after.id('s') }, 1]);
    await rejects(program.capture([getter('broken')]), /v\.broken threw Error: boom/);
  });

  it('leaves a variable uninitialised until its declaration, and `this` until super()', async () => {
    const program =
      await pause(`const attempt = (work) => { try { work(); return 'ran'; } catch (error) { return error.name; } };
      class Late extends Object { constructor(v) { debugger; super(); this.self = () => this; } }
      const outcomes = [attempt(() => new Late({})), attempt(() => { const v = {}; debugger; total; let total; })];
      debugger;`);
    for (let pauses = 0; pauses < 2; pauses++) {
      await program.capture([{ kind: 'expression', expression: 'v' }, { kind: 'locals' }]);
      await program.resume();
    }
    deepEqual(await program.evaluate('outcomes'), ['ran', 'ReferenceError']);
  });

  it('does not mistake a thrown array for the value of the expression', async () => {
    const program = await pause(`const fail = () => { throw [{}]; }; debugger;`);
    await rejects(program.capture('fail()'), /Cannot evaluate fail\(\)/);
  });

  it('does not repeat the side effects of an expression at a later pause', async () => {
    const program = await pause(
      `let calls = 0; const next = () => ({ calls: ++calls }); debugger; debugger;`,
    );
    const roots = [{ kind: 'expression', expression: 'next()' }];
    equal((await program.capture(roots)).value('calls'), '1');
    await program.resume();
    await rejects(program.capture(roots), /side effects/);
    equal(await program.evaluate('calls'), 1);
  });

  it('reports that the program resumed during a capture, and works at the next pause', async () => {
    const program = await pause(
      `const v = Array.from({ length: 50000 }, (_, n) => ({ n })); debugger; debugger;`,
    );
    let resumed;
    await rejects(
      program.capture('v', { onProgress: () => (resumed ??= program.resume()) }),
      /resumed before/,
    );
    await resumed;
    equal((await program.capture('v[0]')).value('n'), '0');
  });
});
