import Mocha from 'mocha';
import CountingReporter from '../support/counting-reporter.cjs';

/** VS Code calls this in its extension host. */
export async function run() {
  const mocha = new Mocha({ reporter: CountingReporter, timeout: 60_000, color: false, forbidOnly: true });
  mocha.grep(process.env.TEST_GREP);
  // The suites are bundled, not loaded by mocha, so its globals must be installed manually.
  mocha.suite.emit('pre-require', globalThis, undefined, mocha);
  await import('./commands.host.mjs');
  await import('./example.host.mjs');
  await import('./session-tracker.host.mjs');
  await import('./graph-controller.host.mjs');
  await import('./stepping.host.mjs');
  await import('./changed-values.host.mjs');
  await import('./other-engines.host.mjs');
  await import('./chat-and-log.host.mjs');
  await import('./rows.host.mjs');
  await import('./node-programs.host.mjs');
  await import('./chrome.host.mjs');
  await import('./soak.host.mjs');
  const failures = await new Promise((resolve) => mocha.run(resolve));
  if (failures > 0) throw new Error(`${failures} failed.`);
}
