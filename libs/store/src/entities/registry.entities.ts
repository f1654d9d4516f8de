import { Column, Entity, PrimaryColumn } from 'typeorm';
import type { Diagnostic, Message } from '#types';

@Entity('worker')
export class StoredWorker {
  @PrimaryColumn('text') id!: string;
  @Column('text') host!: string;
  @Column('integer') pid!: number;
  /** How many instances it can hold. */
  @Column('integer') slots!: number;
  /** It takes no new instances. */
  @Column('boolean') draining!: boolean;
  @Column('timestamptz', { name: 'started_at' }) startedAt!: Date;
  @Column('timestamptz', { name: 'heartbeat_at' }) heartbeatAt!: Date;
}

export type LeaseState = 'LOADING' | 'IDLE' | 'BUSY' | 'TERMINATING';

/** A worker's claim on an instance. Only the holder of this row can commit. */
@Entity('lease')
export class StoredLease {
  @PrimaryColumn('text') instance!: string;
  @Column('text') worker!: string;
  /** From 0. */
  @Column('integer') slot!: number;
  /** The fencing number: higher with every claim, and never used twice. */
  @Column('bigint', { transformer: { from: Number, to: (fence: unknown) => fence } }) fence!: number;
  @Column('text') state!: LeaseState;
  @Column('text', { name: 'loaded_by' }) loadedBy!: string;
  @Column('timestamptz', { name: 'loaded_at' }) loadedAt!: Date;
  @Column('timestamptz', { name: 'active_at' }) activeAt!: Date;
  @Column('float8', { name: 'idle_minutes' }) idleMinutes!: number;
  /** What the instance is doing. */
  @Column('text', { nullable: true }) operation!: string | null;
  @Column('float8', { name: 'memory_bytes' }) memoryBytes!: number;
}

export type OperationStatus = 'QUEUED' | 'RUNNING' | 'SUCCEEDED' | 'FAILED' | 'CANCELLED';

/** A refusal or a fault, as plain data that is fit to show to the caller. */
export interface Failure {
  code: string;
  message: string;
  diagnostics?: readonly Diagnostic[];
}

@Entity('operation')
export class StoredOperation {
  @PrimaryColumn('text') id!: string;
  @Column('text') kind!: string;
  @Column('text', { nullable: true }) instance!: string | null;
  @Column('text', { name: 'user_name' }) user!: string;
  @Column('text') status!: OperationStatus;
  /** From 0 to 1. */
  @Column('float8') progress!: number;
  @Column('text', { nullable: true }) stage!: string | null;
  @Column('json', { nullable: true }) result!: unknown;
  @Column('json', { nullable: true }) failure!: Failure | null;
  @Column('json') messages!: Message[];
  @Column('timestamptz', { name: 'created_at' }) createdAt!: Date;
  @Column('timestamptz', { name: 'ended_at', nullable: true }) endedAt!: Date | null;
  /** The batch job that this is one run of. */
  @Column('text', { nullable: true }) parent!: string | null;
  /** What a worker is to do. The row outlives the queue's copy, so a queue that loses it loses nothing. */
  @Column('json', { nullable: true }) job!: unknown;
  /** The worker that it is queued for, or runs on. */
  @Column('text', { nullable: true }) worker!: string | null;
  /** How often it was taken from a lost worker. Only the latest delivery may start or end it. */
  @Column('integer') delivery!: number;
  /** How often it was started. */
  @Column('integer') attempts!: number;
  /** It ends as cancelled after its current step. */
  @Column('boolean') cancelling!: boolean;
}

/** A batch job that is submitted at the times of a cron pattern. */
@Entity('schedule')
export class StoredSchedule {
  @PrimaryColumn('text') name!: string;
  @Column('text') cron!: string;
  @Column('text', { name: 'time_zone' }) timeZone!: string;
  @Column('json') job!: unknown;
  @Column('text', { name: 'user_name' }) user!: string;
}
