import { namesInRule } from '#parser';
import {
  CubewrightError,
  type EditedSettings,
  type ModelDefinition,
  type ModelEdit,
  type Part,
  type PartKind,
  type RecordDefinition,
} from '#types';
import { collectionParts, withoutDeparted } from './collection-parts.js';
import { completeSettings } from './complete-settings.js';
import { ALL_KINDS, findPart, NAMED_IN_RULES, PART_KINDS, partsOf, validName } from './part-kinds.js';
import { isReservedCall, redirect } from './references.js';

const USES_SHOWN = 5;

export function emptyDefinition(name: string): ModelDefinition {
  const sections = ALL_KINDS.map((kind) => [PART_KINDS[kind].section, []]);
  return { name: validName(name), ...completeSettings('model', name, {}), ...Object.fromEntries(sections) };
}

/** The definition with one change made. The one that is given stays as it was, and shares parts with the result. */
export function applyEdit(definition: ModelDefinition, edit: ModelEdit): ModelDefinition {
  if (edit.kind === 'model') {
    if (edit.action !== 'set') throw invalid('The model itself can only be set; other edits take a kind of part');
    const { description, note, circular, ...rest } = definition;
    const given = settingsOf(edit.settings);
    const merged = isObject(given.circular) && { circular: { ...circular, ...given.circular } };
    const settings = completeSettings('model', 'the model', { description, note, circular, ...given, ...merged });
    return { ...rest, ...settings } as ModelDefinition;
  }
  const { kind } = edit;
  const parts: Part[] = partsOf(definition, kind);
  const complete = (name: string, settings: object): Part => ({
    name,
    ...completeSettings(kind, `${PART_KINDS[kind].noun} ${name}`, { ...settings }),
  });
  if (edit.action === 'add') {
    const part = complete(freeName(definition, kind, edit.name), settingsOf(edit.settings ?? {}));
    return withParts(definition, kind, inserted(parts, part, edit.position ?? parts.length));
  }

  const part: Part = findPart(definition, kind, edit.name);
  const { name, ...settings } = part;
  const others = parts.filter((other) => other !== part);
  switch (edit.action) {
    case 'set': {
      const changed = complete(name, { ...settings, ...settingsOf(edit.settings) });
      const result = withParts(definition, kind, parts.with(parts.indexOf(part), changed));
      const stays = heldParts(changed);
      return heldParts(part).every((held) => stays.includes(held)) ? result : withoutDeparted(definition, result);
    }
    case 'copy': {
      const copy = named(kind, part, freeName(definition, kind, edit.newName));
      return withParts(definition, kind, inserted(parts, copy, parts.indexOf(part) + 1));
    }
    case 'move':
      return withParts(definition, kind, inserted(others, part, edit.position));
    case 'rename':
      if (validName(edit.newName) === name) return definition;
      return rename(definition, kind, name, freeName(definition, kind, edit.newName), edit.force);
    case 'delete': {
      const rest = redirected(withParts(definition, kind, others), kind, name, null, edit.force);
      return withoutDeparted(definition, rest);
    }
    default:
      throw invalid(`Unknown action ${(edit as ModelEdit).action}; use add, set, copy, rename, move or delete`);
  }
}

function rename(original: ModelDefinition, kind: PartKind, from: string, to: string, force = false): ModelDefinition {
  const rules = [...original.cubes, ...original.functions].map(({ rule }) => rule ?? '');
  const isCalled = (rule: string): boolean => namesInRule(rule).some(({ name, called }) => called && name === from);
  if (kind === 'function' && isReservedCall(to) && !isReservedCall(from) && rules.some(isCalled))
    throw invalid(`${to}(...) calls a built-in, so calls of ${from} would change their meaning; choose another name`);

  const parts = partsOf(original, kind).map((part: Part) => (part.name === from ? named(kind, part, to) : part));
  const definition = redirected(withParts(original, kind, parts), kind, from, to, force);
  if (kind !== 'cube' && kind !== 'dimension') return definition;
  // The data keeps its headings, so a part that went by its own name must now name its field.
  for (const collection of definition.collections) {
    if (!collectionParts(definition, collection).includes(to)) continue;
    const { record, fields, aggregateRecord, aggregateFields } = collection;
    for (const mapped of [record && fields, aggregateRecord && aggregateFields]) {
      if (!mapped) continue;
      if (!Object.hasOwn(mapped, to)) mapped[to] = from;
      else if (mapped[to] === to) delete mapped[to];
    }
  }
  return definition;
}

function heldParts({ cubes = [], dimensions = [] }: Part & { cubes?: string[]; dimensions?: string[] }): string[] {
  return [...cubes, ...dimensions];
}

/** A record that had its file by its name keeps that file. */
function named(kind: PartKind, part: Part, name: string): Part {
  const { file, ...record } = { ...part, name } as RecordDefinition;
  if (kind !== 'record' || record.rows || record.source !== undefined) return { ...part, name };
  return (file === `data/${name}.csv` ? record : { ...record, file: file ?? `data/${part.name}.csv` }) as Part;
}

function redirected(
  original: ModelDefinition,
  kind: PartKind,
  from: string,
  to: string | null,
  force = false,
): ModelDefinition {
  const { definition, uses } = redirect(original, kind, from, to);
  const users = uses.filter((use) => use.kind !== kind || use.name !== to);
  if (force || users.length === 0) return definition;
  const shown = users.slice(0, USES_SHOWN).map((use) => `${PART_KINDS[use.kind].noun} ${use.name} (${use.setting})`);
  const more = users.length > USES_SHOWN ? ` and ${users.length - USES_SHOWN} more` : '';
  const cure = to === null ? 'force the deletion, and then mend the rules' : 'force the rename to rewrite those too';
  const message = `The ${PART_KINDS[kind].noun} ${from} is used by ${shown.join(', ')}${more}; ${cure}`;
  throw new CubewrightError('IN_USE', message);
}

function freeName(definition: ModelDefinition, kind: PartKind, typed: string): string {
  const name = validName(typed);
  const sharing = NAMED_IN_RULES.includes(kind) ? NAMED_IN_RULES : [kind];
  const owner = sharing.find((other) => partsOf(definition, other).some((part) => part.name === name));
  if (!owner) return name;
  throw new CubewrightError('ALREADY_EXISTS', `The ${PART_KINDS[owner].noun} ${name} exists; choose another name`);
}

function inserted(parts: Part[], part: Part, position: number): Part[] {
  if (Number.isInteger(position) && position >= 0 && position <= parts.length)
    return parts.toSpliced(position, 0, part);
  throw invalid(`The position of ${part.name} must be from 0 to ${parts.length}, not ${position}`);
}

function withParts(definition: ModelDefinition, kind: PartKind, parts: Part[]): ModelDefinition {
  return { ...definition, [PART_KINDS[kind].section]: parts };
}

function settingsOf(given: EditedSettings): EditedSettings {
  if (isObject(given)) return given;
  throw invalid('The settings must be an object');
}

function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function invalid(message: string): CubewrightError {
  return new CubewrightError('INVALID_ARGUMENT', message);
}
