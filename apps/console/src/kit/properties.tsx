import type { ReactNode } from 'react';

/** Labels and values. A value that is missing reads "None", and `false` in place of a pair is left out. */
export function Properties({ items }: { items: ([label: string, value: ReactNode] | false)[] }): ReactNode {
  return (
    <dl className="properties">
      {items
        .filter((item) => item !== false)
        .map(([label, value]) => (
          <div key={label}>
            <dt>{label}</dt>
            <dd>{typeof value === 'boolean' ? (value ? 'Yes' : 'No') : value === 0 ? 0 : value || <None />}</dd>
          </div>
        ))}
    </dl>
  );
}

export function None(): ReactNode {
  return <span className="muted">None</span>;
}
