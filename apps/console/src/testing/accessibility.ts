import axe from 'axe-core';
import type { Page } from 'playwright-core';

/** What axe rates serious or critical on the page as it stands, or `within` a selector, one line per element. */
export async function accessibilityProblems(page: Page, within = 'html'): Promise<string[]> {
  if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(axe.source);
  // Only the violations leave the page: the whole result takes longer to send than to find.
  const run = `axe.run(${JSON.stringify(within)}, { resultTypes: ['violations'], selectors: false }).then((all) => all.violations)`;
  return (await page.evaluate<axe.Result[]>(run))
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) => nodes.map(({ html, failureSummary }) => `${id}: ${html} ${failureSummary}`));
}
