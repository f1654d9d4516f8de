import type pg from 'pg';
import type { NewInstance } from './instances.js';
export declare function createInstance(c: pg.PoolClient, i: NewInstance): Promise<void>;
export declare function copyInstance(c: pg.PoolClient, a: string, b: string, o: unknown): Promise<void>;
export declare function deleteInstance(c: pg.PoolClient, a: string): Promise<void>;
export declare function discardEntries(c: pg.PoolClient, a: string, u: string): Promise<void>;
