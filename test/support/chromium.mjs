import { chromium } from 'playwright-core';
import { findChromium } from '../../scripts/setup/find-tools.mjs';

/** Page options that reduce painting. With no GPU, painting a whole editor is a third of a test's work. */
export const FEW_PIXELS = { deviceScaleFactor: 0.5 };

/** Starts the machine's own Chromium, headless. The caller closes it. `options` are Playwright's. */
export function launchChromium({ args = [], ...options } = {}) {
  const executablePath = findChromium();
  if (!executablePath) throw new Error('Chromium was not found. Run `npm test`, or set CHROMIUM_PATH.');
  return chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic', ...args], ...options });
}
