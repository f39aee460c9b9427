import type { ComponentChildren, JSX } from 'preact';
import { useContext } from 'preact/hooks';
import type { Citation, Place } from '../report/page';
import { HostContext } from './host';

/** Something that stands in a contract file. A click goes to its line. */
export function SourceLink({ place, children }: { place: Place; children: ComponentChildren }): JSX.Element {
  const { send, file } = useContext(HostContext);
  const where = place.file === file ? `line ${place.line}` : `${place.file.split(/[\\/]/).at(-1)}:${place.line}`;
  const content = (
    <>
      <span class="source-text">{children}</span>{' '}
      <span class={place.file === file ? 'where' : 'where elsewhere'}>{where}</span>
    </>
  );
  if (!send) return <span class="source">{content}</span>;
  return (
    <button class="source" title={`Go to ${where}`} onClick={() => send({ kind: 'reveal', place })}>
      {content}
    </button>
  );
}

export function ConstraintLink({ citation: { place, name, text } }: { citation: Citation }): JSX.Element {
  return (
    <SourceLink place={place}>
      {name && <span class="constraint-name">{name}: </span>}
      <code>{text}</code>
    </SourceLink>
  );
}
