import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import type { ModelDefinition } from '#types';
import { convertBam, logText, type Conversion } from './index.js';

const SAMPLE = readFileSync(new URL('../../../docs/samples/sales-plan.xml', import.meta.url));

const escaped = (text: string): string => text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
const convert = (body: string): Conversion => convertBam(Buffer.from(`<bamModel name="M">${body}</bamModel>`));
const definitionOf = (body: string): ModelDefinition => convert(body).definition!;
const part = (kind: string, name: string, inside = ''): string =>
  `<${kind} name="${escaped(name)}">${inside}</${kind}>`;
const rule = (text: string): string => `<rule>${escaped(text)}</rule>`;
const cube = (name: string, inside = ''): string => part('dataCube', name, inside).replace('>', ' format="Number">');
const cubes = (...names: string[]): string => names.map((name) => cube(name)).join('');
const newNames = (body: string): string[] => convert(body).names.map(({ newName }) => newName);
const notable = (body: string): string[] =>
  convert(body).log.flatMap(({ code, sourceName }) =>
    /PART_CONVERTED|NEEDS_RECORD/.test(code) ? [] : `${code} ${sourceName}`,
  );

it('converts the sample, the same way each time', () => {
  const { definition, names, log } = convertBam(SAMPLE);
  expect(names.map(({ newName }) => newName).join(' ')).toBe(
    'PRODUCTS ACTUAL_SALES COST_OF_DELIVERY GROSS_MARGIN BIG_SELLERS EXP_DOUBLED MARGIN_VIEW SALES_IN REPORTS ARCHIVE DR_PRODUCTS',
  );
  expect(definition).toMatchObject({
    name: 'SALES_PLAN',
    circular: { iterate: true, maxIterations: 100, maxChange: 0.001, warn: true },
    dimensions: [{ description: 'Products', total: 'All Products', members: [] }],
    cubes: [{ format: 'number' }, {}, { rule: 'ACTUAL_SALES - COST_OF_DELIVERY', dimensions: ['PRODUCTS'] }],
    collections: [{ cubes: ['GROSS_MARGIN'], filters: { PRODUCTS: 'DR_PRODUCTS' } }, { cubes: ['ACTUAL_SALES'] }],
    organizers: [{ collections: ['MARGIN_VIEW'], organizers: ['ARCHIVE'] }, { name: 'ARCHIVE' }],
  });
  expect(logText(log)).toMatch(/\nParts: 11, warnings: 8, errors: 0\nConversion ended normally\n$/);
  expect(convertBam(SAMPLE)).toEqual({ definition, names, log });
});

describe('names', () => {
  it.each([
    ['Cost$ of delivery', 'COST_OF_DELIVERY'],
    [' A - B ', 'A___B'],
    ['Moving STD by Country and Group', 'MOVING_STD_BY_COUNTRY_AND_G'],
    ['Coût Øre', 'COUT_ORE'],
    ['売上', 'PART'],
    ['2004 sales by country and group', 'P_2004_SALES_BY_COUNTRY_AND'],
    ['__proto__', 'P___PROTO__'],
    ['Max', 'MAX1'],
    ['not', 'NOT1'],
  ])('%s becomes %s', (name, newName) => expect(newNames(cube(name))).toEqual([newName]));

  it('numbers duplicates by kind and then by document order, within each name space', () => {
    const kinds = [
      'organizer',
      'importMap',
      'tableView',
      'expressionModifier',
      'userFunction',
      'dataCube',
      'dimension',
    ];
    expect(newNames(kinds.map((kind) => part(kind, 'X')).join(''))).toEqual(['X', 'X1', 'X2', 'EXP_X', 'X', 'X1', 'X']);
    expect(newNames(cubes('A 1', 'A_11', 'A-1'))).toEqual(['A_1', 'A_11', 'A_12']);
  });

  it('shortens the stem for a long number', () => {
    const names = newNames(Array.from({ length: 1001 }, (_, i) => cube('A'.repeat(27) + i)).join(''));
    expect(names.slice(-2)).toEqual([`${'A'.repeat(27)}999`, `${'A'.repeat(26)}1000`]);
  });

  it('gives a valid model whatever the parts are called', () => {
    const name = fc.stringMatching(/^[A-Cé][-a-c $&.1_]{0,32}[a-c%]$/);
    const distinct = fc.uniqueArray(name, { minLength: 1, selector: (text) => text.toUpperCase().replace(/ +/g, ' ') });
    const property = fc.property(distinct, (names) => {
      const { definition, log } = convert(cubes(...names) + cube('Z', rule(names.join(' + '))));
      const converted = definition!.cubes;
      expect(converted.at(-1)!.rule!.split(' + ')).toEqual(converted.slice(0, -1).map((other) => other.name));
      expect(logText(log)).toContain('ended normally');
    });
    fc.assert(property, { seed: 1 });
  });
});

