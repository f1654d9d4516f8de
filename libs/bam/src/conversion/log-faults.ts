import { bindModel } from '#metadata';
import { CubewrightError, type Diagnostic, type ModelDefinition } from '#types';
import type { PartKind } from '../bam-document.js';
import type { Log } from '../log.js';
import type { NamedPart } from './named-parts.js';

const SECTIONS: Partial<Record<PartKind, string>> = {
  dimension: 'dimensions',
  dataCube: 'cubes',
  userFunction: 'functions',
  expressionModifier: 'functions',
  tableView: 'collections',
  importMap: 'collections',
  organizer: 'organizers',
};

/** Validates the new model, so that a log without errors leaves only the work that its warnings name. */
export function logFaults(definition: ModelDefinition, parts: readonly NamedPart[], log: Log): void {
  const byPath = new Map(parts.map((part) => [`${SECTIONS[part.kind]}.${part.newName}`, part]));
  // A definition that came from no file has the path of the setting in the place of a file's name.
  for (const { file, line, column, message, suggestion } of errorsOf(definition)) {
    const [section, name, key] = file.split('.');
    // A member cube's missing dimension has a warning of its own.
    if (section === 'cubes' && key === 'format') continue;
    const place = key === 'rule' ? ` (line ${line}, column ${column} of the new rule)` : '';
    const code = key === 'rule' || key === 'filters' || section === 'functions' ? 'RULE_INVALID' : 'UNKNOWN_REFERENCE';
    log.add(code, byPath.get(`${section}.${name}`) ?? null, `${message}${place}${suggestion ? `; ${suggestion}` : ''}`);
  }
}

function errorsOf(definition: ModelDefinition): Diagnostic[] {
  try {
    bindModel(definition);
    return [];
  } catch (error) {
    if (!(error instanceof CubewrightError)) throw error;
    return error.diagnostics.filter(({ severity }) => severity === 'error');
  }
}
