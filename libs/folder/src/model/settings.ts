import { fieldKey } from '#types';
import { entriesOf, isNull, itemsOf, setting, textOf, type ModelFault, type YamlValue } from './yaml-value.js';

/**
 * Reads the settings under one key of model.yaml. A value of the wrong kind, which the schema has already reported,
 * reads as unset, so that the rest of the model can still be checked.
 */
export class Settings {
  constructor(
    readonly value: YamlValue | undefined,
    private readonly path: ModelFault['path'],
    private readonly faults: ModelFault[],
  ) {}

  has(key: string): boolean {
    return setting(this.value, key) !== undefined;
  }

  under(key: string): Settings {
    return new Settings(setting(this.value, key), [...this.path, key], this.faults);
  }

  items(): Settings[] {
    return itemsOf(this.value).map((item, index) => new Settings(item, [...this.path, index], this.faults));
  }

  /** The entries of a map whose keys are the same in any letter case. */
  entries(): [key: string, settings: Settings][] {
    const spellings = new Map<string, string>();
    return entriesOf(this.value).flatMap(({ key, value }): [string, Settings][] => {
      const path = [...this.path, key.text];
      const earlier = spellings.get(fieldKey(key.text));
      if (earlier === undefined) {
        spellings.set(fieldKey(key.text), key.text);
        return [[key.text, new Settings(isNull(value) ? undefined : value, path, this.faults)]];
      }
      const message = `Duplicate name ${key.text}: letter case does not tell it from ${earlier}`;
      this.faults.push({ offset: key.start, path, message, suggestion: 'remove or rename one of the two' });
      return [];
    });
  }

  /** A map from parts, in upper case, to whatever `read` makes of their values. */
  byPart<T>(read: (settings: Settings) => T | undefined): Record<string, T> {
    const pairs = this.entries().map(([key, settings]) => [key.toUpperCase(), read(settings)] as const);
    return Object.fromEntries(pairs.filter((pair): pair is [string, T] => pair[1] !== undefined));
  }

  text(key?: string): string | undefined {
    return textOf(this.at(key));
  }

  /** The name of a part. */
  name(key?: string): string | undefined {
    return this.text(key)?.toUpperCase();
  }

  texts(key?: string): string[] {
    return itemsOf(this.at(key))
      .map(textOf)
      .filter((text) => text !== undefined);
  }

  names(key?: string): string[] {
    return this.texts(key).map((text) => text.toUpperCase());
  }

  flag(key: string): boolean {
    const value = this.at(key);
    return value?.kind === 'scalar' && value.typed === true;
  }

  number(key: string): number | undefined {
    const value = this.at(key);
    return value?.kind === 'scalar' && typeof value.typed === 'number' ? value.typed : undefined;
  }

  choice<T extends string>(choices: readonly T[], key?: string): T | undefined {
    return choices.find((choice) => choice === this.text(key));
  }

  report(message: string, suggestion?: string): void {
    this.faults.push({ offset: this.value?.start, path: this.path, message, suggestion });
  }

  private at(key: string | undefined): YamlValue | undefined {
    return key === undefined ? this.value : setting(this.value, key);
  }
}
