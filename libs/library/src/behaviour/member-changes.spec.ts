import { extend, model } from './testing/build.js';
import { testCases } from './testing/test-cases.js';

const STAFF = model(`
  dimensions:
    PEOPLE: { total: Everyone }
    TEAMS: { total: All, members: [Core] }
    SITES: { tree: T }
  cubes:
    PAY: { dimensions: [PEOPLE] }
    TEAM: { dimensions: [PEOPLE], format: member, memberOf: TEAMS }
    RUNNING: { dimensions: [PEOPLE], rule: "CUMSUM(PEOPLE, PAY)" }
    BEFORE: { dimensions: [PEOPLE], rule: "PREV(PEOPLE, PAY)" }
    TEAM_PAY: { dimensions: [TEAMS], rule: "GROUPSUM(PEOPLE, PAY, TEAM)" }
    LAST_PAY: { rule: "PAY[PEOPLE:d]" }
    RENT: { dimensions: [SITES] }
  collections:
    IN: { record: IN, cubes: [PAY, TEAM] }
  records:
    IN: { rows: [[PEOPLE, PAY, TEAM], [a, 1, Core], [b, 2, Web], [c, 4, Ops], [d, 8, Ops]] }
  trees:
    T: { nodes: { World: { North: [Oslo], South: [{ from: S1, to: S9 }] } } }
`);

const PAIRS = model(`
  dimensions:
    SHOPS: { total: All }
    ITEMS: { total: All }
    KINDS: { members: [Food] }
  cubes:
    UNITS: { dimensions: [SHOPS, ITEMS] }
    ONE: { dimensions: [SHOPS, ITEMS], rule: 1 }
    OPEN: { dimensions: [SHOPS, ITEMS], rule: 'IF(LEFT(MBR2TEXT(ITEMS), 1) = "x", INPUT(), 7)' }
    KIND: { dimensions: [ITEMS], format: member, memberOf: KINDS, rule: "[KINDS:Food]" }
    COUNT: { rule: NUMMEMBERS(SHOPS) + NUMMEMBERS(ITEMS) }
    TALLY: { rule: SELF() + COUNT }
  explicitSets:
    SOLD: [SHOPS, ITEMS]
  collections:
    IN: { record: IN, cubes: [UNITS] }
  records:
    IN: { rows: [[SHOPS, ITEMS, UNITS], [s, i, 1], [t, j, 2]] }
`);

