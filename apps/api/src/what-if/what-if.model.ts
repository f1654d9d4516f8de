import { ArgsType, Float, ID, Int, ObjectType } from '@nestjs/graphql';
import { AddressScalar, Always, enumeration, Maybe } from '#service';
import type { Address } from '#types';
import { CellRef, Evaluation, InCollection } from '../cells/cell.model.js';

const ValueSource = enumeration('ValueSource', 'How a cell got its value.', {
  loaded: 'From a record, or as the first value that the model gives.',
  entered: 'From a user. Once saved to its record and loaded again, it counts as loaded.',
  empty: 'Nothing has given it a value.',
  calculated: "By its cube's rule.",
  summed: "As the sum of a total's children.",
  overridden: 'By an override of the total.',
  first: 'As the first value under the total.',
  last: 'As the last value under the total.',
  average: 'As the average of the values under the total.',
  min: 'As the lowest value under the total.',
  max: 'As the highest value under the total.',
});

@ObjectType({ description: 'A cell of an explanation. Its causes are the cells one level deeper that follow it.' })
export class ExplainedCell extends Evaluation {
  @Always(Int, '0 for the cell that was asked about.') depth!: number;
  @Always(String, "The cube's name.") cube!: string;
  @Always(AddressScalar, 'A dimension left out stands for the sum of its details.') at!: Address;
  @Always(ValueSource, 'How it got its value.') source!: string;
  @Maybe(String, 'The formula or override that gave it, unless that touches what is hidden from the caller.')
  rule!: string | null;
  @Maybe(Int, 'How many further causes are not listed; null where they were not looked for.') more!: number | null;
  @Always(Boolean, 'It has causes that the caller may not read, which are not listed or counted.') withheld!: boolean;
  @Always(Boolean, 'The total above it takes it away.') subtracted!: boolean;
  @Always(Boolean, 'The error that is being explained began here.') errorBegan!: boolean;
}

@ObjectType({ description: 'The outcome of a goal seek.' })
export class GoalResult {
  @Always(Boolean, 'Whether an input was found that reaches the value.') found!: boolean;
  @Maybe(Float, 'That input.') input!: number | null;
}

@ArgsType()
export class SpreadArgs extends InCollection {
  @Always(String, "The cube's name.") cube!: string;
  @Maybe(AddressScalar, 'The total. A dimension left out stands for all of it.') at?: Address | null;
  @Always(Float, 'What the total is to be.') value!: number;
  @Maybe([AddressScalar], 'Cells that stay. A total, or a dimension left out, holds all that is under it.')
  hold?: Address[] | null;
  @Maybe(Int, 'Rounds the parts to this many places, so that they still add up.') decimals?: number | null;
  @Maybe(String, 'As for `setData`.') requestKey?: string | null;
}

@ArgsType()
export class ExplainArgs {
  @Always(ID, "The instance's ID.") instance!: string;
  @Always(String, "The cube's name.") cube!: string;
  @Maybe(AddressScalar, 'A dimension left out is read at its total.') at?: Address | null;
  @Maybe(Int, 'How many levels of causes to list. An error is followed to where it began.', 3) depth?: number | null;
}

@ArgsType()
export class GoalSeekArgs {
  @Always(ID, "The instance's ID.") instance!: string;
  @Always(CellRef, 'A number cell that takes entries.') change!: CellRef;
  @Always(CellRef, 'Any number cell or total.') target!: CellRef;
  @Always(Float, 'What the target is to be.') value!: number;
}
