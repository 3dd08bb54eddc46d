// Runs the *.host.mjs suites in the extension host of a desktop VS Code, or else of a browser-served one.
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
const TIMEOUT_MS = (isSoak ? 20 : 10) * 60_000;

// VS Code provides the `vscode` module only to an extension's own files, so the bundle is in the checkout.
const suite = join(checkout, '.cache', 'host-suite.cjs');

async function findDesktopEditor() {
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
  // Most warnings are about native modules that the server does not need, so they are shown only on failure.
  const warnings = [];
  let browser;
  try {
    browser = await launchChromium();
    const page = await browser.newPage(FEW_PIXELS);
    await page.exposeFunction('codeAutomationLog', (type, args) => {
      if (type === 'error' || type === 'warn') warnings.push(args.join(' '));
      else console.log(...args);
    });
    await page.addInitScript(() => (window.codeAutomationExit = (code) => (window.testRun = { code })));
    const payload = { extensionDevelopmentPath: server.uri(checkout), extensionTestsPath: server.uri(suite) };
    await page.goto(server.address(workspace, payload));
    const finished = await page.waitForFunction(() => window.testRun, null, { timeout: TIMEOUT_MS });
    if ((await finished.jsonValue()).code !== 0)
      throw new SetupError(
        `Tests failed in the extension host. Its last errors:\n${warnings.slice(-3).join('\n')}`,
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
      'process.env.TEST_GREP': JSON.stringify(process.env.TEST_GREP ?? (isSoak ? 'soak test' : '.')),
      'process.env.SOAK': String(isSoak),
    },
    plugins: [embedPlugin],
  });
  const scratch = await realpath(await mkdtemp(join(tmpdir(), 'identity-graph-')));
  try {
    const [workspace, profile] = [join(scratch, 'shop'), join(scratch, 'profile')];
    await cp(join(checkout, 'test/fixtures/shop'), workspace, { recursive: true });
    const application = await findDesktopEditor();
    await (application ? runOnDesktop(application, workspace, profile) : runInBrowser(workspace, profile));
  } finally {
    await rm(scratch, { recursive: true, force: true, maxRetries: 5 });
  }
});
