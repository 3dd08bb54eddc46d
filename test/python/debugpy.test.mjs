import { classes } from './scenarios/classes.mjs';
import { harmless } from './scenarios/harmless.mjs';
import { identity } from './scenarios/identity.mjs';
import { limits } from './scenarios/limits.mjs';
import { opaque } from './scenarios/opaque.mjs';
import { roots } from './scenarios/roots.mjs';
import { values } from './scenarios/values.mjs';
import { witnesses } from './scenarios/witnesses.mjs';
import { Stage } from './support/stage.mjs';

describe('Python under debugpy', () => {
  /** One process serves all the scenarios. */
  const shared = { stage: undefined };
  before(async () => (shared.stage = await Stage.open()));
  after(() => shared.stage?.close());

  for (const scenarios of [values, classes, opaque, harmless, identity, roots, limits, witnesses])
    describe(scenarios.name, () => scenarios(shared));
});
