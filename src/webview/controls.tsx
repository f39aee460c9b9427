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

/** How many times its cap a list grows by at a click. Thousands of plots at once would freeze the page. */
const GROWTH = 4;

/** The first `cap` items, and the button that shows more if there are more. */
export function useCapped<T>(items: readonly T[], cap: number, plural: string): [readonly T[], JSX.Element | null] {
  const [count, setCount] = useState(cap);
  if (items.length <= cap) return [items, null];
  const [all, next] = [count >= items.length, count + GROWTH * cap];
  const total = `${items.length.toLocaleString('en')} ${plural}`;
  const more = next >= items.length ? `Show all ${total}` : `Show ${next - count} more of ${total}`;
  return [
    items.slice(0, count),
    <button class="link more" aria-expanded={all} onClick={() => setCount(all ? cap : next)}>
      {all ? `Show only the first ${cap}` : more}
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