describe('rules', () => {
  const PARTS =
    part('dimension', 'Sales Region') +
    cubes('Sales', 'Sales Tax', 'Gross', 'Margin', 'Net-Margin', 'Max', 'R&D', '2004', '2004 Plan', '# Units', 'And') +
    cubes('A B', 'A_B') +
    part('userFunction', 'Min', rule('1')) +
    part('optionList', 'Method', '<option name="Data Entry"/>');

  it.each([
    ['sales tax-SALES', 'SALES_TAX-SALES'],
    ['Sales\n  Tax', 'SALES_TAX'],
    ['Net-Margin + Gross-Margin', 'NET_MARGIN + GROSS-MARGIN'],
    ['Salesman + xSales + Sales2', 'Salesman + xSales + Sales2'],
    ['A B + A_B', 'A_B + A_B1'],
    ['Max(Max, Min ())', 'Max(MAX1, MIN1 ())'],
    ['R&D + 2004 + 2004 Plan + # Units', 'RD + 2004 + P_2004_PLAN + P__UNITS'],
    ['And .and. And', 'AND1 .and. AND1'],
    ['"Sales ""Gross""" << Sales >> &Sales #Gross @Sales $Sales', null],
    ['Sales[ sales region :Sales Tax]', 'SALES[ SALES_REGION :Sales Tax]'],
    ['&M = [method: data entry]', '&M = "Data Entry"'],
  ])('%s becomes %s', (written, converted) => {
    expect(definitionOf(PARTS + cube('Z', rule(written))).cubes.at(-1)?.rule).toBe(converted ?? written);
  });

  it('reads a clashing name as the dimension, and lists the rules', () => {
    const { definition, log } = convert(cube('Area') + part('dimension', 'area') + cube('Z', rule('Area * 2')));
    expect(definition!.cubes).toMatchObject([{ name: 'AREA1' }, { rule: 'AREA * 2' }]);
    expect(log.find(({ code }) => code === 'DIMENSION_CUBE_CLASH')?.text).toMatch(/is AREA, .* is AREA1\..*: Z$/);
  });

  it.each([
    ['TEXT2MBR(Sales Region, Sales)', true],
    ['TEXT2MBR(Sales Region, "Sales")', false],
    ['TEXT2MBR(Sales Region, LEFT(Sales, Gross))', false],
  ])('checks %s: %s', (written, warns) => {
    expect(notable(PARTS + cube('Z', rule(written))).includes('CHECK_TEXT2MBR Z')).toBe(warns);
  });

  it.each(['1 +', 'Nothing Known', 'Doubled'])('keeps the faulty rule %s, and logs it', (written) => {
    const body = part('expressionModifier', 'Doubled', rule('2')) + cube('Z', rule(written));
    expect([definitionOf(body).cubes[0].rule, notable(body)]).toEqual([written, ['RULE_INVALID Z']]);
    expect(logText(convert(body).log)).toMatch(/Conversion ended with errors\n$/);
  });
});

