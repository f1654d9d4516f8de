import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import type { Browser } from 'playwright-core';

/** The shell, which has no user interface of its own, is the cheapest. */
const NAMES = ['chromium-headless-shell', 'chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];

/** This list replaces Playwright's own, so it repeats the entries that tests depend on. */
const DISABLED_FEATURES = [
  'AvoidCorsURLLoaderRestartOnRedirect',
  'AvoidUnnecessaryBeforeUnloadCheckSync',
  'DestroyProfileOnBrowserClose',
  'MediaRouter',
  'PaintHolding',
  // The address bar's own pages would more than double the cost of each profile.
  'PreloadTopChromeWebUI',
  'WebUIOmniboxAimPopup',
  'WebUIOmniboxFullPopup',
  'WebUIOmniboxPopup',
];

export async function launchChromium(): Promise<Browser> {
  const { chromium } = await import('playwright-core');
  const args = ['--disable-gpu', `--disable-features=${DISABLED_FEATURES.join()}`];
  return chromium.launch({ executablePath: findChromium(), args });
}

function findChromium(): string {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const found =
    process.env.CUBEWRIGHT_CHROMIUM ||
    NAMES.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
  if (found) return found;
  throw new Error('The browser tests need Chromium: put it on PATH, or set CUBEWRIGHT_CHROMIUM to its path');
}
