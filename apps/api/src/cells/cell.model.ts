import { ArgsType, Float, ID, InputType, ObjectType } from '@nestjs/graphql';
import { AddressScalar, Always, enumeration, Maybe, ValueScalar } from '#service';
import type { Address, EntryValue } from '#types';

@InputType({ description: 'A cell to read.' })
export class CellRef {
  @Always(String, "The cube's name.") cube!: string;
  @Maybe(AddressScalar, 'A dimension left out is read at its total.') at?: Address | null;
}

@InputType({ description: 'A value for a cell.' })
class CellEntry {
  @Always(String, "The cube's name.") cube!: string;
  @Maybe(AddressScalar, 'It names every dimension of the cube.') at?: Address | null;
  @Maybe(ValueScalar, 'Null clears the cell.') value?: EntryValue;
}

@ObjectType({ description: 'What a rule gives.' })
export class Evaluation {
  @Maybe(ValueScalar, 'Null for a blank or an error.') value!: EntryValue;
  @Maybe(String, 'Such as #DIV/0; the value is then null.') error!: string | null;
}

@ObjectType({ description: 'A cell as the caller sees it.' })
export class Cell extends Evaluation {
  @Always(Boolean, 'Whether `setData` would take a value for it from the caller.') editable!: boolean;
  @Always(Boolean, 'Whether it is a total in any dimension.') aggregate!: boolean;
  @Always(Boolean, 'Whether it is a total that the caller may not read. The value is then null.') withheld!: boolean;
}

const OverrideReason = enumeration('OverrideReason', 'Where the override that computes a total was set.', {
  cube: 'On the cube, for that dimension.',
  member: 'On the member.',
  dimension: 'On the dimension.',
  none: 'There is no override.',
});

@ObjectType({ description: 'How a cell gets its value.' })
export class CellProperties {
  @Always(Boolean, 'Whether it is a total in any dimension.') aggregate!: boolean;
  @Always(Boolean, 'Whether `setData` would take a value for it from the caller.') editable!: boolean;
  @Maybe(String, 'The dimension that governs a total.') dimension!: string | null;
  @Maybe(String, 'The user function that computes it, as an override.') function!: string | null;
  @Always(OverrideReason, 'Where that override was set.') reason!: string;
}

const CubeKind = enumeration('CubeKind', 'Where the values of a cube come from.', {
  input: 'Records and entries.',
  calculated: 'Its rule, and they are stored.',
  virtual: 'Its rule, whenever they are read.',
});

@ObjectType({ description: "A cube's size and time in a loaded instance." })
export class CubeProfile {
  @Always(String, "The cube's name.") cube!: string;
  @Always(CubeKind, 'Where its values come from.') kind!: string;
  @Always(Float, "The product of its dimensions' details.") possibleCells!: number;
  @Always(Float, 'With the totals and parts of rules that it was the first to need.') storedCells!: number;
  @Always(Float, 'The memory of those cells.') bytes!: number;
  @Always(Float, 'The time of its last recalculation.') milliseconds!: number;
  @Always(Float, 'The cells that its last recalculation ran.') cellsRun!: number;
  @Always(Boolean, 'Whether its rule runs as generated code.') compiled!: boolean;
  @Always(Boolean, 'Whether it stores only the combinations that occur.') sparse!: boolean;
  @Always([String], 'Why it is not compiled, or not sparse.') notes!: string[];
}

@ArgsType()
export class InCollection {
  @Always(ID, "The instance's ID.") instance!: string;
  @Maybe(String, 'The collection to go through. Only an administrator may leave it out.') collection?: string | null;
}

@ArgsType()
export class CellsArgs extends InCollection {
  @Always([CellRef], 'At most 100,000.') cells!: CellRef[];
}

@ArgsType()
export class CellPropertiesArgs extends InCollection {
  @Always(String, "The cube's name.") cube!: string;
  @Maybe(AddressScalar, 'It names every dimension of the cube.') at?: Address | null;
}

@ArgsType()
export class SetDataArgs extends InCollection {
  @Always([CellEntry], 'At most 100,000. If one is refused, none is entered.') cells!: CellEntry[];
  @Maybe(Boolean, 'Also does what `recalculate` does. Reads are up to date without it.', false) recalculate!:
    | boolean
    | null;
  @Maybe(Boolean, 'Makes a member of each new name, which is otherwise NOT_FOUND.', false) createMembers!:
    | boolean
    | null;
  @Maybe(String, 'Any unique text. A request that is sent again with the same key takes effect once.')
  requestKey?: string | null;
}
