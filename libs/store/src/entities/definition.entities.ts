import { Column, Entity, PrimaryColumn } from 'typeorm';
import type { Rename } from '#types';

/** An analytic type, which has the name of its model. */
@Entity('analytic_type')
export class StoredType {
  @PrimaryColumn('text') name!: string;
  /** The newest version of its definition. */
  @Column('integer') version!: number;
}

/** One saved model.yaml. Versions count from 1, and are never changed. */
@Entity('definition_version')
export class StoredDefinition {
  @PrimaryColumn('text') type!: string;
  @PrimaryColumn('integer') version!: number;
  @Column('text') text!: string;
  @Column('text') author!: string;
  @Column('timestamptz', { name: 'saved_at' }) savedAt!: Date;
  /** Since the version before. */
  @Column('jsonb') renames!: Rename[];
}
