import { api, downloadFile, request, saveFile, whenLoaded } from '../../graphql/index.js';
import type { Grid } from '../grid-context.js';
import { csvFile } from '../values/delimited.js';
import { readViewTable } from './view-table.js';

const DOWNLOAD = api(`mutation DownloadRows($instance: ID!, $collection: String!, $format: FileFormat!) {
  download(instance: $instance, collection: $collection, format: $format) { url }
}`);

function fileName({ instance, collection }: Grid, format: string): string {
  return `${instance.id}-${collection.name}.${format.toLowerCase()}`;
}

export async function downloadView(grid: Grid, format: 'xlsx' | 'csv'): Promise<void> {
  const table = await readViewTable(grid.source, grid.view.labels);
  const file =
    format === 'xlsx'
      ? await (await import('./write-workbook.js')).writeWorkbook(table)
      : csvFile(table.rows.map((row) => row.map(({ value }) => value)));
  saveFile(fileName(grid, format), file);
}

/** A row for each combination of details that has a value, in the form that an upload takes. */
export async function downloadRows(grid: Grid, format: 'XLSX' | 'CSV'): Promise<void> {
  const variables = { instance: grid.instance.id, collection: grid.collection.name, format };
  const { download } = await whenLoaded(grid.instance.id, () => request(DOWNLOAD, variables));
  await downloadFile(download.url, fileName(grid, format));
}
