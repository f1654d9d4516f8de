import { useMutation } from '@tanstack/react-query';
import { MousePointerClick } from 'lucide-react';
import { useState, type FormEvent, type ReactNode } from 'react';
import { api, request, useAction, whenLoaded, type Address } from '../../graphql/index.js';
import { Button, Empty, ErrorNotice, Notice, SelectField, TextField } from '../../kit/index.js';
import { MemberPicker } from '../bars/member-picker.js';
import { SET_DATA } from '../edits/save-draft.js';
import { useGrid } from '../grid-context.js';
import { captionOf, cellCaption } from '../values/captions.js';
import { parseEntry } from '../values/parse-entry.js';
import { spellValue, withUnit } from '../values/show-value.js';
import type { GridCell } from '../window/block.js';
import { useCubes } from './use-cubes.js';

const GOAL_SEEK =
  api(`query GoalSeek($instance: ID!, $collection: String!, $change: CellRef!, $target: CellRef!, $value: Float!) {
  goalSeek(instance: $instance, change: $change, target: $target, value: $value) { input }
  cells(instance: $instance, collection: $collection, cells: [$change]) { value error }
}`);

export function GoalSeek({ target }: { target: GridCell }): ReactNode {
  const {
    instance: { id: instance },
    readOnly,
    draft,
    window,
    activeCell,
  } = useGrid();
  const { cubes, show } = useCubes();
  const active = activeCell.use();
  const [typed, setTyped] = useState('');
  const [chosen, setChosen] = useState<{ cube?: string; at: Address }>({ at: target.at });
  const inputs = cubes.filter(
    ({ name, format, calculated }) => format === 'NUMBER' && (!calculated || name === chosen.cube),
  );
  const cube = inputs.find(({ name }) => name === chosen.cube) ?? inputs.at(0);
  const at = Object.fromEntries(cube?.dimensions.map((dimension) => [dimension, chosen.at[dimension]]) ?? []);

  const seek = useMutation({
    async mutationFn() {
      const { value, problem } = parseEntry(withUnit(typed, target.definition), 'NUMBER');
      if (typeof value !== 'number') throw new Error(problem ?? 'Type the value to reach.');
      const variables = {
        instance,
        collection: cube!.collection,
        change: { cube: cube!.name, at },
        target: { cube: target.cube, at: target.at },
        value,
      };
      const { goalSeek, cells } = await whenLoaded(instance, () => request(GOAL_SEEK, variables));
      return { input: goalSeek.input, present: cells[0] };
    },
  });
  const enter = useAction(
    async (value: number) => {
      const cells = [{ cube: cube!.name, at, value }];
      const variables = { instance, collection: cube!.collection, cells, recalculate: true };
      draft.remember([(await whenLoaded(instance, () => request(SET_DATA, variables))).setData.id]);
      seek.reset();
      await window.refresh();
    },
    { done: 'The input is saved' },
  );
  const choose = (change: { cube?: string; at?: Address }): void => {
    setChosen({ cube: change.cube ?? chosen.cube, at: { ...chosen.at, ...change.at } });
    seek.reset();
  };
  const onSubmit = (event: FormEvent): void => {
    event.preventDefault();
    seek.mutate();
  };

  if (readOnly || !cube)
    return <Empty title="There is no input to change">Goal seek needs a number that you may enter.</Empty>;
  const input = seek.data?.input;
  return (
    <form className="stack" onSubmit={onSubmit}>
      <p className="muted">{cellCaption(target)}</p>
      <TextField
        label="Should be"
        placeholder={target.text}
        value={typed}
        required
        onChange={(text) => {
          setTyped(text);
          seek.reset();
        }}
      />
      <SelectField
        label="By changing"
        options={inputs.map(({ name }) => ({ value: name, label: captionOf(name) }))}
        value={cube.name}
        onChange={(name) => choose({ cube: name })}
      />
      {cube.dimensions.map((dimension) => (
        <div key={dimension} className="goal-member">
          <span className="muted truncate">{captionOf(dimension)}</span>
          <MemberPicker
            className="button"
            dimension={dimension}
            collection={cube.collection}
            chosen={at[dimension]}
            caption={at[dimension] ?? 'Choose'}
            onChoose={(key) => choose({ at: { [dimension]: key } })}
          />
        </div>
      ))}
      <div className="row">
        <Button
          icon={MousePointerClick}
          disabled={!active?.editable || active.definition.format !== 'NUMBER'}
          onClick={() => choose(active!)}
        >
          Use the selected cell
        </Button>
        <Button
          type="submit"
          className="grow"
          variant="primary"
          busy={seek.isPending}
          disabled={Object.values(at).some((member) => member === undefined)}
        >
          Seek
        </Button>
      </div>
      <ErrorNotice error={seek.error} />
      {input === null && <Notice tone="warning">No value of this input was found that reaches it.</Notice>}
      {typeof input === 'number' && (
        <>
          <Notice tone="good">
            It takes <strong>{spellValue(Number(input.toPrecision(10)), cube)}</strong>, in place of{' '}
            {show(cube.name, seek.data!.present)}. Nothing is changed yet.
          </Notice>
          <Button busy={enter.isPending} onClick={() => enter.mutate(input)}>
            Enter and save it
          </Button>
        </>
      )}
    </form>
  );
}
