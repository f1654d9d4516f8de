import { useId, useState, type ReactNode } from 'react';
import { Checkbox, FormDialog, MoveButtons, moved, Table, TextField } from '../../kit/index.js';
import { useGrid } from '../grid-context.js';
import type { Cube } from '../outline.js';
import { captionOf } from '../values/captions.js';
import { formatted, isPercent, showValue, usablePattern } from '../values/show-value.js';
import { orderedCubes } from '../view/view.js';

const PATTERNS = ['#,##0', '#,##0.00', '#,##0;(#,##0);-', '#,##0,"k"', '#,##0.0,,"m"', '$#,##0', '0%', '0.0%'];

export function MeasuresDialog({ onClose }: { onClose(): void }): ReactNode {
  const { view, setView, collection, invisibleCubes } = useGrid();
  const listId = useId();
  const [hiddenCubes, setHidden] = useState(view.hiddenCubes);
  const [formats, setFormats] = useState(view.formats);
  const [cubeOrder, setOrder] = useState(view.cubeOrder);
  const names = orderedCubes({ ...view, cubeOrder }, collection);
  const given = Object.entries(formats).filter(([, pattern]) => pattern !== '');
  const sample = (cube: Cube): string => {
    const shown = formatted(cube, formats);
    return showValue(cube.format === 'DATE' ? '2030-12-31' : isPercent(shown) ? 0.1234 : 1234567.89, shown);
  };
  const hasFormat = ({ format }: Cube): boolean => format === 'NUMBER' || format === 'DATE';
  return (
    <FormDialog
      wide
      title="Measures and formats"
      description="Formats are written as in Excel. They change how a number looks, never its value."
      action="Apply"
      disabled={hiddenCubes.length === collection.cubes.length || given.some(([, pattern]) => !usablePattern(pattern))}
      onSubmit={() => setView({ ...view, cubeOrder, hiddenCubes, formats: Object.fromEntries(given) })}
      onClose={onClose}
    >
      <Table
        label="Measures"
        rows={names.map((name) => collection.cubes.find((cube) => cube.name === name)!)}
        rowKey={({ name }) => name}
        columns={[
          {
            header: 'Show',
            cell: ({ name }) => (
              <Checkbox
                label={captionOf(name)}
                checked={!hiddenCubes.includes(name)}
                onChange={(shown) =>
                  setHidden(shown ? hiddenCubes.filter((other) => other !== name) : [...hiddenCubes, name])
                }
              />
            ),
          },
          {
            header: 'Description',
            cell: ({ name, description }) => (
              <span className="muted">
                {invisibleCubes?.includes(name) ? 'This grid shows it only on the rows' : description}
              </span>
            ),
          },
          {
            header: 'Format',
            cell: (cube) =>
              hasFormat(cube) && (
                <TextField
                  label={`Format of ${captionOf(cube.name)}`}
                  hideLabel
                  list={cube.format === 'NUMBER' ? listId : undefined}
                  placeholder={cube.display ?? 'Automatic'}
                  error={
                    formats[cube.name] && !usablePattern(formats[cube.name]) ? 'This is not an Excel format' : null
                  }
                  value={formats[cube.name] ?? ''}
                  onChange={(pattern) => setFormats({ ...formats, [cube.name]: pattern })}
                />
              ),
          },
          { header: 'Example', numeric: true, cell: (cube) => hasFormat(cube) && sample(cube) },
          {
            header: 'Order',
            cell: ({ name }) => (
              <MoveButtons {...{ names, name }} onMove={(from, to) => setOrder(moved(names, from, to))} />
            ),
          },
        ]}
      />
      <datalist id={listId}>
        {PATTERNS.map((pattern) => (
          <option key={pattern} value={pattern} />
        ))}
      </datalist>
    </FormDialog>
  );
}
