import {
  CHOICES,
  type CollectionDefinition,
  type CubeDefinition,
  type DimensionDefinition,
  type ModelDefinition,
  type OrganizerDefinition,
  type Part,
  type Sort,
  type TreeAttachment,
  type TreeDefinition,
} from '#types';
import { buildRecord } from './build-record.js';
import { buildTreeVersions } from './build-tree.js';
import type { Settings } from './settings.js';

type Own<T extends Part> = Omit<T, keyof Part>;

/** The model as plain data, with defaults filled in. */
export function buildDefinition(model: Settings): ModelDefinition {
  const parts = <T>(section: string, build: (settings: Settings) => T): (Part & T)[] =>
    model
      .under(section)
      .entries()
      .map(([name, settings]) => ({ ...part(name, settings), ...build(settings) }));
  const circular = model.under('circular');

  return withoutUnset({
    ...part(model.text('name') ?? '', model),
    circular: {
      iterate: circular.flag('iterate'),
      maxIterations: circular.number('maxIterations') ?? 100,
      maxChange: circular.number('maxChange') ?? 0.001,
      warn: circular.flag('warn'),
    },
    dimensions: parts('dimensions', dimension),
    cubes: parts('cubes', cube),
    functions: parts('functions', (settings) => ({ rule: settings.text() ?? settings.text('rule') ?? '' })),
    explicitSets: parts('explicitSets', (settings) => ({
      dimensions: settings.has('dimensions') ? settings.names('dimensions') : settings.names(),
    })),
    collections: parts('collections', collection),
    organizers: parts('organizers', organizer),
    records: parts('records', buildRecord),
    trees: parts('trees', tree),
  });
}

function part(name: string, settings: Settings): Part {
  return { name: name.toUpperCase(), description: settings.text('description'), note: settings.text('note') };
}

function dimension(settings: Settings): Own<DimensionDefinition> {
  return {
    total: settings.text('total'),
    override: settings.name('override'),
    members: settings.texts('members'),
    order: settings.choice(CHOICES.order, 'order') ?? 'tree',
    tree: settings.has('tree') ? attachment(settings.under('tree')) : undefined,
    access: settings.name('access'),
    label: settings.name('label'),
  };
}

function attachment(settings: Settings): TreeAttachment {
  return {
    name: settings.name() ?? settings.name('name') ?? '',
    setId: settings.text('setId'),
    effectiveDate: settings.text('effectiveDate'),
    root: settings.text('root'),
    detailsStartLevel: settings.number('detailsStartLevel') ?? 0,
    discardLevel: settings.number('discardLevel') ?? 0,
    overrides: settings.name('overrides'),
  };
}

function cube(settings: Settings): Own<CubeDefinition> {
  const aggregate = settings.under('aggregate');
  return {
    dimensions: settings.names('dimensions'),
    format: settings.choice(CHOICES.format, 'format') ?? 'number',
    memberOf: settings.name('memberOf'),
    rule: settings.text('rule'),
    value: settings.text('value'),
    virtual: settings.flag('virtual'),
    overrides: settings.under('overrides').byPart((override) => override.name()),
    aggregate:
      aggregate.value?.kind === 'map'
        ? aggregate.byPart((balance) => balance.choice(CHOICES.balance))
        : aggregate.choice(CHOICES.aggregate),
    display: settings.text('display'),
  };
}

function collection(settings: Settings): Own<CollectionDefinition> {
  return {
    cubes: settings.names('cubes'),
    dimensions: settings.names('dimensions'),
    record: settings.name('record'),
    intermediate: settings.flag('intermediate'),
    fields: settings.under('fields').byPart((field) => field.text() ?? null),
    aggregateRecord: settings.name('aggregateRecord'),
    aggregateFields: settings.under('aggregateFields').byPart((field) => field.text() ?? null),
    duplicates: settings.choice(CHOICES.duplicates, 'duplicates') ?? 'error',
    persist: settings.under('persist').byPart((persist) => persist.choice(CHOICES.persist)),
    filters: settings.under('filters').byPart((filter) => filter.name()),
    sort: settings.under('sort').byPart(sort),
  };
}

function sort(settings: Settings): Sort {
  if (settings.value?.kind !== 'list') return { by: 'name', descending: settings.text() === '-name' };
  const keys = settings.names().map((key) => ({ cube: key.replace(/^-\s*/, ''), descending: key.startsWith('-') }));
  return { by: 'keys', keys };
}

function organizer(settings: Settings): Own<OrganizerDefinition> {
  return {
    cubes: settings.names('cubes'),
    dimensions: settings.names('dimensions'),
    collections: settings.names('collections'),
    functions: settings.names('functions'),
    organizers: settings.names('organizers'),
  };
}

/** A list of versions has no place for the tree's description and note but its first item. */
function tree(settings: Settings): Omit<TreeDefinition, 'name'> {
  const [first = settings] = settings.items();
  return { description: first.text('description'), note: first.text('note'), versions: buildTreeVersions(settings) };
}

/** Drops the keys that are undefined. A definition is stored and sent as JSON, so nothing else is lost. */
function withoutUnset(definition: ModelDefinition): ModelDefinition {
  return JSON.parse(JSON.stringify(definition)) as ModelDefinition;
}
