import { useId, type ComponentProps, type ReactNode } from 'react';

interface Labelled {
  label: string;
  /** Leaves the label to screen readers. */
  hideLabel?: boolean;
  hint?: ReactNode;
  error?: string | null;
}

type Control<Tag extends 'input' | 'textarea' | 'select', Value> = Labelled &
  Omit<ComponentProps<Tag>, 'value' | 'onChange'> & { value: Value; onChange(value: NoInfer<Value>): void };

interface Wiring {
  id: string;
  className: string;
  'aria-describedby'?: string;
  'aria-invalid'?: true;
}

function Field({
  label,
  hideLabel,
  hint,
  error,
  children,
}: Labelled & { children(wiring: Wiring): ReactNode }): ReactNode {
  const id = useId();
  const note = error || hint;
  return (
    <div className="field">
      <label htmlFor={id} className={hideLabel ? 'visually-hidden' : undefined}>
        {label}
      </label>
      {children({
        id,
        className: 'input',
        'aria-describedby': note ? `${id}-note` : undefined,
        'aria-invalid': error ? true : undefined,
      })}
      {note && (
        <p id={`${id}-note`} className={error ? 'field-error' : 'muted'}>
          {note}
        </p>
      )}
    </div>
  );
}

export function TextField({ label, hideLabel, hint, error, onChange, ...rest }: Control<'input', string>): ReactNode {
  return (
    <Field {...{ label, hideLabel, hint, error }}>
      {(wiring) => <input {...wiring} autoComplete="off" onChange={({ target }) => onChange(target.value)} {...rest} />}
    </Field>
  );
}

export function TextArea({ label, hideLabel, hint, error, onChange, ...rest }: Control<'textarea', string>): ReactNode {
  return (
    <Field {...{ label, hideLabel, hint, error }}>
      {(wiring) => <textarea {...wiring} rows={3} onChange={({ target }) => onChange(target.value)} {...rest} />}
    </Field>
  );
}

type SelectProps<Value extends string> = Control<'select', Value> & {
  options: readonly (NoInfer<Value> | { value: NoInfer<Value>; label: string })[];
};

export function SelectField<Value extends string>({
  label,
  hideLabel,
  hint,
  error,
  options,
  onChange,
  ...rest
}: SelectProps<Value>): ReactNode {
  const choices = options.map((option) => (typeof option === 'string' ? { value: option, label: option } : option));
  return (
    <Field {...{ label, hideLabel, hint, error }}>
      {(wiring) => (
        <select {...wiring} onChange={({ target }) => onChange(target.value as Value)} {...rest}>
          {choices.map((choice) => (
            <option key={choice.value} value={choice.value}>
              {choice.label}
            </option>
          ))}
        </select>
      )}
    </Field>
  );
}

type FileProps = Omit<Control<'input', File | null>, 'value'>;

export function FileField({ label, hideLabel, hint, error, onChange, ...rest }: FileProps): ReactNode {
  return (
    <Field {...{ label, hideLabel, hint, error }}>
      {(wiring) => (
        <input {...wiring} type="file" onChange={({ target }) => onChange(target.files?.[0] ?? null)} {...rest} />
      )}
    </Field>
  );
}

interface CheckboxProps {
  label: ReactNode;
  checked: boolean;
  disabled?: boolean;
  onChange(checked: boolean): void;
}

export function Checkbox({ label, onChange, ...rest }: CheckboxProps): ReactNode {
  return (
    <label className="checkbox">
      <input type="checkbox" onChange={({ target }) => onChange(target.checked)} {...rest} />
      {label}
    </label>
  );
}
