import type { DimensionOperation, Expression } from '../binding/expression.js';
import { currentMember } from '../binding/forms.js';
import { firstError, toText } from '../values/conversions.js';
import { Member } from '../values/member.js';
import { membersUnder, SCOPES } from '../values/members-under.js';
import { toBinding } from '../values/to-binding.js';
import { isError, NOT_AVAILABLE } from '../values/value.js';
import type { BuiltIn, BuiltInFamily, Parameter } from './built-in.js';
import type { Entry } from './operations.js';
import { DIMENSION, optional, required } from './parameters.js';

export const SCOPE: Parameter = optional('Scope', SCOPES.DIRECT, '#DIRECT');

/** A built-in that asks about a dimension. An argument that is left out and has no default is the current member. */
function asking(entry: Entry, result: DimensionOperation['result'], apply: DimensionOperation['apply']): BuiltIn {
  const operation: DimensionOperation = { name: entry.name, result, apply };
  return {
    ...entry,
    lower: (call) => {
      const { dimension } = call;
      const argument = (parameter: Parameter, index: number): Expression =>
        parameter.default ? call.value(index + 1) : (call.given(index + 1) ?? currentMember(dimension));
      return { kind: 'applyToDimension', operation, dimension, args: entry.parameters.slice(1).map(argument) };
    },
  };
}

const FIRST: DimensionOperation = {
  name: 'FIRST',
  result: 'number',
  apply: (_, member) => (member instanceof Member && !member.aggregate && member.index === 0 ? 1 : 0),
};

export const MEMBERS: BuiltInFamily = {
  title: 'Members and trees',
  help:
    "A member may be given as a member, as a name or as a detail's position. One that is left out is the current " +
    'member, which is the root where the context lacks the dimension.',
  builtIns: [
    {
      name: 'MEMBER',
      parameters: [DIMENSION],
      help: 'The current member. Where a number is needed it acts as its position, from 1.',
      example: 'IF(MEMBER(MONTHS) <= 6, SALES, 0)',
      lower: ({ dimension }) => currentMember(dimension),
    },
    asking(
      {
        name: 'NUMMEMBERS',
        parameters: [DIMENSION],
        help: 'How many detail members the dimension has.',
        example: 'AT(MONTHS, NUMMEMBERS(MONTHS), SALES)',
      },
      'number',
      (hierarchy) => hierarchy.detailCount,
    ),
    {
      name: 'FIRST',
      parameters: [DIMENSION],
      help: 'Whether the current member is the first detail.',
      example: 'IF(FIRST(MONTHS), 0, CHANGE(MONTHS, SALES))',
      lower: ({ dimension }) => ({
        kind: 'applyToDimension',
        operation: FIRST,
        dimension,
        args: [currentMember(dimension)],
      }),
    },
    asking(
      {
        name: 'PARENT',
        parameters: [DIMENSION, optional('Child')],
        help: 'The parent of Child. For no member it is `#N/A`. For the root it is the number 1, which AT takes for the first detail, so a rule that runs on totals must test for the root.',
        example: 'SALES / AT(PRODUCTS, PARENT(PRODUCTS), SALES)',
      },
      'any',
      (hierarchy, value) => {
        if (isError(value)) return value;
        const child = toBinding(hierarchy, value);
        return typeof child === 'number' ? NOT_AVAILABLE : (child.parent ?? 1);
      },
    ),
    asking(
      {
        name: 'CHILDCOUNT',
        parameters: [DIMENSION, SCOPE, optional('Parent')],
        help: 'How many members lie under Parent: its children (`#DIRECT`), its descendants (`#ALL`) or the details among those (`#DETAILS`).',
        example: 'CHILDCOUNT(PRODUCTS, #DETAILS, [PRODUCTS:Drinks])',
      },
      'number',
      (hierarchy, scope, parent) => {
        const members = membersUnder(hierarchy, scope, parent);
        return typeof members === 'number' ? members : members.length;
      },
    ),
    asking(
      {
        name: 'INSUBTREE',
        parameters: [DIMENSION, ...required('Parent'), optional('Child')],
        help: 'Whether Child is Parent or lies under it at any depth.',
        example: 'INSUBTREE(PRODUCTS, [PRODUCTS:Drinks])',
      },
      'number',
      (hierarchy, above, below) => {
        const parent = toBinding(hierarchy, above);
        const child = toBinding(hierarchy, below);
        if (typeof parent === 'number' || typeof child === 'number') return firstError([above, below]);
        return hierarchy.contains(parent, child) ? 1 : 0;
      },
    ),
    asking(
      {
        name: 'MBR2TEXT',
        aliases: ['MBR2TXT'],
        parameters: [DIMENSION, optional('Member')],
        help: 'The name of the member, or empty text if there is no such member.',
        example: 'LEFT(MBR2TEXT(PRODUCTS), 1)',
      },
      'text',
      (hierarchy, value) => toText(toBinding(hierarchy, value)),
    ),
    asking(
      {
        name: 'TEXT2MBR',
        aliases: ['TXT2MBR'],
        parameters: [DIMENSION, ...required('Text')],
        help: "The member with exactly this name, or 0. As AT's second argument it may leave out Dimension.",
        example: 'AT(PRODUCTS, TEXT2MBR(PRODUCTS, "Cola"), SALES)',
      },
      'any',
      (hierarchy, value) => {
        const name = toText(value);
        return typeof name === 'number' ? name : (hierarchy.named(name) ?? 0);
      },
    ),
    {
      name: 'OPRID',
      aliases: ['OPERID'],
      parameters: [],
      help: 'The name of the user who is reading. Filters and access functions may use it; formulas and overrides may not.',
      example: 'OWNER = OPRID()',
      lower: () => ({ kind: 'user' }),
    },
  ],
};
