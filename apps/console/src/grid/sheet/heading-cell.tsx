import { ChevronDown, ChevronRight } from 'lucide-react';
import type { ReactNode } from 'react';
import { CUBES_FIELD, type GridHeading } from '#types';
import { memberCaption } from '../values/captions.js';
import type { View } from '../view/view.js';

/** Whether two lines have the same headings down to a level. */
export function shareHeadings(
  line: GridHeading[] | undefined,
  other: GridHeading[] | undefined,
  level: number,
): boolean {
  return Boolean(line && other && line.every(({ key }, i) => i > level || key === other[i].key));
}

export function HeadingText({
  field,
  heading,
  labels,
}: {
  field: string;
  heading: GridHeading;
  labels: View['labels'];
}): ReactNode {
  const Chevron = heading.expanded ? ChevronDown : ChevronRight;
  return (
    <>
      {heading.expandable && (
        <span className="sheet-toggle" data-toggle title={heading.expanded ? 'Collapse' : 'Expand'}>
          <Chevron aria-hidden />
        </span>
      )}
      <span
        className={field === CUBES_FIELD ? 'truncate sheet-part' : 'truncate'}
        title={memberCaption(field, heading, 'both')}
      >
        {memberCaption(field, heading, labels)}
      </span>
    </>
  );
}

export function classes(flags: Record<string, unknown>): string {
  return Object.keys(flags)
    .filter((name) => flags[name])
    .join(' ');
}
