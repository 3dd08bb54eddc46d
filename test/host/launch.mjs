// Runs the *.host.mjs suites inside VS Code's extension host: a desktop one if possible, else the browser-served one.
import { downloadAndUnzipVSCode, runTests } from '@vscode/test-electron';
import { build } from 'esbuild';
import { cp, mkdtemp, realpath, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { findCodeApplication, hasDisplay } from '../../scripts/editor/desktop-editor.mjs';
import { OLDEST_EDITOR } from '../../scripts/editor/install-served-editor.mjs';
import { buildExtension } from '../../scripts/editor/package-extension.mjs';
import { serveEditor } from '../../scripts/editor/serve-editor.mjs';
import { embedPlugin } from '../../scripts/embed.mjs';
import { findChromium } from '../../scripts/setup/find-tools.mjs';
import { checkout, runScript, SetupError } from '../../scripts/setup/programs.mjs';
import { FEW_PIXELS, launchChromium } from '../support/chromium.mjs';

const isSoak = process.argv.includes('--soak');
const GIVE_UP_MS = (isSoak ? 20 : 10) * 60_000;

// VS Code gives the `vscode` module to an extension's own files, so the bundle lies inside the checkout.
const suite = join(checkout, '.cache', 'host-suite.cjs');

async function desktopApplication() {
  if (!hasDisplay() || process.argv.includes('--browser')) return undefined;
  try {
    return findCodeApplication() ?? (await downloadAndUnzipVSCode(OLDEST_EDITOR));
  } catch (error) {
    console.log(`Could not fetch a desktop VS Code: ${error.message}`);
    return undefined;
  }
}

async function runOnDesktop(vscodeExecutablePath, workspace, profile) {
  console.log(`In the desktop VS Code at ${vscodeExecutablePath}`);
  // A terminal inside VS Code may set this, which would start the application as plain Node.
  delete process.env.ELECTRON_RUN_AS_NODE;
  await runTests({
    vscodeExecutablePath,
    extensionDevelopmentPath: checkout,
    extensionTestsPath: suite,
    launchArgs: [workspace, '--disable-extensions', `--user-data-dir=${profile}`],
  });
}

async function runInBrowser(workspace, profile) {
  console.log(`In the browser-served VS Code ${OLDEST_EDITOR}`);
  const server = await serveEditor({ version: OLDEST_EDITOR, profile });
  // Mostly about native modules that the server does without, so they are shown only after a failure.
  const complaints = [];
  let browser;
  try {
    browser = await launchChromium();
    const page = await browser.newPage(FEW_PIXELS);
    await page.exposeFunction('codeAutomationLog', (type, args) => {
      if (type === 'error' || type === 'warn') complaints.push(args.join(' '));
      else console.log(...args);
    });
    await page.addInitScript(() => (window.codeAutomationExit = (code) => (window.testRun = { code })));
    const payload = { extensionDevelopmentPath: server.uri(checkout), extensionTestsPath: server.uri(suite) };
    await page.goto(server.address(workspace, payload));
    const finished = await page.waitForFunction(() => window.testRun, null, { timeout: GIVE_UP_MS });
    if ((await finished.jsonValue()).code !== 0)
      throw new SetupError(
        `Tests failed in the extension host. Its last errors:\n${complaints.slice(-3).join('\n')}`,
      );
  } finally {
    await browser?.close();
    await server.stop();
  }
}

await runScript(async () => {
  await buildExtension();
  await build({
    entryPoints: [join(checkout, 'test/host/run.mjs')],
    outfile: suite,
    bundle: true,
    platform: 'node',
    external: ['vscode', 'mocha', 'esbuild', 'bufferutil', 'utf-8-validate'],
    define: {
      'process.env.CHROMIUM_PATH': JSON.stringify(findChromium() ?? 'chromium'),
      'process.env.TEST_GREP': JSON.stringify(process.env.TEST_GREP ?? (isSoak ? 'a long day' : '.')),
      'process.env.SOAK': String(isSoak),
    },
    plugins: [embedPlugin],
  });
  const scratch = await realpath(await mkdtemp(join(tmpdir(), 'identity-graph-')));
  try {
    const [workspace, profile] = [join(scratch, 'shop'), join(scratch, 'profile')];
    await cp(join(checkout, 'test/fixtures/shop'), workspace, { recursive: true });
    const application = await desktopApplication();
    await (application ? runOnDesktop(application, workspace, profile) : runInBrowser(workspace, profile));
  } finally {
    await rm(scratch, { recursive: true, force: true, maxRetries: 5 });
  }
});
