import { applyEdit, emptyDefinition } from '#metadata';
import type { ModelEdit } from '#types';
import { draftOf, editsOf, hasChanges, modelOf, rebase, redo, undo, withEdit } from './draft.js';

const add = (name: string): ModelEdit => ({ action: 'add', kind: 'cube', name, settings: { rule: '1' } });
const set = (name: string, settings: Record<string, unknown>): ModelEdit => ({
  action: 'set',
  kind: 'cube',
  name,
  settings,
});
const base = { version: 1, model: [add('A'), add('B')].reduce(applyEdit, emptyDefinition('M')) };
const edited = (...edits: ModelEdit[]) =>
  edits.reduce((draft, edit) => withEdit(draft, edit, { typesOn: true }), draftOf(base));

it('makes one step of typing in one setting, and none once the old value is back', () => {
  const typed = [set('A', { rule: '12' }), set('A', { rule: '123' })];
  expect(edited(...typed).steps.map(({ edit }) => edit)).toEqual([typed[1]]);
  expect(edited(...typed, set('A', { rule: '1' })).steps).toEqual([]);
  expect(edited(...typed, set('A', { note: 'x' }), set('B', { note: 'x' })).steps).toHaveLength(3);
});

it('keeps other changes of one setting apart for undo, and sends only the last', () => {
  const typed = edited(set('A', { rule: '12' }));
  const draft = withEdit(typed, set('A', { rule: '1' }));
  expect(modelOf(undo(draft))).toBe(modelOf(typed));
  expect(editsOf(draft)).toEqual([set('A', { rule: '1' })]);
  expect([typed, draft].map(hasChanges)).toEqual([true, false]);
});

it('sends edits that make the very model that it shows', () => {
  const part = (kind: string, name: string, settings: object, action = 'set') =>
    ({ action, kind, name, settings }) as ModelEdit;
  const model = [
    part('dimension', 'D', {}, 'add'),
    set('A', { dimensions: ['D'], aggregate: { D: 'last' } }),
    part('collection', 'C', { cubes: ['A', 'B'], fields: { B: 'b' }, filters: { D: 'F' } }, 'add'),
  ].reduce(applyEdit, base.model);
  const choices = [
    ...[[], ['D']].map((dimensions) => set('A', { dimensions })),
    ...[['A'], ['B'], ['A', 'B']].map((cubes) => part('collection', 'C', { cubes })),
    ...['1', '2'].map((rule) => set('A', { rule })),
  ];
  for (const first of choices)
    for (const second of choices) {
      const draft = withEdit(withEdit(draftOf({ version: 1, model }), first), second);
      expect(editsOf(draft).reduce(applyEdit, model)).toEqual(modelOf(draft));
    }
});

it('undoes and redoes in order, until another edit is made', () => {
  const draft = edited(add('C'), set('C', { rule: 'A' }));
  expect(modelOf(undo(undo(draft)))).toBe(base.model);
  expect(modelOf(redo(redo(undo(undo(draft)))))).toEqual(modelOf(draft));
  expect(withEdit(undo(draft), add('D')).undone).toEqual([]);
});

it('carries its edits to a newer version, unless their part has gone', () => {
  const draft = edited(set('A', { rule: '2' }));
  const newer = (edit: ModelEdit) => ({ version: 2, model: applyEdit(base.model, edit) });
  expect(modelOf(rebase(draft, newer(set('A', { note: 'Theirs' })))).cubes[0]).toMatchObject({
    rule: '2',
    note: 'Theirs',
  });
  expect(() => rebase(draft, newer({ action: 'delete', kind: 'cube', name: 'A' }))).toThrow('Unknown cube A');
});
