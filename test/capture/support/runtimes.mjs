import { installServedEditor, NEWEST_EDITOR } from '../../../scripts/editor/install-served-editor.mjs';
import { FREQUENT_COLLECTION, pauseInNode, startChrome } from './paused.mjs';

/**
 * Defines the same tests for each runtime. `define` receives `pause(source)`, which starts a program that is
 * ended after the test, and the runtime's name.
 */
export function describeInEachRuntime(title, define) {
  const runtimes = {
    node: () => ({ pause: (source) => pauseInNode(source, { flags: FREQUENT_COLLECTION }) }),
    // The newest editor brings a newer Node, whose engine has other quirks.
    'newer node': async () => {
      const { node } = await installServedEditor(NEWEST_EDITOR);
      return { pause: (source) => pauseInNode(source, { node, flags: FREQUENT_COLLECTION }) };
    },
    chrome: startChrome,
  };
  // `npm run test:current` runs these tests once per version of Node, so it skips the other runtimes.
  const chosen = process.env.TOOLCHAIN ? { node: runtimes.node } : runtimes;
  for (const [name, start] of Object.entries(chosen)) {
    describe(`${title}, in ${name}`, () => {
      let runtime;
      const programs = [];
      before(async () => (runtime = await start()));
      afterEach(() => Promise.all(programs.splice(0).map((program) => program.close())));
      after(() => runtime.close?.());
      define(async (source) => {
        const program = await runtime.pause(source);
        programs.push(program);
        return program;
      }, name);
    });
  }
}
