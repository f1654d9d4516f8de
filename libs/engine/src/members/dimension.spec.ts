import { dayNumber } from '#types';
import type { Member } from '#metadata';
import { detailNames, loadDimension, node, outlineOf, range, type Setup } from './testing/load-dimension.js';

const order = (setup: Setup) => detailNames(loadDimension(setup).dimension);
const label = (member: Member | undefined) => member && `${member.aggregate ? '+' : ''}${member.name}`;
const refused = (text: string) =>
  expect.objectContaining({ code: 'INVALID_ARGUMENT', message: expect.stringContaining(text) });

describe('order', () => {
  const britain: Setup = {
    tree: node('UK', node('Wales', 'Cardiff'), node('England', 'York', 'London')),
    data: ['London', 'Perth', 'Ayr'],
  };

  test.each([
    ['tree', 'Cardiff York London Oban Perth Ayr', 'Oban<UK Perth<UK Ayr<UK'],
    ['data', 'Oban London Perth Ayr Cardiff York', 'Oban<UK Perth<UK Ayr<UK'],
    ['name', 'Ayr Cardiff London Oban Perth York', 'Ayr<UK Oban<UK Perth<UK'],
  ] as const)('%s sets positions, and leaves the children from the tree in tree order', (by, details, orphans) => {
    const { dimension } = loadDimension({ ...britain, definition: { order: by, members: ['Oban'] } });
    expect(detailNames(dimension).join(' ')).toBe(details);
    expect(outlineOf(dimension)).toBe(`+UK +Wales<UK Cardiff<Wales +England<UK York<England London<England ${orphans}`);
    expect(dimension.members.slice(6).map(label)).toEqual(['+UK', '+Wales', '+England']);
  });

  test('names sort by the type of the field, else by code point', () => {
    const definition = { order: 'name' } as const;
    expect(order({ definition, type: 'number', data: ['100', 'x', '09', '-1.50'] })).toEqual(['-1.5', '9', '100', 'x']);
    expect(order({ definition, data: ['😀', '\uFFFD', 'a', 'B'] })).toEqual(['B', 'a', '\uFFFD', '😀']);
  });

  test('values stand in the place of their range, ascending', () => {
    const tree = node('All', '500', range('0', '99'), node('High', range('90', '200')), '300');
    const { dimension } = loadDimension({ type: 'number', tree, data: ['200', '99', '7', '201', '100'] });
    expect(outlineOf(dimension)).toBe('+All 500<All 7<All 99<All +High<All 100<High 200<High 300<All 201<All');
  });
});

describe('dates', () => {
  test('a date field is chronological, with the blank member last', () => {
    expect(order({ type: 'date', data: ['2004/03/01', '1900-01-01', '2003-12-31'] })).toEqual([
      '2003-12-31',
      '2004-03-01',
      '',
    ]);
  });

  test('names that all read as periods make a date dimension, until one does not', () => {
    const { dimension } = loadDimension({ data: ['2004/02', '', '2004-01'] });
    const february = dimension.addDetail('2004/02');
    expect([dimension.isDate, detailNames(dimension)]).toEqual([true, ['2004-01', '2004/02', '']]);
    expect(february.period).toEqual({ first: dayNumber(2004, 2, 1), last: dayNumber(2004, 2, 29) });
    dimension.addDetail('2004/13');
    dimension.arrange();
    expect([dimension.isDate, february.period, february.index]).toEqual([false, null, 0]);
  });

  test('a dimension with only the blank member is not one of dates', () => {
    expect(loadDimension({ data: [''] }).dimension.isDate).toBe(false);
  });
});

