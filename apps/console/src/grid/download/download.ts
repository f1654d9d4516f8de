import { api, downloadFile, request, saveFile } from '../../graphql/index.js';
import type { Grid } from '../grid-context.js';
import { whenLoaded } from '../outline.js';
import { guardText, writeDelimited } from '../values/delimited.js';
import { readViewTable } from './view-table.js';

const DOWNLOAD = api(`mutation DownloadRows($instance: ID!, $collection: String!, $format: FileFormat!) {
  download(instance: $instance, collection: $collection, format: $format) { url }
}`);

/** Excel reads a CSV file as UTF-8 only if it begins with this. */
const BYTE_ORDER_MARK = '\uFEFF';

function fileName({ instance, collection }: Grid, format: string): string {
  return `${instance.id}-${collection.name}.${format.toLowerCase()}`;
}

export async function downloadView(grid: Grid, format: 'xlsx' | 'csv'): Promise<void> {
  await grid.window.refresh();
  const { block, error } = grid.window.state.get();
  if (error || !block) throw error;
  const table = await readViewTable(block, grid.view.labels);
  if (format === 'xlsx')
    return saveFile(fileName(grid, format), await (await import('./write-workbook.js')).writeWorkbook(table));
  const fields = table.rows.map((row) =>
    row.map(({ value }) => (typeof value === 'string' ? guardText(value) : String(value ?? ''))),
  );
  saveFile(fileName(grid, format), new Blob([BYTE_ORDER_MARK, writeDelimited(fields, ',')], { type: 'text/csv' }));
}

/** A row for each combination of details that has a value, in the form that an upload takes. */
export async function downloadRows(grid: Grid, format: 'XLSX' | 'CSV'): Promise<void> {
  const variables = { instance: grid.instance.id, collection: grid.collection.name, format };
  const { download } = await whenLoaded(grid.instance.id, () => request(DOWNLOAD, variables));
  await downloadFile(download.url, fileName(grid, format));
}
