// The browser drops the focus when its element goes, as a deleted row or the link to another page does, and the keyboard
// then has to start from the top. This module remembers where the element stood, and finds what has taken its place.

const OVERLAYS = '.dialog, .popover, .toast';
const CONTROLS = 'a[href], button, input, select, textarea, summary, [tabindex]';

/** An element that had the focus. */
export interface Place {
  element: HTMLElement;
  /** Its ancestors, innermost first, each with the position of the child that leads to it. */
  trail: { parent: HTMLElement; index: number }[];
  overlay: Element | null;
  path: string;
}

let lastOnPage: Place | undefined;
let awaitsHeading = false;

export function focusedPlace(): Place | undefined {
  const element = document.activeElement;
  return element instanceof HTMLElement && element !== document.body ? placeOf(element) : undefined;
}

export function placeOf(element: HTMLElement): Place {
  const trail: Place['trail'] = [];
  for (let child = element; child.parentElement; child = child.parentElement)
    trail.push({ parent: child.parentElement, index: [...child.parentElement.children].indexOf(child) });
  return { element, trail, overlay: element.closest(OVERLAYS), path: location.pathname };
}

/** Focuses the element again, or else its nearest neighbour, or the heading of a page that has come since. */
export function returnTo(place: Place | undefined): void {
  if (!place) return;
  const { element, overlay, path } = place;
  if (overlay && !overlay.isConnected) return returnTo(lastOnPage);
  const trail = place.trail.filter(({ parent }) => parent.isConnected);
  const isOnPage = overlay !== null || path === location.pathname;
  if (isOnPage && element.isConnected && !element.matches(':disabled')) return element.focus();
  // A whole page has gone, or the heading that stood for it.
  if (!isOnPage || element.matches('h1, h2') || trail[0].parent.matches('main, #root, .side-layout'))
    return focusHeading(trail.map(({ parent }) => parent));
  for (const { parent, index } of trail) {
    const stops = [...parent.querySelectorAll<HTMLElement>(CONTROLS)].filter(isTabStop);
    const later = [...parent.children].slice(index);
    const next = stops.find((stop) => later.some((child) => child.contains(stop))) ?? stops.at(-1);
    if (next) return next.focus({ preventScroll: true });
  }
}

/** That of the first region that has one. While a page loads it has none, so `main` holds the focus for it. */
export function focusHeading(regions: readonly (Element | null)[]): void {
  const heading = regions.map((region) => region?.querySelector<HTMLElement>('h1, h2')).find(Boolean);
  const target = heading ?? document.querySelector('main');
  target?.setAttribute('tabindex', '-1');
  target?.focus({ preventScroll: true });
  awaitsHeading = !heading;
}

function isTabStop(element: HTMLElement): boolean {
  return element.tabIndex >= 0 && !element.matches(':disabled') && element.offsetParent !== null;
}

/** Watches the whole document from now on. Dialogs, menus and pickers give the focus back themselves. */
export function keepFocus(): void {
  let last: Place | undefined;
  document.addEventListener('focusin', () => {
    last = focusedPlace();
    if (last && !last.overlay) lastOnPage = last;
  });
  // A click on nothing gives the focus up on purpose.
  document.addEventListener('pointerdown', ({ target }) => {
    if (!last?.element.contains(target as Node)) last = undefined;
  });
  new MutationObserver(() => {
    const { activeElement, body } = document;
    if (awaitsHeading && activeElement?.matches('main')) return focusHeading([activeElement]);
    if (!last || last.element.isConnected || activeElement !== body) return;
    const lost = last;
    last = undefined;
    const { overlay } = lost;
    if (!overlay || overlay.matches('.toast') || (overlay.isConnected && overlay.matches('.dialog'))) returnTo(lost);
  }).observe(document.body, { childList: true, subtree: true });
}
