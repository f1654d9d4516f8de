import type { Browser, BrowserContextOptions, Page } from 'playwright-core';
import { launchChromium, type Stack } from '#testing';
import { goTo } from './controls.js';

interface OpenOptions extends BrowserContextOptions {
  /** Default: the administrator's. Null is signed out. */
  token?: string | null;
}

export interface ConsoleRig {
  stack: Stack;
  /**
   * Without options, the administrator's page, which the tests of a file share because a new one is slow to start. With
   * any, a page in a browser profile of its own, which is closed after the test.
   */
  open(path: string, options?: OpenOptions): Promise<Page>;
  /** Console errors, uncaught errors and requests to other hosts. Any that a test leaves here fails it. */
  faults: string[];
}

const SETUP_MS = 240_000;

/** One server and one browser for the tests of a file. They run from dist. */
export function useConsole(start: () => Promise<Stack>, prepare: (stack: Stack) => Promise<unknown>): ConsoleRig {
  let browser: Browser;
  let shared: Page | undefined;
  const rig = { faults: [], open } as unknown as ConsoleRig;

  async function open(path: string, options?: OpenOptions): Promise<Page> {
    if (options) return openProfile(path, options);
    if (!shared) return (shared = await openProfile(path, {}));
    await goTo(shared, path);
    return shared;
  }

  async function openProfile(path: string, { token = rig.stack.token, ...rest }: OpenOptions): Promise<Page> {
    const origin = rig.stack.url;
    const context = await browser.newContext({
      baseURL: origin,
      locale: 'en-US',
      viewport: { width: 1280, height: 640 },
      // A turning spinner has the browser draw 60 frames a second.
      reducedMotion: 'reduce',
      permissions: ['clipboard-read', 'clipboard-write'],
      storageState: {
        cookies: [],
        origins: [{ origin, localStorage: token ? [{ name: 'cubewright.token', value: token }] : [] }],
      },
      ...rest,
    });
    context.setDefaultTimeout(45_000);
    context.on('weberror', (error) => rig.faults.push(`Uncaught: ${error.error().stack}`));
    // The page's content security policy stops a request to another host, and reports it here.
    context.on('console', (message) => {
      const isRefusal =
        /^Failed to load resource: .* status of 4\d\d/.test(message.text()) &&
        /\/(graphql|files)\b/.test(message.location().url);
      if (message.type() === 'error' && !isRefusal)
        rig.faults.push(`Console: ${message.text()} ${message.location().url}`);
    });
    context.on('request', (request) => {
      const url = new URL(request.url());
      if (url.protocol !== 'data:' && url.origin !== origin) rig.faults.push(`Outside request: ${url}`);
    });
    const page = await context.newPage();
    await page.goto(path);
    return page;
  }

  beforeAll(async () => {
    [rig.stack, browser] = await Promise.all([start(), launchChromium()]);
    await prepare(rig.stack);
  }, SETUP_MS);

  afterEach(async () => {
    const faults = rig.faults.slice();
    for (const page of browser.contexts().flatMap((context) => context.pages()))
      for (const key of await page.evaluate(() => [Object, Object.prototype].flatMap(Object.keys)))
        faults.push(`Every object has gained ${key}`);
    for (const context of browser.contexts()) if (context !== shared?.context()) await context.close();
    if (shared) await clear(shared);
    rig.faults.length = 0;
    expect(faults).toEqual([]);
  });

  afterAll(async () => {
    await browser?.close();
    await rig.stack?.stop();
  }, SETUP_MS);

  return rig;
}

/** Leaves nothing of a test on the page that the next one could mistake for its own. */
async function clear(page: Page): Promise<void> {
  await page.unrouteAll({ behavior: 'ignoreErrors' });
  await goTo(page, '/nowhere');
  await page.getByText('There is no such page').waitFor();
  await page.$$eval('.toast button', (all) => all.forEach((dismiss) => (dismiss as HTMLElement).click()));
}
