import { Column, Entity, PrimaryColumn } from 'typeorm';

/** An upload, a download or a capture. Its bytes are in `file_chunk`. */
@Entity('staged_file')
export class StagedFile {
  @PrimaryColumn('text') id!: string;
  @Column('text') name!: string;
  @Column('text') owner!: string;
  /** The instance whose data it holds. */
  @Column('text', { nullable: true }) instance!: string | null;
  /** `null` until the last chunk is in. */
  @Column('float8', { nullable: true }) bytes!: number | null;
  @Column('timestamptz', { name: 'created_at' }) createdAt!: Date;
}

@Entity('log_entry')
export class StoredLogEntry {
  @PrimaryColumn('bigint', { generated: 'identity' }) id!: string;
  @Column('timestamptz') time!: Date;
  /** 1 to 5. */
  @Column('integer') level!: number;
  /** The worker or the app that wrote it. */
  @Column('text') worker!: string;
  @Column('text', { nullable: true }) instance!: string | null;
  @Column('text', { nullable: true }) operation!: string | null;
  @Column('text') code!: string;
  @Column('text') text!: string;
}

/** A PostgreSQL database of the user's, which a record names as its `source`. */
@Entity('connection')
export class StoredConnection {
  @PrimaryColumn('text') name!: string;
  @Column('text') url!: string;
}
