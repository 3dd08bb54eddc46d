import fc from 'fast-check';
import assert from 'node:assert/strict';
import { pathsOf } from '../../src/graph/analysis/paths.ts';
import { snapshotToJson } from '../../src/graph/snapshot/snapshot-json.ts';
import { array, chain, graph, map, object, set, snapshots } from '../support/graphs.mjs';
import { isEvaluable } from '../support/evaluable.mjs';

/** The path to object 2 from `owner`, and whether it is an expression. */
function pathThrough(owner, root = 'v', options = {}) {
  const paths = pathsOf(graph([owner, object(2), object(3)], { [root]: 1 }, options));
  return [paths.expression(1), isEvaluable(paths, 1)];
}

const withField = (kind, name) => object(1, { [name]: { kind, ref: 2 } });
const evaluate = (expression, v) => new Function('v', `return ${expression}`)(v);

describe('paths', () => {
  const target = {};
  const evaluable = [
    ['v.größe', withField('property', 'größe'), { größe: target }],
    ['v["odd key"]', withField('property', 'odd key'), { 'odd key': target }],
    ['v["01"]', withField('property', '01'), { '01': target }],
    ['v["#a"]', withField('property', '#a'), { '#a': target }],
    ['v[1]', array(1, ['0', 2]), [0, target]],
    ['[...v][1]', set(1, ['0', 2]), new Set([0, target])],
    ['[...v.keys()][0]', map(1, [[2, '0']]), new Map([[target, 0]])],
    ['v.get("a")', map(1, [['"a"', 2]]), new Map([['a', target]])],
    ['v.get(10n)', map(1, [['10n', 2]]), new Map([[10n, target]])],
    ['[...v.values()][0]', map(1, [[3, 2]]), new Map([[{}, target]])],
    ['[...v.values()][0]', map(1, [['Symbol(a)', 2]]), new Map([[Symbol('a'), target]])],
    ['[...v.values()][0]', map(1, [[{ value: '"a…"', digest: 'x' }, 2]]), new Map([['abc', target]])],
    ['Object.getPrototypeOf(v)', withField('internal', 'prototype'), Object.create(target)],
  ];

  it('writes expressions that lead to the object', () => {
    for (const [expression, owner, value] of evaluable) {
      assert.deepEqual(pathThrough(owner), [expression, true]);
      assert.equal(evaluate(expression, value), target, expression);
    }
    assert.deepEqual(pathThrough(withField('private', '#a')), ['v.#a', true]);
  });

  it('writes any property name so that it evaluates', () => {
    const leads = (name) =>
      evaluate(pathThrough(withField('property', name))[0], { [name]: target }) === target;
    fc.assert(
      fc.property(fc.oneof(fc.string(), fc.string({ unit: 'binary' }), fc.double().map(String)), leads),
      { seed: 1 },
    );
  });

  it('describes the steps that JavaScript cannot express, in words that do not parse', () => {
    for (const [description, owner] of [
      ['v.‹Symbol(tag)›', withField('symbol', 'Symbol(tag)')],
      ['v.‹captured box›', withField('captured', 'box')],
      ['v.‹target›', withField('internal', 'target')],
      ['v.‹value 0›', map(1, [[{ ref: 3, weak: true }, 2]])],
    ]) {
      assert.deepEqual(pathThrough(owner), [description, false]);
      assert.throws(() => evaluate(description), SyntaxError);
    }
  });

  it('offers no JavaScript for another language', () => {
    assert.deepEqual(pathThrough(set(1, [2]), 'v', { language: 'other' }), ['v.‹member 0›', false]);
  });

  it('puts a root in parentheses only where it needs them', () => {
    const expressions = ['a || b', 'await a', 'a?.b', 'this.#a[0]["b"]'].map(
      (root) => pathThrough(array(1, [2]), root)[0],
    );
    assert.deepEqual(expressions, ['(a || b)[0]', '(await a)[0]', '(a?.b)[0]', 'this.#a[0]["b"][0]']);
  });

  it('nests steps that wrap', () => {
    const paths = pathsOf(
      graph([set(1, [2]), object(2, { prototype: { kind: 'internal', ref: 3 } }), object(3)]),
    );
    assert.equal(paths.expression(2), 'Object.getPrototypeOf([...v][0])');
  });

  it('follows no weak reference', () => {
    assert.deepEqual(pathThrough(object(1, { a: { ref: 2, weak: true } })), [undefined, false]);
  });

  it('elides a long path', () => {
    const paths = pathsOf(chain(50_001));
    assert.equal(paths.expression(50_000, 2), 'v.‹… 49,998 steps›.next.next');
    assert.equal(paths.expression(2, 2), 'v.next.next');
    assert.equal(paths.expression(50_000), `v${'.next'.repeat(50_000)}`);
  });

  it('finds the depths that repeated relaxation finds, nearest first', () => {
    const agrees = (snapshot) => {
      const { roots, objects } = snapshotToJson(snapshot);
      const depths = new Map(
        objects.map(({ id }) => [id, roots.some(({ ref }) => ref === id) ? 0 : Infinity]),
      );
      for (const { id, fields } of objects.flatMap(() => objects)) {
        for (const { ref, weak } of fields)
          if (ref && !weak) depths.set(ref, Math.min(depths.get(ref), depths.get(id) + 1));
      }
      const paths = pathsOf(snapshot);
      assert.deepEqual(
        objects.map((_, index) => paths.depth(index)),
        [...depths.values()],
      );
      const ascending = [...depths.values()].filter(Number.isFinite).sort((a, b) => a - b);
      assert.deepEqual(
        Array.from(paths.order, (index) => paths.depth(index)),
        ascending,
      );
    };
    fc.assert(fc.property(snapshots(), agrees), { seed: 1 });
  });
});
