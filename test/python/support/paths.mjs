import assert from 'node:assert/strict';
import { pathsOf } from '../../../src/graph/analysis/paths.ts';
import { isEvaluable } from '../../support/evaluable.mjs';

/** Checks that each evaluable path leads to its object, both under `eval` and under the probe's safe evaluator. */
export async function checkPaths(fixture, { snapshot }) {
  const paths = pathsOf(snapshot);
  const objects = [...paths.order].filter((object) => isEvaluable(paths, object));
  const expressions = objects.map((object) => paths.expression(object));
  for (const isRepeat of [false, true]) {
    const recaptured = await fixture.capture(
      expressions.map((expression) => ({ kind: 'expression', expression, isRepeat })),
    );
    assert.deepEqual(
      recaptured.roots.map(({ name, ref }) => [name, ref]),
      objects.map((object, index) => [expressions[index], snapshot.id(object)]),
    );
  }
  return expressions;
}
