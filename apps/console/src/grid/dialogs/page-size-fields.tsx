import type { ReactNode } from 'react';
import { Checkbox, showNumber, TextField } from '../../kit/index.js';
import { ROW_BOUNDS, type PageSizes } from '../view/paging.js';

interface CountProps {
  label: string;
  hint?: string;
  min: number;
  max: number;
  required?: boolean;
  disabled?: boolean;
  /** NaN while the field is empty. */
  value: number;
  onChange(value: number): void;
}

/** Its form cannot be submitted with a count that is out of bounds. */
export function CountField({ hint = '', value, onChange, ...rest }: CountProps): ReactNode {
  return (
    <TextField
      {...rest}
      type="number"
      hint={`${rest.min} to ${showNumber(rest.max)}. ${hint}`}
      value={Number.isNaN(value) ? '' : String(value)}
      onChange={(text) => onChange(text === '' ? NaN : Number(text))}
    />
  );
}

type RowsPerPage = Pick<PageSizes, 'pageSize' | 'viewAll'>;

interface Props {
  hint?: string;
  value: RowsPerPage;
  onChange(change: Partial<RowsPerPage>): void;
}

export function PageSizeFields({ hint, value, onChange }: Props): ReactNode {
  return (
    <>
      <CountField
        label="Rows per page"
        hint={hint}
        {...ROW_BOUNDS}
        required
        disabled={value.viewAll}
        value={value.pageSize}
        onChange={(pageSize) => onChange({ pageSize })}
      />
      <Checkbox
        label="View all rows, without pages"
        checked={value.viewAll}
        onChange={(viewAll) => onChange({ viewAll })}
      />
    </>
  );
}

/** The page size is disabled while all rows are viewed, and so has not been checked. */
export function checkedSizes<Sizes extends RowsPerPage>(sizes: Sizes, { pageSize }: RowsPerPage): Sizes {
  return sizes.viewAll ? { ...sizes, pageSize } : sizes;
}
