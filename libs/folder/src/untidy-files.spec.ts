import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import iconv from 'iconv-lite';
import { hostInstance } from '#engine';
import { fieldNeeds, type BoundModel } from '#metadata';
import { DEFAULT_LIMITS, fieldKey, type CsvSettings, type FieldType, type RecordTable } from '#types';
import { readDefinition } from './editing/model-text.js';
import { readRecords, readRecordsFrom } from './files/read-records.js';
import { removeTemporaryFolders, temporaryFolder } from './files/testing/temporary-folder.js';
import { readModel, readModelText } from './read-model.js';
import { WAYS_OF_SAVING, type Cell } from './testing/ways-of-saving.js';
import { readUpload } from './upload/read-upload.js';

const EXAMPLES = fileURLToPath(new URL('../../../examples', import.meta.url));
const ADMIN = { user: 'admin', administrator: true };
const NAMES_ITS_DOUBT = / may be .* or |neither UTF-8 nor Windows-1252/;

afterAll(removeTemporaryFolders);

function column(table: RecordTable, field: string, type: FieldType): string {
  if (type !== 'text') return (type === 'date' ? table.dates(field) : table.numbers(field)).join();
  const { codes, texts } = table.texts(field);
  return Array.from(codes, (code) => texts[code]).join();
}

function withSettings(model: BoundModel, csv: CsvSettings): BoundModel {
  const records = model.definition.records.map((record) => (record.rows ? record : { ...record, csv }));
  return { ...model, definition: { ...model.definition, records } };
}

describe.each(readdirSync(EXAMPLES).filter((name) => !name.includes('.')))('the example %s', (example) => {
  const folder = join(EXAMPLES, example);
  const text = readFileSync(join(folder, 'model.yaml'), 'utf8');
  const sheets = new Map<string, Cell[][]>();
  let model: BoundModel;
  let tidy: Map<string, RecordTable>;
  let hosted: ReturnType<typeof hostInstance>;

  beforeAll(async () => {
    model = await readModel(folder);
    tidy = (await readRecords(folder, model, {})).tables;
    hosted = hostInstance(model, tidy);
    for (const { name, file } of model.definition.records) {
      if (!file) continue;
      const lines = readFileSync(join(folder, file), 'utf8').trim().split('\n');
      const [header, ...rows] = lines.map((line) => line.split(','));
      const needs = fieldNeeds(model).get(name)!.fields;
      const types = header.map((heading) => needs.find(({ field }) => fieldKey(field) === fieldKey(heading))?.as);
      const typed = (cell: string, i: number): Cell =>
        cell === '' || types[i] === 'text' ? cell : types[i] === 'date' ? new Date(cell) : Number(cell);
      sheets.set(file, [header, ...rows.map((cells) => cells.map(typed))]);
    }
  });

  const columnsOf = (tables: Map<string, RecordTable>): string[] =>
    [...fieldNeeds(model)].flatMap(([record, { fields }]) =>
      fields.map(({ field, as }) => column(tables.get(record)!, field, as)),
    );

  async function load(files: Map<string, Buffer>, settled: BoundModel): Promise<void> {
    const { tables, messages } = await readRecordsFrom(async (file) => files.get(file)!, settled, {});
    expect([columnsOf(tables), messages]).toEqual([columnsOf(tidy), []]);
  }

  async function upload(files: Map<string, Buffer>, settled: BoundModel): Promise<void> {
    for (const { name: collection, main } of model.collections) {
      const name = model.definition.records.find((record) => record.name === main?.record)?.file;
      if (!name) continue;
      const wanted = hosted.uploadFields(ADMIN, collection);
      const { table } = await readUpload(settled, wanted, { name, bytes: files.get(name)! });
      for (const { name: part, headings, type } of wanted.fields)
        expect(column(table, part, type)).toBe(column(tidy.get(main!.record)!, headings[0], type));
    }
  }

  it.each(Object.entries(WAYS_OF_SAVING))('has the same data, loaded or uploaded, saved as: %s', async (_, way) => {
    const files = new Map<string, Buffer>();
    for (const [file, rows] of sheets) files.set(file, await way.save(rows));
    for (const read of [load, upload]) {
      await read(files, model).catch((error) => {
        if (!way.csv || error.code !== 'DATA_INVALID') throw error;
        for (const { message } of error.diagnostics) expect(message).toMatch(NAMES_ITS_DOUBT);
        return read(files, withSettings(model, way.csv));
      });
    }
  });

  const definitionIn = async (bytes: string | Buffer) =>
    readDefinition(await readModelText(temporaryFolder({ 'model.yaml': bytes }), DEFAULT_LIMITS)).definition;
  const windows = `# Prévision, en €\n${text}`.replaceAll('\n', '\r\n');

  it('has the same model, however model.yaml is encoded and its lines end', async () => {
    const { definition } = readDefinition(text);
    for (const bytes of [
      `\uFEFF${windows}`,
      iconv.encode(`\uFEFF${windows}`, 'utf-16le'),
      iconv.encode(windows, 'windows-1252'),
      text.replaceAll('\n', '\r'),
      `---\n${text.replace(/^(\w+): /gm, '$1:\t')}\n...\n`,
    ])
      expect(await definitionIn(bytes)).toEqual(definition);
  });

  it.each<[string, string | RegExp, string]>([
    ['indent with spaces', /^ {2}(?=\w)/gm, '\t'],
    ['no-break spaces', /^ {2}(?=\w)/gm, '\u00a0\u00a0'],
    ['no-break space', /(cubes: \[\w+,) /, '$1\u00a0'],
    ['curly quotes', /file: ([\w/.]+)/, 'file: “$1”'],
    ['lines that begin with ```', /^/, '```yaml\n'],
  ])('has a model.yaml that is refused with "%s" where that is the cause', async (cause, from, to) => {
    const { diagnostics } = await definitionIn(text.replace(from, to)).then(
      () => ({}),
      (error) => error,
    );
    expect(JSON.stringify(diagnostics)).toContain(cause);
  });
});
