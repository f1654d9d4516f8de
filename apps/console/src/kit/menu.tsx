import { Check, type LucideIcon } from 'lucide-react';
import { DropdownMenu as Radix } from 'radix-ui';
import { useRef, useState, type ReactElement, type ReactNode, type SyntheticEvent } from 'react';
import { focusedPlace, placeOf, returnTo, type Place } from './focus.js';

interface MenuItem {
  label: string;
  icon?: LucideIcon;
  shortcut?: string;
  /** Makes it an item that is on or off. */
  checked?: boolean;
  disabled?: boolean;
  danger?: boolean;
  onSelect(): void;
}

/** `false` is left out, as is a separator with nothing to separate. */
export type MenuEntry = MenuItem | 'separator' | false;

interface MenuProps {
  items: MenuEntry[];
  align?: 'start' | 'end';
}

/** Its child is the button that opens it: when it is pressed, or with `opensOnClick` when released, so that it can be dragged. */
export function Menu({
  children,
  opensOnClick,
  holdsStill,
  items,
  ...rest
}: MenuProps & {
  children: ReactElement;
  opensOnClick?: boolean;
  /** It keeps the items that it opened with, so that none takes the place of another under the pointer. */
  holdsStill?: boolean;
}): ReactNode {
  const trigger = useRef<HTMLButtonElement>(null);
  const [place, setPlace] = useState<Place>();
  const [openedWith, setOpenedWith] = useState<MenuEntry[]>();
  const open = openedWith !== undefined;
  const setOpen = (opens: boolean): void => {
    if (opens) setPlace(placeOf(trigger.current!));
    setOpenedWith(opens ? items : undefined);
  };
  const byClick = {
    onPointerDownCapture: (event: SyntheticEvent): void => event.stopPropagation(),
    onClick: (): void => setOpen(!open),
  };
  return (
    <Radix.Root modal={false} open={open} onOpenChange={setOpen}>
      <Radix.Trigger asChild ref={trigger} {...(opensOnClick && byClick)}>
        {children}
      </Radix.Trigger>
      <Items {...rest} items={open && holdsStill ? openedWith : items} opener={place} />
    </Radix.Root>
  );
}

/** A context menu at a point of the window. It is open while it is rendered. */
export function MenuAt({
  x,
  y,
  label,
  onClose,
  ...rest
}: MenuProps & { x: number; y: number; label: string; onClose(): void }): ReactNode {
  const [opener] = useState(focusedPlace);
  return (
    <Radix.Root modal={false} open onOpenChange={onClose}>
      <Radix.Trigger className="menu-anchor" style={{ left: x, top: y }} aria-label={label} tabIndex={-1} />
      <Items {...rest} opener={opener} />
    </Radix.Root>
  );
}

function Items({ items, align = 'start', opener }: MenuProps & { opener: Place | undefined }): ReactNode {
  const chosen = useRef<MenuItem>(null);
  const entries = items
    .filter((entry) => entry !== false)
    .filter((entry, i, all) => entry !== 'separator' || (i > 0 && typeof all[i + 1] === 'object'));
  // The choice acts once the focus is back, so that a dialog which it opens knows where to return it.
  const onClosed = (event: Event): void => {
    event.preventDefault();
    if (document.activeElement === document.body) returnTo(opener);
    chosen.current?.onSelect();
    chosen.current = null;
  };
  return (
    <Radix.Portal>
      <Radix.Content
        className="popover menu"
        align={align}
        sideOffset={4}
        collisionPadding={8}
        onCloseAutoFocus={onClosed}
      >
        {entries.map((entry, i) => {
          if (entry === 'separator') return <Radix.Separator key={i} className="menu-separator" />;
          const { label, checked, disabled, danger, shortcut } = entry;
          const Item = checked === undefined ? Radix.Item : Radix.CheckboxItem;
          const Icon = checked ? Check : entry.icon;
          return (
            <Item
              key={i}
              className={danger ? 'menu-item menu-danger' : 'menu-item'}
              {...(checked !== undefined && { checked })}
              disabled={disabled}
              onSelect={() => (chosen.current = entry)}
            >
              <span className="menu-icon">{Icon && <Icon aria-hidden />}</span>
              <span className="grow truncate">{label}</span>
              {shortcut && (
                <span className="menu-shortcut" aria-hidden>
                  {shortcut}
                </span>
              )}
            </Item>
          );
        })}
      </Radix.Content>
    </Radix.Portal>
  );
}
