import { readFileSync } from 'node:fs';
import type { Locator, Page } from 'playwright-core';
import { until } from '#testing';

/** A grid, used as a planner uses it. Rows and columns count from 0, and headings from -1 outward. */
export class GridDriver {
  constructor(readonly page: Page) {}

  cell(row: number, column: number): Locator {
    return this.page.locator(`[data-row="${row}"][data-column="${column}"]:not(.absent)`);
  }

  button(name: string | RegExp): Locator {
    return this.page.getByRole('button', { name, exact: true });
  }

  /** Waits until the screen has these rows, one after the other, each as its cells with `|` between them. */
  async shows(...rows: string[]): Promise<void> {
    const read = async (): Promise<string> => {
      const lines = await this.page.$$eval('[role=grid]:not([aria-busy=true]) [role=row]', (all) =>
        all.map((row) => [...row.children].map((cell) => cell.textContent).join('|')),
      );
      return `\n${lines.join('\n')}\n`;
    };
    const wanted = `\n${rows.join('\n')}\n`;
    await until(async () => (await read()).includes(wanted), 30_000).catch(async () =>
      expect(await read()).toContain(wanted),
    );
  }

  async says(text: string | RegExp): Promise<void> {
    await this.page.getByText(text).first().waitFor();
  }

  async press(...keys: string[]): Promise<void> {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  async type(row: number, column: number, text: string): Promise<void> {
    await this.cell(row, column).click();
    await this.page.keyboard.type(`${text}\n`);
  }

  async width(column: number): Promise<number> {
    return (await this.cell(-1, column).boundingBox())!.width;
  }

  clipboard(): Promise<string> {
    return this.page.evaluate(() => navigator.clipboard.readText());
  }

  async save(): Promise<void> {
    await this.button(/^Save \d/).click();
    await this.button('Saved').waitFor();
  }

  async paste(text: string): Promise<void> {
    await this.page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
    await this.press('Control+v');
  }

  /** No cells arrive until the function that it gives is called. */
  async holdReads(): Promise<() => void> {
    let answer!: () => void;
    const held = new Promise<void>((resolve) => (answer = resolve));
    await this.page.route('**/graphql', async (route) => {
      if (route.request().postData()!.includes('GridWindow')) await held;
      await route.continue();
    });
    return answer;
  }

  /** From the menu of a button, or from that of a cell. */
  async choose(from: string | Locator, item: string): Promise<void> {
    await (typeof from === 'string' ? this.button(from).click() : from.click({ button: 'right' }));
    await this.page.getByRole('menu').getByText(item, { exact: true }).click();
    await this.page.getByRole('menu').waitFor({ state: 'detached' });
  }

  async download(item: string): Promise<Buffer> {
    const [download] = await Promise.all([this.page.waitForEvent('download'), this.choose('Download', item)]);
    return readFileSync(await download.path());
  }
}
