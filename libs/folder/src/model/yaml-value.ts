import type { Scalar } from 'yaml';

/** YAML with aliases resolved, keys in order and scalars as typed. `start` and `end` are offsets into the source. */
export type YamlValue = YamlScalar | YamlList | YamlMap;

export interface YamlScalar {
  kind: 'scalar';
  start: number;
  end: number;
  style: Scalar.Type;
  /** As typed: `007` is not 7. */
  text: string;
  /** As an editor's YAML support sees it. */
  typed: string | number | boolean | null;
}

export interface YamlList {
  kind: 'list';
  start: number;
  items: YamlValue[];
}

export interface YamlMap {
  kind: 'map';
  start: number;
  /** Written in braces. */
  flow: boolean;
  entries: Map<string, YamlEntry>;
}

export interface YamlEntry {
  key: YamlScalar;
  value: YamlValue;
}

/** A fault in model.yaml. */
export interface ModelFault {
  /** Into the file's text. Without one, the fault is placed by its path. */
  offset?: number;
  message: string;
  suggestion?: string;
  /** The keys that lead to it, as typed. */
  path: readonly (string | number)[];
}

export function isNull(value: YamlValue): boolean {
  return value.kind === 'scalar' && value.typed === null;
}

/** The value under a key, unless it is missing or null. */
export function setting(map: YamlValue | undefined, key: string): YamlValue | undefined {
  const value = map?.kind === 'map' ? map.entries.get(key)?.value : undefined;
  return value && !isNull(value) ? value : undefined;
}

export function entriesOf(value: YamlValue | undefined): YamlEntry[] {
  return value?.kind === 'map' ? [...value.entries.values()] : [];
}

export function itemsOf(value: YamlValue | undefined): YamlValue[] {
  return value?.kind === 'list' ? value.items : [];
}

export function textOf(value: YamlValue | undefined): string | undefined {
  return value?.kind === 'scalar' ? value.text : undefined;
}
