import { Ellipsis } from 'lucide-react';
import type { ReactNode } from 'react';
import { IconButton } from './button.js';
import { Menu, type MenuEntry } from './menu.js';

/** The actions of one row of a table, after any buttons. */
export function RowMenu({
  name,
  items,
  children,
}: {
  name: string;
  items: MenuEntry[];
  children?: ReactNode;
}): ReactNode {
  return (
    <div className="row row-end">
      {children}
      <Menu items={items} align="end" holdsStill>
        <IconButton label={`Actions for ${name}`} icon={Ellipsis} />
      </Menu>
    </div>
  );
}
