import type { Locator, Page } from 'playwright-core';

export const button = (scope: Page | Locator, name: string): Locator =>
  scope.getByRole('button', { name, exact: true });

/** In the open dialog, if there is one: what lies behind it has no roles. */
export const field = (scope: Page | Locator, name: string): Locator =>
  (['textbox', 'combobox', 'checkbox', 'spinbutton', 'searchbox'] as const)
    .map((role) => scope.getByRole(role, { name, exact: true }))
    .reduce((all, one) => all.or(one));

export const row = (scope: Page | Locator, text: string): Locator => scope.getByRole('row').filter({ hasText: text });

export async function choose(page: Page, menu: string, item: string): Promise<void> {
  await button(page, menu).click();
  await page.getByRole('menuitem', { name: item, exact: true }).click();
}

/** Presses a dialog's button, and waits until the dialog has closed. */
export async function finish(page: Page, action: string): Promise<void> {
  await button(page.getByRole('dialog'), action).click();
  await page.getByRole('dialog').waitFor({ state: 'detached' });
}

export async function downloaded(page: Page, start: () => Promise<unknown>): Promise<string> {
  const [download] = await Promise.all([page.waitForEvent('download'), start()]);
  return download.path();
}

/** Moves within the console, as a link does. */
export const goTo = (page: Page, path: string): Promise<void> =>
  page.evaluate((to) => history.pushState(null, '', to), path);

/** The same, and waits until nothing is loading. */
export async function visit(page: Page, path: string, text: string): Promise<void> {
  await goTo(page, path);
  await page.getByRole('main').getByText(text).first().waitFor();
  await page.waitForFunction(() => !document.querySelector('.state-loading'));
}
