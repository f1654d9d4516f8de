import { Int, Resolver } from '@nestjs/graphql';
import { Dispatcher } from '#dispatch';
import { readDefinition } from '#folder';
import { findUses } from '#metadata';
import { Allow, Arg, Changes, MaybeArg, Reads, Session, Who } from '#service';
import { checkVersion } from '#store';
import type { PartKind } from '#types';
import { runFolderTask } from '../folders/folder-tasks.js';
import { shownMessage } from '../folders/shown-message.js';
import { describeChanges } from './review-change.js';
import { draftDefinition, editedDefinition, type DefinitionRequest } from './save-definition.js';
import type { SaveOutcome } from './stored-model.js';
import {
  ConfirmArg,
  Edit,
  EditedDefinition,
  EditsArg,
  PartChange,
  PartKindEnum,
  PartUse,
  TypeArg,
  VersionArg,
} from './version.model.js';

const EXPECTED = 'The newest version as the caller knows it, or 0 for a new type. Any other is STALE_VERSION.';
const ExpectedArg = (): ParameterDecorator => Arg('expectedVersion', Int, EXPECTED);
const TextArg = (): ParameterDecorator =>
  MaybeArg(
    'text',
    String,
    "A whole model.yaml to start from, in place of the newest version's. It takes the type's name.",
  );
const InvalidArg = (): ParameterDecorator =>
  MaybeArg(
    'allowInvalid',
    Boolean,
    'Saves although it has errors, or does not load. No instance then loads either.',
    false,
  );

const startOf = (text?: string | null): DefinitionRequest['start'] =>
  typeof text === 'string' ? { text, renames: [] } : undefined;
const shown = (outcome: SaveOutcome): EditedDefinition => ({
  ...outcome,
  messages: outcome.messages.map(shownMessage),
});

/** Editing definitions, and their versions. */
@Resolver()
export class VersionResolver {
  constructor(private readonly dispatcher: Dispatcher) {}

  @Reads(
    EditedDefinition,
    'What `editDefinition` would make, without saving it. With no edits, it validates the newest version.',
  )
  @Allow('administrator')
  async draft(
    @Who() { user }: Session,
    @TypeArg() type: string,
    @MaybeArg('expectedVersion', Int, EXPECTED) expectedVersion: number | null,
    @EditsArg() edits: Edit[] | null,
    @TextArg() text: string | null,
  ): Promise<EditedDefinition> {
    const { store, settings } = this.dispatcher;
    const request = {
      type,
      user,
      expectedVersion: expectedVersion ?? undefined,
      edits: edits ?? [],
      start: startOf(text),
    };
    return shown(await draftDefinition(store, request, settings.limits));
  }

  @Changes(
    EditedDefinition,
    'Applies edits and saves a version, all or nothing. Loaded instances see it at their next load.',
  )
  @Allow('administrator')
  editDefinition(
    @Who() { user }: Session,
    @TypeArg() type: string,
    @ExpectedArg() expectedVersion: number,
    @EditsArg() edits: Edit[] | null,
    @TextArg() text: string | null,
    @ConfirmArg() confirm?: boolean,
    @InvalidArg() allowInvalid?: boolean,
  ): Promise<EditedDefinition> {
    return this.save({ type, user, expectedVersion, edits: edits ?? [], start: startOf(text), confirm, allowInvalid });
  }

  @Changes(
    EditedDefinition,
    "Saves an earlier version's text as the newest. Renames since then are undone, and data follows them.",
  )
  @Allow('administrator')
  async restoreDefinition(
    @Who() { user }: Session,
    @TypeArg() typed: string,
    @Arg('version', Int, 'The version to go back to.') version: number,
    @ExpectedArg() expectedVersion: number,
    @ConfirmArg() confirm?: boolean,
    @InvalidArg() allowInvalid?: boolean,
    @MaybeArg('dryRun', Boolean, 'Only says what it would do, as `draft` does.', false) dryRun?: boolean,
  ): Promise<EditedDefinition> {
    const { definitions } = this.dispatcher.store;
    const { type, text } = await definitions.get(typed, version);
    checkVersion(type, (await definitions.get(type)).version, expectedVersion);
    const start = { text, renames: await definitions.renames(type, expectedVersion, version) };
    return this.save({ type, user, expectedVersion, edits: [], start, confirm, allowInvalid, dryRun });
  }

  @Reads([PartChange], 'What differs between two versions. Comments and layout do not count.')
  @Allow('administrator')
  async compareDefinitions(
    @TypeArg() type: string,
    @Arg('from', Int, 'The version to start from.') from: number,
    @MaybeArg('to', Int, 'Default: the newest.') to: number | null,
  ): Promise<PartChange[]> {
    const { definitions } = this.dispatcher.store;
    const [before, after] = [await definitions.get(type, from), await definitions.get(type, to ?? undefined)];
    const renames = await definitions.renames(before.type, before.version, after.version);
    return describeChanges(readDefinition(before.text).definition, readDefinition(after.text).definition, renames);
  }

  @Reads([PartUse], 'Where a part is used. The model need not be valid.')
  @Allow('administrator')
  async partUses(
    @TypeArg() type: string,
    @Arg('kind', PartKindEnum, "The part's kind.") kind: PartKind,
    @Arg('name', String, 'Its name, after any edits.') name: string,
    @VersionArg() version: number | null,
    @EditsArg() edits: Edit[] | null,
  ): Promise<PartUse[]> {
    return findUses(await editedDefinition(this.dispatcher.store, type, version, edits), kind, name);
  }

  private async save(request: DefinitionRequest): Promise<EditedDefinition> {
    return shown(await runFolderTask(this.dispatcher.settings, 'saveDefinition', request));
  }
}
