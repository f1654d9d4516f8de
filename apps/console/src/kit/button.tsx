import { LoaderCircle, type LucideIcon } from 'lucide-react';
import { useState, type ComponentProps, type ReactNode } from 'react';

interface ButtonProps extends ComponentProps<'button'> {
  variant?: 'plain' | 'primary' | 'danger' | 'ghost';
  icon?: LucideIcon;
  /** Shows a spinner and ignores clicks, but keeps the focus. */
  busy?: boolean;
}

/** One that is disabled while it has the focus keeps that until the user moves on, as the last Undo must. */
export function Button({
  variant = 'plain',
  icon: Icon,
  busy,
  disabled,
  className = '',
  children,
  onClick,
  ...rest
}: ButtonProps): ReactNode {
  const [hasFocus, setHasFocus] = useState(false);
  return (
    <button
      type="button"
      className={`button button-${variant} ${className}`}
      aria-busy={busy || undefined}
      aria-disabled={disabled || undefined}
      disabled={disabled && !hasFocus}
      onClick={busy || disabled ? (event) => event.preventDefault() : onClick}
      // Going to another window leaves it the active element.
      onFocusCapture={() => setHasFocus(true)}
      onBlurCapture={({ target }) => setHasFocus(document.activeElement === target)}
      {...rest}
    >
      {busy ? <LoaderCircle className="spin" aria-hidden /> : Icon && <Icon aria-hidden />}
      {children}
    </button>
  );
}

export function IconButton({ label, ...rest }: ButtonProps & { label: string; icon: LucideIcon }): ReactNode {
  return <Button variant="ghost" aria-label={label} title={label} {...rest} className="button-icon" />;
}
