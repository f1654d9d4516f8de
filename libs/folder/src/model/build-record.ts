import { CHOICES, type CsvSettings, type Part, type RecordDefinition } from '#types';
import type { Settings } from './settings.js';
import { itemsOf, type YamlValue } from './yaml-value.js';

export function buildRecord(settings: Settings): Omit<RecordDefinition, keyof Part> {
  const [first, second] = ['file', 'rows', 'source'].filter((key) => settings.has(key));
  if (second) settings.under(second).report(`A record cannot have both ${first} and ${second}`, 'remove one of them');

  return {
    file: settings.text('file'),
    sheet: settings.text('sheet'),
    rows: settings.has('rows') ? itemsOf(settings.under('rows').value).map((row) => itemsOf(row).map(cell)) : undefined,
    source: settings.text('source'),
    table: settings.text('table'),
    query: settings.text('query'),
    mode: settings.choice(CHOICES.mode, 'mode') ?? 'readOnce',
    scenarioManaged: settings.flag('scenarioManaged'),
    types: settings
      .under('types')
      .entries()
      .map(([field, type]) => ({ field, type: type.choice(CHOICES.fieldType) ?? 'text' })),
    derive: settings
      .under('derive')
      .entries()
      .map(([field, template]) => ({ field, template: template.text() ?? '' })),
    unpivot: settings.has('unpivot') ? unpivot(settings.under('unpivot')) : undefined,
    csv: csv(settings.under('csv')),
  };
}

/** YAML also takes `NULL` and `Null` for null, but those are likelier to be codes. */
function cell(value: YamlValue): string {
  if (value.kind !== 'scalar') return '';
  return value.typed === null && (value.text === 'null' || value.text === '~') ? '' : value.text;
}

function unpivot(settings: Settings): RecordDefinition['unpivot'] {
  const [from, into, value] = ['from', 'into', 'value'].map((key) => settings.text(key) ?? '');
  if (into !== '' && into.toUpperCase() === value.toUpperCase()) {
    settings.under('value').report(`unpivot puts both headings and cells in the field ${into}`, 'name two fields');
  }
  return { from, to: settings.text('to'), into, value };
}

function csv(settings: Settings): CsvSettings {
  const delimiter = settings.text('delimiter')?.replace(/^(?:tab|\\t)$/i, '\t');
  if (delimiter !== undefined && !/^[^"\r\n]$/u.test(delimiter)) {
    const message = 'A delimiter is one character, other than a quote or a line end';
    settings.under('delimiter').report(message, 'write it in quotes, such as ";", or write tab');
  }
  return {
    delimiter,
    encoding: settings.text('encoding'),
    decimal: settings.choice(CHOICES.decimal, 'decimal'),
    dateOrder: settings.choice(CHOICES.dateOrder, 'dateOrder'),
  };
}
