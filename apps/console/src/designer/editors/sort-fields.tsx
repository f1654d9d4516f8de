import type { ReactNode } from 'react';
import type { Sort } from '#types';
import { SelectField } from '../../kit/index.js';

const MOST_KEYS = 3;
/** No cube can have this name. */
const BY_NAME = 'name';

interface SortFieldsProps {
  dimension: string;
  cubes: string[];
  value: Sort | undefined;
  onChange(sort: Sort | undefined): void;
}

/** A list for each sort key, and one more for the next. A key is spelt as in model.yaml, with `-` for descending. */
export function SortFields({ dimension, cubes, value, onChange }: SortFieldsProps): ReactNode {
  const keys = !value ? [] : value.by === 'name' ? [{ cube: BY_NAME, descending: value.descending }] : value.keys;
  const spelt = keys.map(({ cube, descending }) => (descending ? `-${cube}` : cube));
  const change = (index: number, chosen: string): void => {
    const next = spelt
      .toSpliced(index, 1, chosen)
      .filter(Boolean)
      .map((key) => ({ cube: key.replace('-', ''), descending: key.startsWith('-') }));
    if (next.length === 0) onChange(undefined);
    else
      onChange(next[0].cube === BY_NAME ? { by: 'name', descending: next[0].descending } : { by: 'keys', keys: next });
  };
  return (
    <div className="sort-fields">
      {[...spelt, ''].slice(0, value?.by === 'name' ? 1 : MOST_KEYS).map((key, index) => {
        const choices = new Set([...(index === 0 ? [BY_NAME] : []), ...cubes, ...keys.map(({ cube }) => cube)]);
        const options = [...choices].flatMap((cube) => [
          { value: cube, label: `By ${cube}` },
          { value: `-${cube}`, label: `By ${cube}, descending` },
        ]);
        return (
          <SelectField
            key={index}
            label={`Sort key ${index + 1} of ${dimension}`}
            hideLabel
            value={key}
            options={[{ value: '', label: index === 0 ? 'None' : 'Then by…' }, ...options]}
            onChange={(chosen) => change(index, chosen)}
          />
        );
      })}
    </div>
  );
}
