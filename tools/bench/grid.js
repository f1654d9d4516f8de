// The plan workload in the console's grid, in Chromium at 1920 by 1080, against a running server.
// By itself: node tools/bench/grid.js [--scale 1] [--repeats 40] [--backend postgres|redis]
/* global document, window, requestAnimationFrame */
import { parseArgs } from 'node:util';
import { launchChromium, startStack } from '#testing';
import { quantile } from './platform.js';
import plan from './workloads/plan.js';

const OPEN = { expandToLevel: 9 };
const VIEW = { rows: ['PRODUCTS', 'REGIONS'], columns: ['MONTHS', '#CUBES'], viewAll: true };
/** Each leads to a layout that has not been seen before. */
const PIVOTS = [
  ['REGIONS', 'slice'],
  ['MONTHS', 'rows'],
  ['REGIONS', 'columns'],
  ['PRODUCTS', 'slice'],
  ['MEASURES', 'rows'],
  ['PRODUCTS', 'columns'],
  ['REGIONS', 'rows'],
];

/** Runs in the page. Times from the next such event until the sheet has changed, has all its cells, and is drawn. */
function watch(type) {
  const sheet = document.querySelector('[role=grid]');
  const look = () => sheet.getAttribute('aria-activedescendant') + sheet.textContent;
  const before = look();
  const next = (schedule) => new Promise((resolve) => schedule(resolve));
  window.timing = (async () => {
    const { timeStamp } = await next((resolve) =>
      window.addEventListener(type, resolve, { capture: true, once: true }),
    );
    do {
      await next(requestAnimationFrame);
      if (performance.now() - timeStamp > 60_000) throw new Error(`The sheet has not followed a ${type}`);
    } while (look() === before || sheet.ariaBusy === 'true' || sheet.querySelector('.absent'));
    await next(setTimeout);
    return performance.now() - timeStamp;
  })();
}

/** On the page's main thread, in milliseconds of processor time, which other work on the machine does not add to. */
function longestTask(events) {
  const threads = events.filter(({ name, args }) => name === 'thread_name' && args.name === 'CrRendererMain');
  const tasks = events.filter(
    ({ pid, tid, tdur }) => tdur && threads.some((one) => one.pid === pid && one.tid === tid),
  );
  if (tasks.length === 0) throw new Error('The trace has no task of the page');
  return tasks.reduce((longest, { tdur }) => Math.max(longest, tdur), 0) / 1000;
}

async function* measure(page, repeats) {
  const sheet = page.getByRole('grid');
  const series = async (count, type, act, prepare) => {
    const [times, browser] = [[], page.context().browser()];
    await browser.startTracing(page, { categories: ['toplevel'] });
    for (let i = 0; i < count; i++) {
      await prepare?.(i);
      await page.evaluate(watch, type);
      await act(i);
      times.push(await page.evaluate(() => window.timing));
    }
    return { times, task: longestTask(JSON.parse(await browser.stopTracing()).traceEvents) };
  };
  const keys = (count, key) => series(count, 'keydown', () => page.keyboard.press(key));
  const few = Math.ceil(repeats / 4);

  await page.locator('[data-row="0"][data-column="0"]:not(.absent)').click();
  console.log(await page.locator('.status-notes [role=status]').textContent());
  yield ['Arrow down', await keys(2 * repeats, 'ArrowDown')];
  yield ['Arrow right', await keys(repeats, 'ArrowRight')];
  yield ['Page down', await keys(repeats, 'PageDown')];
  const jump = (i) =>
    sheet.evaluate((element, i) => (element.scrollTop = element.scrollHeight * ((i * 0.618) % 1)), i + 1);
  yield ['Jump to far rows', await series(few, 'scroll', jump)];

  const pivots = PIVOTS.slice(0, few);
  const openMenu = (i) => page.getByRole('button', { name: pivots[i][0], exact: true }).click();
  const move = (i) => page.getByRole('menuitem', { name: `Move to ${pivots[i][1]}` }).click();
  yield ['Pivot', await series(pivots.length, 'pointerup', move, openMenu)];

  await page.evaluate((view) => (window.location.hash = `#view=${JSON.stringify(view)}`), {
    ...VIEW,
    dimensions: { REGIONS: { expandToLevel: 0 } },
  });
  await page.locator('[data-row="1"][data-column="-2"][aria-expanded=false]').waitFor();
  // From the bottom up, so that the next is still on screen.
  const expand = (i) => page.locator(`[data-row="${few - i}"][data-column="-2"] [data-toggle]`).click();
  yield ['Expand', await series(few, 'mousedown', expand)];
}

const text = (fallback) => ({ type: 'string', default: fallback });
const { values } = parseArgs({ options: { scale: text('1'), repeats: text('40'), backend: text('postgres') } });
const stack = await startStack({ backend: values.backend, workers: 1 });
let browser;
try {
  await stack.push(plan(Number(values.scale)).files(), 'PLAN');
  browser = await launchChromium();
  const page = await browser.newPage({ viewport: { width: 1920, height: 1080 } });
  await page.addInitScript((token) => window.localStorage.setItem('cubewright.token', token), stack.token);
  const view = { ...VIEW, dimensions: { PRODUCTS: OPEN, REGIONS: OPEN } };
  await page.goto(`${stack.url}/plans/PLAN/REPORT#view=${encodeURIComponent(JSON.stringify(view))}`);
  for await (const [name, { times, task }] of measure(page, Number(values.repeats))) {
    const figure = (milliseconds) => `${Math.round(milliseconds)} ms`.padEnd(9);
    console.log(
      `${name.padEnd(18)} median ${figure(quantile(times, 0.5))} worst ${figure(Math.max(...times))}`,
      `longest task ${Math.round(task)} ms`,
    );
  }
} finally {
  await browser?.close();
  await stack.stop();
}
