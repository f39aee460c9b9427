/** The small pieces that every part of the page is made of. */
import type { ComponentChildren, JSX } from 'preact';
import { useId, useState } from 'preact/hooks';

export function Icon({ name }: { name: string }): JSX.Element {
  return <span class={`codicon codicon-${name}`} aria-hidden="true" />;
}

interface ToolProps {
  readonly icon: string;
  readonly label: string;
  readonly disabled?: boolean;
  readonly onClick: () => void;
}

/** It is only marked as disabled, since a button that is really disabled drops the keyboard's focus. */
export function Tool({ icon, label, disabled = false, onClick }: ToolProps): JSX.Element {
  return (
    <button
      class="tool"
      title={label}
      aria-label={label}
      aria-disabled={disabled}
      onClick={disabled ? undefined : onClick}
    >
      <Icon name={icon} />
    </button>
  );
}

interface SectionProps {
  readonly title: string;
  readonly hint?: ComponentChildren;
  readonly tools?: ComponentChildren;
  readonly children: ComponentChildren;
}

export function Section({ title, hint, tools, children }: SectionProps): JSX.Element {
  const id = useId();
  return (
    <section aria-labelledby={id}>
      <div class="section-head">
        <h2 id={id}>{title}</h2>
        {tools && <div class="tools">{tools}</div>}
      </div>
      {hint && <p class="hint">{hint}</p>}
      {children}
    </section>
  );
}

/** The first `cap` items, and the button that shows the rest if there are more. */
export function useCapped<T>(items: readonly T[], cap: number, plural: string): [readonly T[], JSX.Element | null] {
  const [all, setAll] = useState(false);
  if (items.length <= cap) return [items, null];
  return [
    all ? items : items.slice(0, cap),
    <button class="link more" aria-expanded={all} onClick={() => setAll(!all)}>
      {all ? `Show only the first ${cap}` : `Show all ${items.length.toLocaleString('en')} ${plural}`}
    </button>,
  ];
}

/** A rounded number that opens into the exact one. */
export function Abbreviated({ brief, full }: { brief: string; full: string }): JSX.Element {
  const [open, setOpen] = useState(false);
  return (
    <>
      <button
        class="abbreviated"
        aria-expanded={open}
        title={open ? 'Hide the exact value' : 'Show the exact value'}
        onClick={() => setOpen(!open)}
      >
        {brief}
      </button>
      {open && (
        <span class="full-value" tabIndex={0}>
          {full}
        </span>
      )}
    </>
  );
}
