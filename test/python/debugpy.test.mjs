import { classes } from './scenarios/classes.mjs';
import { harmless } from './scenarios/harmless.mjs';
import { identity } from './scenarios/identity.mjs';
import { limits } from './scenarios/limits.mjs';
import { opaque } from './scenarios/opaque.mjs';
import { roots } from './scenarios/roots.mjs';
import { values } from './scenarios/values.mjs';
import { oracles } from './scenarios/oracles.mjs';
import { PythonFixture } from './support/python-fixture.mjs';

describe('Python under debugpy', () => {
  /** All the scenarios share one Python process, because starting debugpy is slow. */
  const shared = { fixture: undefined };
  before(async () => (shared.fixture = await PythonFixture.open()));
  after(() => shared.fixture?.close());

  for (const scenarios of [values, classes, opaque, harmless, identity, roots, limits, oracles])
    describe(scenarios.name, () => scenarios(shared));
});
