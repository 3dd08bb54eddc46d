import assert from 'node:assert/strict';
import { pathsOf } from '../../../src/graph/analysis/paths.ts';
import { isEvaluable } from '../../support/evaluable.mjs';

/** Checks that each path that is offered as an expression gives its object, with and without side effects allowed. */
export async function checkPaths(stage, { snapshot }) {
  const paths = pathsOf(snapshot);
  const objects = [...paths.order].filter((object) => isEvaluable(paths, object));
  const expressions = objects.map((object) => paths.expression(object));
  for (const isRepeat of [false, true]) {
    const again = await stage.capture(
      expressions.map((expression) => ({ kind: 'expression', expression, isRepeat })),
    );
    assert.deepEqual(
      again.roots.map(({ name, ref }) => [name, ref]),
      objects.map((object, index) => [expressions[index], snapshot.id(object)]),
    );
  }
  return expressions;
}
