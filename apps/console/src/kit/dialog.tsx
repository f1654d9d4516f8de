import { X } from 'lucide-react';
import { Dialog as Radix } from 'radix-ui';
import { useState, type ReactNode } from 'react';
import { useAction } from '../graphql/use-action.js';
import { Button, IconButton } from './button.js';
import { focusedPlace, returnTo } from './focus.js';
import { ErrorNotice } from './states.js';

interface DialogProps {
  title: string;
  description?: ReactNode;
  wide?: boolean;
  children?: ReactNode;
  /** Stands above the footer, in view however far the body is scrolled. */
  error?: unknown;
  footer?: ReactNode;
  /** Makes it a form, which Enter submits. */
  onSubmit?(): void;
  onClose(): void;
}

/** It is open while it is rendered, and gives the focus back to whatever had it. */
export function Dialog({
  title,
  description,
  wide,
  children,
  error,
  footer,
  onSubmit,
  onClose,
}: DialogProps): ReactNode {
  const [opener] = useState(focusedPlace);
  return (
    <Radix.Root open onOpenChange={onClose}>
      <Radix.Portal>
        <Radix.Overlay className="overlay" />
        <Radix.Content
          className={wide ? 'dialog dialog-wide' : 'dialog'}
          {...(!description && { 'aria-describedby': undefined })}
          onInteractOutside={(event) => event.preventDefault()}
          onOpenAutoFocus={focusFirstControl}
          onCloseAutoFocus={() => returnTo(opener)}
        >
          <form
            onSubmit={(event) => {
              event.preventDefault();
              event.stopPropagation();
              onSubmit?.();
            }}
          >
            <div className="dialog-head">
              <Radix.Title>{title}</Radix.Title>
              {description && <Radix.Description className="muted">{description}</Radix.Description>}
            </div>
            {children && (
              <div className="dialog-body stack" ref={focusableWhileScrolled}>
                {children}
              </div>
            )}
            {Boolean(error) && (
              <div className="dialog-error">
                <ErrorNotice error={error} />
              </div>
            )}
            {footer && <div className="dialog-foot">{footer}</div>}
          </form>
          <IconButton label="Close" icon={X} onClick={onClose} />
        </Radix.Content>
      </Radix.Portal>
    </Radix.Root>
  );
}

/** In place of a table or a list that can be focused only so that it can be scrolled. */
function focusFirstControl(event: Event): void {
  const control = (event.target as HTMLElement).querySelector<HTMLElement>(
    ':enabled:not(fieldset), [contenteditable=true]',
  );
  if (!control) return;
  event.preventDefault();
  control.focus({ preventScroll: true });
}

/** The browser would see to this, but the dialog's own round of tab stops leaves such an element out. */
function focusableWhileScrolled(body: HTMLElement | null): (() => void) | undefined {
  if (!body) return undefined;
  const observer = new ResizeObserver(() => {
    if (body.scrollHeight > body.clientHeight) body.tabIndex = 0;
    else if (body !== document.activeElement) body.removeAttribute('tabindex');
  });
  observer.observe(body);
  return () => observer.disconnect();
}

interface FormDialogProps extends Omit<DialogProps, 'error' | 'footer' | 'onSubmit'> {
  /** The label of the button that submits. */
  action: string;
  danger?: boolean;
  disabled?: boolean;
  /** A toast for success. */
  done?: string;
  /** For one whose owner shows the outcome in its place. */
  staysOpen?: boolean;
  onSubmit(): Promise<unknown> | void;
}

/** It closes once `onSubmit` has succeeded. A failure is shown in it, and what was typed stays. */
export function FormDialog({
  action,
  danger,
  disabled,
  done,
  staysOpen,
  onSubmit,
  children,
  ...rest
}: FormDialogProps): ReactNode {
  const submit = useAction(async () => onSubmit(), { done, quiet: true });
  return (
    <Dialog
      {...rest}
      error={submit.error}
      onSubmit={() => submit.isPending || submit.mutate(undefined, { onSuccess: () => staysOpen || rest.onClose() })}
      footer={
        <>
          <Button onClick={rest.onClose}>Cancel</Button>
          <Button type="submit" variant={danger ? 'danger' : 'primary'} busy={submit.isPending} disabled={disabled}>
            {action}
          </Button>
        </>
      }
    >
      {children}
    </Dialog>
  );
}
