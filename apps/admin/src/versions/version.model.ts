import { Float, ID, InputType, Int, ObjectType } from '@nestjs/graphql';
import { GraphQLScalarType } from 'graphql';
import { Always, Arg, Diagnostic, enumeration, JsonObjectScalar, Maybe, MaybeArg, Message } from '#service';
import type { ModelEdit, PartKind } from '#types';

const JsonScalar = new GraphQLScalarType({ name: 'Json', description: 'Any JSON value.' });

export const PartKindEnum = enumeration('PartKind', 'A kind of part.', {
  model: 'The model itself, whose settings are description, note and circular.',
  dimension: 'A dimension.',
  cube: 'A cube.',
  function: 'A user function.',
  explicitSet: 'An explicit dimension set.',
  collection: 'A cube collection.',
  organizer: 'An organizer.',
  record: 'A record.',
  tree: 'A tree.',
} satisfies Record<PartKind | 'model', string>);

const EditActionEnum = enumeration('EditAction', 'What an edit does.', {
  add: 'Makes the part `name`, with any `settings`, at `position` or else last.',
  set: 'Replaces the `settings` that are given, and keeps the others.',
  copy: 'Makes `newName` with the settings of `name`.',
  rename: 'Gives it `newName`. If it is in use, `force` rewrites every reference, also in rules.',
  move: 'Puts it at `position` among the parts of its kind.',
  delete: 'Removes it. If it is in use, `force` removes the references that are not in rules.',
});

const ChangeKindEnum = enumeration('PartChangeKind', 'What has happened to a part.', {
  added: 'It is new.',
  removed: 'It is gone.',
  renamed: 'It has another name, and maybe other settings.',
  changed: 'It has other settings.',
});

@InputType({ description: 'One change to a definition.' })
export class Edit {
  @Always(EditActionEnum, 'What to do.') action!: ModelEdit['action'];
  @Always(PartKindEnum, 'To which kind of part. MODEL can only be SET, and takes no name.') kind!: ModelEdit['kind'];
  @Maybe(String, "The part's name, in any letter case.") name?: string | null;
  @Maybe(String, 'For COPY and RENAME.') newName?: string | null;
  @Maybe(JsonObjectScalar, 'As a part has them in `Definition.model`, without `name`. Null stands for the default.')
  settings?: object | null;
  @Maybe(Int, 'From 0.') position?: number | null;
  @Maybe(Boolean, 'For RENAME and DELETE.') force?: boolean | null;
}

@ObjectType({ description: 'A setting that differs between two definitions.' })
class SettingChange {
  @Always(String, 'Its name. For the model, the name of a list of parts stands for their order.') setting!: string;
  @Maybe(JsonScalar, 'Null if it was not set.') before!: unknown;
  @Maybe(JsonScalar, 'Null if it is not set.') after!: unknown;
}

@ObjectType({ description: 'A part that differs between two definitions.' })
export class PartChange {
  @Always(ChangeKindEnum, 'How.') change!: string;
  @Always(PartKindEnum, 'Its kind.') kind!: string;
  @Always(String, 'Its later name, if it has one.') name!: string;
  @Maybe(String, 'Its name before a rename.') formerName?: string;
  @Always([SettingChange], 'Empty for a part that is added or removed.') settings!: SettingChange[];
  @Always(String, 'The same in a line.') text!: string;
}

@ObjectType({ description: 'Values that would be left out when an instance is next loaded.' })
export class StrandedData {
  @Always(String, 'Their cube, as the newest version names it.') cube!: string;
  @Maybe(ID, 'Whose they are; null if the instances share them.') instance!: string | null;
  @Maybe(String, 'The record that holds them; null for entries that no record holds.') record!: string | null;
  @Always(Float, 'How many there are.') count!: number;
  @Always(String, 'The same in a line, with the reason.') text!: string;
}

@ObjectType({ description: 'A setting that refers to a part.' })
export class PartUse {
  @Always(PartKindEnum, 'The kind of the part that has the setting.') kind!: string;
  @Always(String, "That part's name.") name!: string;
  @Always(String, 'Such as rule, dimensions or filters.') setting!: string;
}

@ObjectType({ description: 'A definition after edits, and what saving it means.' })
export class EditedDefinition {
  @Always(String, 'The analytic type.') type!: string;
  @Always(Int, 'The version that it has, or would get. Text that has not changed makes no new one.') version!: number;
  @Always(String, 'Its model.yaml, with the comments and layout that it had.') text!: string;
  @Maybe(JsonObjectScalar, 'As `Definition.model`; null if the text cannot be read.') model!: object | null;
  @Always(Boolean, 'Whether it has no errors.') valid!: boolean;
  @Always([Diagnostic], 'Its errors and warnings, placed in `text`.') diagnostics!: readonly Diagnostic[];
  @Always([PartChange], 'What differs from the version before.') changes!: PartChange[];
  @Always([StrandedData], 'If there is any, saving needs `confirm`.') stranded!: StrandedData[];
  @Always([Message], 'Warnings about rows, such as ROWS_KEPT.') messages!: Message[];
}

export const TypeArg = (): ParameterDecorator => Arg('type', String, 'The analytic type.');
export const VersionArg = (): ParameterDecorator => MaybeArg('version', Int, 'Default: the newest.');
export const EditsArg = (): ParameterDecorator => MaybeArg('edits', [Edit], 'Applied in order: all, or none.');
export const ConfirmArg = (): ParameterDecorator =>
  MaybeArg('confirm', Boolean, 'Saves although data would be stranded, which is else CONFIRMATION_NEEDED.', false);