describe('finding members', () => {
  const tree = node('World', node('Food', 'Food', 'tea', 'TEA'), node('Drink', 'NODE.Drink'));
  const { dimension } = loadDimension({ tree, definition: { total: 'TOP' } });

  test.each([
    ['Food', 'Food'],
    ['NODE.Food', '+Food'],
    ['DETAIL.Food', 'Food'],
    ['NODE.Drink', 'NODE.Drink'],
    ['DETAIL.Drink', undefined],
    ['TOP', '+World'],
    ['food', undefined],
    ['constructor', undefined],
  ])('the address %s', (name, found) => expect(label(dimension.find(name))).toBe(found));

  test.each([
    ['FOOD', null, 'Food'],
    ['FOOD', 'NODE', '+Food'],
    ['top', null, '+World'],
    ['TEA', null, 'TEA'],
    ['Tea', null, undefined],
  ] as const)('the reference %s with prefix %s', (name, prefix, found) => {
    expect(label(dimension.referenced({ name, prefix }))).toBe(found);
  });

  test('an implied root exists without children, and no name finds it', () => {
    const empty = loadDimension({}).dimension;
    expect([empty.members.map(label), empty.listing(), empty.find(''), empty.find('NODE.')]).toEqual([
      ['+'],
      [],
      undefined,
      undefined,
    ]);
  });

  test('descent', () => {
    const [food, drink] = ['Food', 'Drink'].map((name) => dimension.aggregateNamed(name) as Member);
    expect([...dimension.detailsUnder(food)]).toEqual([0, 1, 2]);
    expect(dimension.members.filter((member) => dimension.contains(drink, member)).map(label)).toEqual([
      'NODE.Drink',
      '+Drink',
    ]);
  });
});

describe('changes', () => {
  test('a new member is found at once, and nothing moves until arrange', () => {
    const { dimension } = loadDimension({ definition: { order: 'name' }, data: ['b'] });
    const before = dimension.members;
    const added = dimension.addDetail('a');
    expect([
      dimension.find('a') === added,
      added.index,
      before[0].index,
      dimension.detailCount,
      dimension.arranged,
    ]).toEqual([true, -1, 0, 1, false]);
    dimension.arrange();
    expect([before.map(label), before[0].index, dimension.members.map(label)]).toEqual([
      ['b', '+'],
      1,
      ['a', 'b', '+'],
    ]);
    expect([dimension.addDetail('a') === added, dimension.arranged]).toEqual([true, true]);
  });

  test('an orphan is reported once, and neither the blank member nor one tried out and removed is', () => {
    const { dimension, messages } = loadDimension({ tree: node('All', 'a'), data: [''] });
    const tried = dimension.addDetail('tried');
    dimension.addDetail('kept');
    dimension.arrange({ quiet: true });
    expect(messages).toEqual([]);
    dimension.remove(tried);
    dimension.arrange();
    dimension.arrange();
    expect([tried.index, outlineOf(dimension)]).toEqual([-1, '+All a<All <All kept<All']);
    expect(messages).toEqual([
      {
        code: 'ORPHAN_MEMBER',
        severity: 'warning',
        text: expect.stringContaining('"kept"'),
        params: [dimension.name, 'kept'],
      },
    ]);
  });

  test('a renamed member keeps its parent, also outside its range', () => {
    const { dimension } = loadDimension({ tree: node('All', node('Early', range('a', 'c'))), data: ['b', 'c'] });
    dimension.rename(dimension.addDetail('b'), 'z');
    dimension.rename(dimension.root, 'Top');
    dimension.arrange();
    expect([outlineOf(dimension), dimension.find('b')]).toEqual(['+Top +Early<Top c<Early z<Early', undefined]);
    expect(() => dimension.rename(dimension.addDetail('z'), 'Early')).toThrow(refused('"Early" already exists'));
  });

  test('members that the model names cannot be removed', () => {
    const { dimension } = loadDimension({ tree: node('All', 'a'), definition: { members: ['b'] } });
    expect(() => dimension.remove(dimension.addDetail('a'))).toThrow(refused('tree T names it'));
    expect(() => dimension.remove(dimension.addDetail('b'))).toThrow(refused('members list names it'));
    expect(() => dimension.remove(dimension.root)).toThrow(refused('it is an aggregate'));
  });
});
