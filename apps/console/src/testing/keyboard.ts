import type { Page } from 'playwright-core';

const TABS_AT_ONCE = 8;
const MOST_TABS = 400;

interface Walk {
  isOver: boolean;
  problems(): string[];
}

/**
 * Presses Tab all the way through what a selector matches. Gives a line for each element that takes the pointer but not
 * the keyboard, for each that does not show its focus, and for a trap. The focus is left where it was.
 */
export async function keyboardProblems(page: Page, within: string): Promise<string[]> {
  const walk = await page.evaluateHandle(startWalk, within);
  for (let tabs = 0; tabs < MOST_TABS && !(await walk.evaluate(({ isOver }) => isOver)); tabs += TABS_AT_ONCE)
    await Promise.all(Array.from({ length: TABS_AT_ONCE }, () => page.keyboard.down('Tab')));
  await page.keyboard.up('Tab');
  return walk.evaluate(({ problems }) => problems());
}

/** The name of what has the focus, once something has. */
export async function focused(page: Page): Promise<string> {
  await page.waitForFunction(() => !document.activeElement!.matches('body, main'));
  return page.evaluate(() => {
    const element = document.activeElement as HTMLInputElement;
    return (element.ariaLabel ?? (element.labels?.[0] ?? element).textContent!).trim();
  });
}

/** Runs in the page. */
function startWalk(within: string): Walk {
  // Each is one tab stop, with keys of its own inside.
  const COMPOSITES = '[role=grid], [role=tablist], .part-list, .cm-editor';
  // Their pointer handlers pan, which the arrow keys do too.
  const PANNED = '.react-flow__renderer, .react-flow__pane, .react-flow__node, .react-flow__handle, .react-flow__edge';
  const scope = document.querySelector<HTMLElement>(within)!;
  const before = document.activeElement as HTMLElement;
  const reached = new Set<Element>();
  const found: string[] = [];
  const report = (fault: string, element: Element): number =>
    found.push(`${fault}: ${element.outerHTML.slice(0, 160)}`);

  const checkFocus = (element: Element): void => {
    const ringed = [
      element,
      element.closest('.rule-editor, .text-difference'),
      ...element.querySelectorAll(COMPOSITES),
    ];
    const hasRing = ringed.some(
      (one) =>
        one && parseFloat(getComputedStyle(one).outlineWidth) > 0 && getComputedStyle(one).outlineStyle !== 'none',
    );
    // A date field rings its parts, and a grid its cell.
    if (!hasRing && !element.matches('[type=date], [role=grid]')) report('Its focus has no ring', element);
    const [{ left, top, right, bottom }] = element.getClientRects();
    const [x, y] = [
      (Math.max(0, left) + Math.min(innerWidth, right)) / 2,
      (Math.max(0, top) + Math.min(innerHeight, bottom)) / 2,
    ];
    const isSeen = [top + 2, y, bottom - 2].some((at) => document.elementsFromPoint(x, at).includes(element));
    if (!isSeen) report('It has the focus out of view', element);
  };
  const takesPointer = (element: Element): boolean => {
    const props = Object.entries(element).find(([key]) => key.startsWith('__reactProps'))?.[1] ?? {};
    const handlers = Object.keys(props).filter((key) => props[key]);
    const pointsHere = [element, element.parentElement!].map((one) => getComputedStyle(one).cursor === 'pointer');
    return (
      element.matches('a[href], button, input, select, textarea, summary') ||
      handlers.some((key) => /^on(Click|DoubleClick|ContextMenu|DragStart|Mouse|Pointer)/.test(key)) ||
      (pointsHere[0] && !pointsHere[1]) ||
      (getComputedStyle(element).overflowY === 'auto' && element.scrollHeight > element.clientHeight)
    );
  };
  const hasKeys = (element: Element): boolean => {
    const unit = element.closest(COMPOSITES) ?? element;
    return [...reached].some((stop) => unit.contains(stop));
  };

  const start = document.createElement('span');
  let last: Element = start;
  const noteStop = (): void => {
    const element = document.activeElement!;
    // Tab moves within a date field, and otherwise stays put only in a dialog that has one control.
    if (walk.isOver || (element === last && !(scope.matches('.dialog') && element.matches('button')))) return;
    last = element;
    walk.isOver = !scope.contains(element) || reached.has(element);
    if (walk.isOver) return;
    reached.add(element);
    checkFocus(element);
  };
  const onKeyDown = (event: Event): void => {
    noteStop();
    if (!walk.isOver) return;
    event.preventDefault();
    event.stopPropagation();
  };
  const walk: Walk = {
    isOver: false,
    problems() {
      removeEventListener('keydown', onKeyDown, true);
      if (scope.matches('.dialog') && !scope.contains(before)) report('The dialog has left the focus on', before);
      if (!walk.isOver) report('It traps the focus', document.activeElement!);
      for (const element of scope.querySelectorAll('*')) {
        const isInUse =
          element.checkVisibility() && !element.closest(':disabled, [aria-disabled=true]') && !element.matches(PANNED);
        if (isInUse && takesPointer(element) && !hasKeys(element)) report('Tab does not reach it', element);
      }
      start.remove();
      before.focus();
      return found;
    },
  };
  addEventListener('keydown', onKeyDown, true);
  start.tabIndex = -1;
  start.style.position = 'absolute';
  scope.prepend(start);
  start.focus();
  return walk;
}
