import { installServedEditor, NEWEST_EDITOR } from '../../../scripts/editor/install-served-editor.mjs';
import { FREQUENT_COLLECTION, pauseInNode, startChrome } from './paused.mjs';

/**
 * Runs the same tests by each way that a program is captured. `define` gets `pause(source)`, whose program is
 * ended after the test, and the route's name.
 */
export function describeRoutes(title, define) {
  const routes = {
    node: () => ({ pause: (source) => pauseInNode(source, { flags: FREQUENT_COLLECTION }) }),
    // The newest editor brings a newer Node, whose engine has other quirks.
    'newer node': async () => {
      const { node } = await installServedEditor(NEWEST_EDITOR);
      return { pause: (source) => pauseInNode(source, { node, flags: FREQUENT_COLLECTION }) };
    },
    chrome: startChrome,
  };
  // `npm run test:current` runs these tests once for each version of Node, and the other routes would only repeat.
  const chosen = process.env.TOOLCHAIN ? { node: routes.node } : routes;
  for (const [name, start] of Object.entries(chosen)) {
    describe(`${title}, in ${name}`, () => {
      let route;
      const programs = [];
      before(async () => (route = await start()));
      afterEach(() => Promise.all(programs.splice(0).map((program) => program.close())));
      after(() => route.close?.());
      define(async (source) => {
        const program = await route.pause(source);
        programs.push(program);
        return program;
      }, name);
    });
  }
}