describe('parts', () => {
  it.each([
    ['format="Percent" digits="2"', 'number', ['ATTRIBUTE_DROPPED', 'FORMAT_CHANGED']],
    ['format="YesNo"', 'text', ['FORMAT_CHANGED']],
    ['format="Date"', 'date', []],
    ['', 'text', ['FORMAT_CHANGED', 'CHECK_FORMAT']],
    ['format="Member" valueDimension="D"', 'member', ['ATTRIBUTE_DROPPED', 'NEEDS_VALUE_DIMENSION']],
    ['format="constructor" hue="red"', 'text', ['UNKNOWN_ELEMENT', 'UNKNOWN_FORMAT']],
  ])('a cube with %s has the format %s', (attributes, format, codes) => {
    const body = `<dimension name="D"/><dataCube name="C" ${attributes}><dimensionRef name="d"/>${rule('#N/A')}</dataCube>`;
    expect([definitionOf(body).cubes[0].format, notable(body)]).toEqual([format, codes.map((code) => `${code} C`)]);
  });

  it('makes one filter function for each pair of dimension and filter', () => {
    const view = (filter: string, i: number): string =>
      part('tableView', `V${i}`, `<cubeRef name="C"/><dimensionRef name="D" filter="${filter}"/>`);
    const { collections, functions } = definitionOf(
      part('dimension', 'D') +
        cube('C', '<dimensionRef name="D"/>') +
        part('userFunction', 'F', rule('c > 1')) +
        part('userFunction', 'G', rule('c > 2')) +
        ['F', 'G', 'f'].map(view).join(''),
    );
    expect(collections.map(({ filters }) => filters.D)).toEqual(['DR_D', 'DR_D1', 'DR_D']);
    expect(functions.slice(2).map((copy) => copy.rule)).toEqual(['C > 1', 'C > 2']);
  });

  it('creates a part without its bad references', () => {
    const body =
      '<dimension name="D"/><style name="S"/>' +
      cube('C', '<dimensionRef name="Gone"/>') +
      part('tableView', 'V', '<cubeRef name="C"/><cubeRef name="c"/><dimensionRef name="D"/>') +
      part('organizer', 'O', '<partRef kind="style" name="S"/><partRef kind="odd" name="C"/>');
    expect(definitionOf(body)).toMatchObject({ cubes: [{ dimensions: [] }], collections: [{ cubes: ['C'] }] });
    expect(notable(body).join()).toBe(
      'PART_SKIPPED S,UNKNOWN_REFERENCE C,REFERENCE_DROPPED V,REFERENCE_DROPPED O,UNKNOWN_REFERENCE O',
    );
  });

  it('turns the warning off for ifNoIteration', () => {
    const { circular } = definitionOf('<circular warn="ifNoIteration" maxChange="0"/>');
    expect(circular).toEqual({ iterate: false, maxIterations: 100, maxChange: 0, warn: false });
  });
});

describe('reading', () => {
  it.each([
    ['utf-8', '\uFEFF'],
    ['utf-16le', '\uFEFF<?xml version="1.0" encoding="UTF-8"?>'],
    ['utf-16be', ''],
    ['utf-8', '\n<?xml version="1.0" encoding="UTF-16"?>'],
    ['windows-1252', '<?xml version="1.0" encoding="windows-1252"?>'],
  ])('reads %s that opens with %j', (encoding, opening) => {
    expect(convertBam(iconv.encode(opening + SAMPLE.toString(), encoding))).toEqual(convertBam(SAMPLE));
  });

  const nested = (depth: number): string =>
    `<bamModel>${'<a>'.repeat(depth - 1)}${'</a>'.repeat(depth - 1)}</bamModel>`;

  it('reads 64 levels', () => expect(convertBam(Buffer.from(nested(64))).definition?.name).toBe('BAM_MODEL'));

  it.each([
    [/^Line 1: the XML is malformed/, ''],
    [/^Line 2: the XML is malformed/, '<bamModel>\n<dimension name="A"></bamModel>'],
    [/malformed: undefined entity/, '<bamModel><notes>&x;</notes></bamModel>'],
    [/DOCTYPE is not allowed/, '<!DOCTYPE bamModel [<!ENTITY x "y">]><bamModel/>'],
    [/root element is <model>/, '<model/>'],
    [/nested 64 deep/, nested(65)],
    [/larger than 20 MB/, `<bamModel/>${' '.repeat(20 << 20)}`],
    [/^Line 2: this is not text in utf-8/, '<bamModel>\n<notes>\xe9</notes></bamModel>'],
    [/<role> needs the attribute name/, '<bamModel><role/></bamModel>'],
    [/^Line 2: the role "A" is also on line 1/, '<bamModel><role name="A"/>\n<role name="A"/></bamModel>'],
    [/maxChange must be a number/, '<bamModel><circular maxChange="0,001"/></bamModel>'],
    [/holds only text/, '<bamModel><dataCube name="A"><rule>1<b>2</b></rule></dataCube></bamModel>'],
  ])('refuses with %s', (message, text) => {
    const { definition, log } = convertBam(Buffer.from(text, 'latin1'));
    expect({ definition, log }).toMatchObject({ definition: null, log: [{ code: 'BAD_DOCUMENT' }] });
    expect(log[0].text).toMatch(message);
    expect(logText(log)).toMatch(/Conversion failed\n$/);
  });
});
