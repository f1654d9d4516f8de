import type { DataSource } from 'typeorm';
import { StoredSchedule } from '../entities/registry.entities.js';
import { withoutNul } from '../sql.js';

export class Schedules {
  constructor(private readonly source: DataSource) {}

  /** Replaces one of the same name. */
  async save(schedule: StoredSchedule & { job: object }): Promise<void> {
    await this.source.manager.upsert(StoredSchedule, schedule, ['name']);
  }

  list(): Promise<StoredSchedule[]> {
    return this.source.manager.find(StoredSchedule, { order: { name: 'ASC' } });
  }

  /** False if there was none. */
  async remove(name: string): Promise<boolean> {
    return (await this.source.manager.delete(StoredSchedule, { name: withoutNul(name) })).affected === 1;
  }
}
