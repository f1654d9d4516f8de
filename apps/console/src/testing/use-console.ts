import type { Browser, BrowserContextOptions, Page } from 'playwright-core';
import { launchChromium, startStack, type Stack, type StackOptions } from '#testing';

interface OpenOptions extends BrowserContextOptions {
  /** Default: the administrator's. Null is signed out. */
  token?: string | null;
}

export interface ConsoleRig {
  stack: Stack;
  /** A page in a browser profile of its own, which is closed after the test. */
  open(path: string, options?: OpenOptions): Promise<Page>;
  /** Console errors, uncaught errors and requests to other hosts. Any that a test leaves here fails it. */
  faults: string[];
}

const SETUP_MS = 240_000;

/** One server and one browser for the tests of a file. They run from dist. */
export function useConsole(prepare: (stack: Stack) => Promise<unknown>, options?: StackOptions): ConsoleRig {
  let browser: Browser;
  const rig = { faults: [], open } as unknown as ConsoleRig;

  async function open(path: string, { token = rig.stack.token, ...rest }: OpenOptions = {}): Promise<Page> {
    const origin = rig.stack.url;
    const context = await browser.newContext({
      baseURL: origin,
      locale: 'en-US',
      viewport: { width: 1280, height: 800 },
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
    rig.stack = await startStack(options);
    browser = await launchChromium();
    await prepare(rig.stack);
  }, SETUP_MS);

  afterEach(async () => {
    const faults = rig.faults.slice();
    await Promise.all(browser.contexts().map((context) => context.close()));
    rig.faults.length = 0;
    expect(faults).toEqual([]);
  });

  afterAll(async () => {
    await browser?.close();
    await rig.stack?.stop();
  }, SETUP_MS);

  return rig;
}