testCases([
  {
    name: 'removeMember takes its cells out of totals, scans and groups',
    model: STAFF,
    steps: [
      { PAY: 15 },
      { removeMember: ['PEOPLE', 'b'] },
      { members: 'PEOPLE', is: ['+Everyone', 'a < Everyone', 'c < Everyone', 'd < Everyone'] },
      {
        PAY: 13,
        'RUNNING[PEOPLE:*]': [1, 5, 13],
        'BEFORE[PEOPLE:*]': [null, 1, 4],
        'TEAM_PAY[TEAMS:*]': [1, 0, 12],
        LAST_PAY: 8,
      },
      { refused: 'NOT_FOUND', get: 'PAY[PEOPLE:b]' },
      { addMember: ['PEOPLE', 'b'] },
      { note: 'it comes back empty, and last', 'PAY[PEOPLE:*]': [1, 4, 8, null], 'TEAM[PEOPLE:b]': null },
    ],
  },
  {
    name: 'removing a target empties the associations with it, and moves no other',
    model: STAFF,
    steps: [
      { removeMember: ['TEAMS', 'Web'] },
      { 'TEAM[PEOPLE:*]': ['Core', null, 'Ops', 'Ops'], 'TEAM_PAY[TEAMS:*]': [1, 12] },
    ],
  },
  {
    name: 'a total, or a member that a tree, a list or a rule names, cannot be removed',
    model: STAFF,
    steps: [
      { refused: 'INVALID_ARGUMENT', removeMember: ['PEOPLE', 'Everyone'] },
      { refused: 'INVALID_ARGUMENT', removeMember: ['SITES', 'Oslo'] },
      { refused: 'INVALID_ARGUMENT', removeMember: ['TEAMS', 'Core'] },
      { refused: 'INVALID_ARGUMENT', removeMember: ['PEOPLE', 'd'] },
      { refused: 'NOT_FOUND', removeMember: ['PEOPLE', 'z'] },
      { PAY: 15, 'TEAM_PAY[TEAMS:*]': [1, 2, 12] },
    ],
  },
  {
    name: 'removing a member removes its tuples',
    model: PAIRS,
    steps: [
      { removeMember: ['SHOPS', 's'] },
      { ONE: 1, UNITS: 2 },
      { addMember: ['SHOPS', 's'] },
      { ONE: 1, 'ONE[SHOPS:s][ITEMS:i]': null },
    ],
  },
  {
    name: 'several changes of members with no read between them',
    model: STAFF,
    steps: [
      { removeMember: ['PEOPLE', 'a'] },
      { renameMember: ['PEOPLE', 'b', 'a'] },
      { set: { 'PAY[PEOPLE:b]': 16, 'TEAM[PEOPLE:b]': 'New' } },
      { removeMember: ['TEAMS', 'Ops'] },
      {
        'PAY[PEOPLE:a|c|d|b]': [2, 4, 8, 16],
        'RUNNING[PEOPLE:*]': [2, 6, 14, 30],
        'TEAM[PEOPLE:*]': ['Web', null, null, 'New'],
      },
    ],
  },
  {
    name: 'a renamed member keeps its parent, even outside its range',
    model: STAFF,
    steps: [
      { set: { 'RENT[SITES:Oslo|S5]': [1, 2] } },
      { renameMember: ['SITES', 'S5', 'Rome'] },
      { renameMember: ['SITES', 'Oslo', 'S2'] },
      { 'RENT[SITES:North|South|S2|Rome]': [1, 2, 1, 2] },
      { messages: { ORPHAN_MEMBER: 0 } },
    ],
  },
  {
    name: 'clearing a cell under a new name makes the member, and the blank member is no orphan',
    model: STAFF,
    steps: [
      { set: { 'RENT[SITES:S3]': null } },
      { addMember: ['SITES', ''] },
      {
        members: 'SITES',
        is: ['+World', '+North < World', 'Oslo < North', '+South < World', 'S3 < South', ' < World'],
      },
      { messages: { ORPHAN_MEMBER: 0 } },
    ],
  },
  {
    name: 'a refused entry leaves no member, tuple or recalculation behind',
    model: PAIRS,
    steps: [
      { TALLY: 4 },
      { refused: 'READ_ONLY_CELL', set: { 'OPEN[SHOPS:u][ITEMS:k]': 1 } },
      { refused: 'READ_ONLY_CELL', set: { 'OPEN[SHOPS:s][ITEMS:j]': 1 } },
      { refused: 'READ_ONLY_CELL', set: { 'UNITS[SHOPS:All][ITEMS:k]': 1 } },
      { refused: 'READ_ONLY_CELL', set: { 'KIND[ITEMS:k]': 'Drink' } },
      { refused: 'INVALID_ARGUMENT', set: { 'UNITS[SHOPS:u][ITEMS:k]': Infinity } },
      { members: 'ITEMS', is: ['+All', 'i < All', 'j < All'] },
      { members: 'KINDS', is: ['Food'] },
      { ONE: 2, COUNT: 4, TALLY: 4 },
    ],
  },
  {
    name: 'a cell is judged editable with its new members and tuple in place',
    model: PAIRS,
    steps: [{ set: { 'OPEN[SHOPS:u][ITEMS:x1]': 100 } }, { OPEN: 114, ONE: 3, COUNT: 6 }],
  },
  {
    name: 'a refused entry reports no orphan',
    model: extend(STAFF, 'cubes', ['FIXED: { dimensions: [SITES], rule: "IF([SITES:Oslo], INPUT(), 1)" }']),
    steps: [
      { refused: 'READ_ONLY_CELL', set: { 'FIXED[SITES:Atlantis]': 1 } },
      { messages: { ORPHAN_MEMBER: 0 } },
      { FIXED: null },
    ],
  },
  {
    name: 'a reference to a missing member is #REF until the member arrives',
    model: extend(STAFF, 'cubes', ['LATE: { rule: "PAY[PEOPLE:e]" }']),
    steps: [{ LATE: '#REF' }, { set: { 'PAY[PEOPLE:e]': 16 } }, { LATE: 16 }],
  },
  {
    name: 'entries start no recalculation, so SELF sees only the last of them',
    model: model(`
      cubes:
        X: { value: 1 }
        GATE: { rule: "IF(X > 0, INPUT(), 0)" }
        TALLY: { rule: SELF() + X }
    `),
    steps: [{ set: { X: 10 } }, { set: { GATE: 5 } }, { set: { X: 100 } }, { TALLY: 101, GATE: 5 }],
  },
]);
