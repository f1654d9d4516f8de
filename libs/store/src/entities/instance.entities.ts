import { Column, Entity, PrimaryColumn } from 'typeorm';
import type { Message, TreeAttachment } from '#types';

/** How an instance was last loaded, for an automatic reload. */
export interface LoadSettings {
  user: string;
  /** 0 is never, and -1 the server's setting. */
  idleMinutes: number;
}

@Entity('instance')
export class StoredInstance {
  @PrimaryColumn('text') id!: string;
  @Column('text') type!: string;
  @Column('text') description!: string;
  @Column('text', { name: 'created_by' }) createdBy!: string;
  @Column('timestamptz', { name: 'created_at' }) createdAt!: Date;
  /** By dimension: what replaces the definition's tree at the next load. `null` detaches it. */
  @Column('jsonb') attachments!: Record<string, TreeAttachment | null>;
  /** `null` unless the instance reloads on demand. */
  @Column('jsonb', { name: 'load_settings', nullable: true }) loadSettings!: LoadSettings | null;
  /** It has its own copy of every record, as an imported capture does. */
  @Column('boolean', { name: 'private_records' }) privateRecords!: boolean;
}

export interface InstanceMessage extends Message {
  params: string[];
  operationId: string | null;
  time: Date;
}

@Entity('instance_message')
export class StoredMessage implements InstanceMessage {
  @PrimaryColumn('bigint', { generated: 'identity' }) id!: string;
  @Column('text') instance!: string;
  @Column('text') code!: string;
  @Column('text') severity!: Message['severity'];
  @Column('text') text!: string;
  @Column('jsonb') params!: string[];
  @Column('text', { name: 'operation_id', nullable: true }) operationId!: string | null;
  @Column('timestamptz') time!: Date;
}
