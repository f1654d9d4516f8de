import type { DataSource } from 'typeorm';
import { CubewrightError, nearestName } from '#types';
import { StoredDefinition, StoredType } from '../entities/definition.entities.js';
import { withoutNul } from '../sql.js';

/** Analytic types, and every version of their definitions. */
export class Definitions {
  constructor(private readonly source: DataSource) {}

  types(): Promise<StoredType[]> {
    return this.source.manager.find(StoredType, { order: { name: 'ASC' } });
  }

  /** The newest version by default. */
  async get(typeName: string, version?: number): Promise<StoredDefinition> {
    const type = withoutNul(typeName).toUpperCase();
    const found = await this.source.manager.findOne(StoredDefinition, {
      where: version === undefined ? { type } : { type, version },
      order: { version: 'DESC' },
    });
    if (found) return found;
    const names = (await this.types()).map(({ name }) => name);
    if (names.includes(type)) throw new CubewrightError('NOT_FOUND', `The type ${type} has no version ${version}`);
    const nearest = nearestName(type, names);
    const cure = nearest ? `did you mean ${nearest}?` : 'store one with cubewright push';
    throw new CubewrightError('NOT_FOUND', `There is no analytic type ${type}; ${cure}`);
  }

  /** Newest first. */
  async versions(typeName: string): Promise<Omit<StoredDefinition, 'text'>[]> {
    const { type } = await this.get(typeName);
    return this.source.manager.find(StoredDefinition, {
      select: { type: true, version: true, author: true, savedAt: true },
      where: { type },
      order: { version: 'DESC' },
    });
  }
}
