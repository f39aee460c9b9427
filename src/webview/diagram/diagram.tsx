/** A network as a block diagram, with each part marked by what became of it. */
import type { JSX } from 'preact';
import { useContext, useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { firstCuts, fold, opening, partAtFault, showing, type Block } from '../../report/blocks';
import { counted } from '../../report/figures';
import type { NetworkResult } from '../../report/page';
import { BlockButton } from './block';
import { Section, Tool } from '../controls';
import { HostContext } from '../host';
import { layOut } from './layout';
import { TALLEST, useViewport, useWidth, ZOOM_STEP } from './viewport';
import { Labels, Wires } from './wires';

interface DiagramProps {
  readonly network: NetworkResult;
  readonly conflict: boolean;
}

/** The frame's border, and a scroll bar. */
const CHROME = 14;

export function Diagram(props: DiagramProps): JSX.Element {
  const element = useRef<HTMLDivElement>(null);
  const room = useWidth(element) - CHROME;
  return <div ref={element}>{room > 0 && <Drawing {...props} room={room} />}</div>;
}

function Drawing({ network, conflict, room }: DiagramProps & { readonly room: number }): JSX.Element {
  const { parts } = network;
  const { send } = useContext(HostContext);
  const frame = useRef<HTMLDivElement>(null);
  const initial = useMemo(() => ({ cuts: firstCuts(network), part: partAtFault(parts) ?? 0, focus: false }), [network]);
  const [chosen, setShown] = useState<typeof initial>();
  const shown = chosen ?? initial;
  const folded = useMemo(() => fold(network, shown.cuts, shown.part), [network, shown]);
  const layout = useMemo(() => layOut(folded), [folded]);
  const { scale, zoom, fit, centre, handlers } = useViewport(frame, layout, room);

  useLayoutEffect(() => {
    const box = layout.boxes.get(shown.part);
    if (box) centre(box);
    const button = frame.current?.querySelector<HTMLElement>(`[data-start="${shown.part}"]`);
    if (shown.focus) button?.focus({ preventScroll: true });
  }, [shown]);

  const activate = (block: Block): void => {
    if (block.parts.length === 1) send?.({ kind: 'reveal', place: block.parts[0].place });
    else setShown({ cuts: opening(network, shown.cuts, block), part: block.start, focus: true });
  };
  const find = (name: string): void => {
    const exact = parts.findIndex((one) => one.name === name);
    const part = exact >= 0 ? exact : parts.findIndex((one) => one.name.includes(name));
    if (name && part >= 0) setShown({ cuts: showing(initial.cuts, part), part, focus: true });
  };
  const tools = (
    <>
      {(initial.cuts.size < parts.length || folded.hidden > 0) && (
        <>
          <input
            type="search"
            placeholder="Find a part"
            aria-label="Find a part"
            onChange={({ currentTarget }) => find(currentTarget.value.trim())}
          />
          <Tool icon="fold" label="Fold again" disabled={!chosen} onClick={() => setShown(undefined)} />
        </>
      )}
      <Tool icon="zoom-in" label="Enlarge the diagram" onClick={() => zoom(ZOOM_STEP)} />
      <Tool icon="zoom-out" label="Shrink the diagram" onClick={() => zoom(1 / ZOOM_STEP)} />
      <Tool icon="screen-full" label="Fit the diagram" onClick={fit} />
    </>
  );
  const { width, height } = layout;
  return (
    <Section title={`Network of ${counted(parts.length, 'part')}`} tools={tools}>
      <div
        ref={frame}
        class="diagram"
        style={{ height: Math.min(TALLEST, height) + CHROME }}
        role="group"
        aria-label="Block diagram. Arrows pan, plus and minus zoom, and 0 fits."
        tabIndex={0}
        {...handlers}
      >
        <div class="extent" style={{ width: width * scale, height: height * scale }}>
          <div class="drawing" style={{ width, height, transform: `scale(${scale})` }}>
            <Wires layout={layout} />
            {folded.blocks.map((block) => {
              const box = layout.boxes.get(block.start);
              return (
                box && <BlockButton key={block.start} {...{ block, box, conflict }} onClick={() => activate(block)} />
              );
            })}
            <Labels layout={layout} />
          </div>
        </div>
      </div>
      <p class="legend">
        {(['system', 'contract'] as const).map(
          (kind) => parts.some((part) => part.kind === kind) && <span class={`key ${kind}`}>{kind}</span>,
        )}
        {layout.labels.some(({ kind }) => kind === 'terminal') && <span class="key terminal">input or output</span>}
        {layout.nets.some(({ signals }) => signals.length > 1) && <span class="key bus">several signals</span>}
        {folded.hidden > 0 && <strong>Not drawn: {counted(folded.hidden, 'wire')}. Find a part to see its own.</strong>}
        <span>{send && 'Click a part to go to its line. '}Drag to pan.</span>
      </p>
    </Section>
  );
}
