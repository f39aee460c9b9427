/** A bar for one param or a map for two, whose points open with the pointer or the keyboard. */
import type { JSX } from 'preact';
import { useId, useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { valuesText } from '../../report/sweeps/summary';
import type { SweepResult, SweptPoint } from '../../report/sweeps/sweep-result';
import { Backdrop } from './backdrop';
import { layoutOf, markAfter, nearest, type Mark } from './layout';
import { Shape } from './shapes';

interface Props {
  readonly result: SweepResult;
  /** The key of the point that is open. */
  readonly opened?: string;
  readonly onOpen: (point: SweptPoint) => void;
}

/** How near the pointer has to come to a point, in pixels. */
const REACH = 24;
const NARROWEST = 240;

export function Chart({ result, opened, onOpen }: Props): JSX.Element {
  const id = useId();
  const holder = useRef<HTMLDivElement>(null);
  const [width, setWidth] = useState(640);
  const [activeKey, setActiveKey] = useState<string>();
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) => setWidth(Math.max(NARROWEST, contentRect.width)));
    if (holder.current) observer.observe(holder.current);
    return () => observer.disconnect();
  }, []);
  const layout = useMemo(() => layoutOf(result, width), [result, width]);
  const { marks, radius, frame, height } = layout;
  const { axes } = result;
  const [active, open] = [activeKey, opened].map((wanted) => marks.find(({ key }) => key === wanted));
  const idOf = ({ key }: Mark): string => `${id}-${key.replace(' ', '_')}`;
  const picture = useMemo(
    () => (
      <>
        <Backdrop result={result} layout={layout} />
        {marks.map((mark) => (
          <Shape
            key={mark.key}
            id={idOf(mark)}
            role="option"
            aria-label={`${valuesText(axes, mark.point.values)}: ${mark.point.verdict}`}
            aria-selected={mark.key === opened}
            verdict={mark.point.verdict}
            x={mark.x}
            y={mark.y}
            radius={radius}
          />
        ))}
      </>
    ),
    [layout, opened],
  );

  function under({ clientX, clientY, currentTarget }: JSX.TargetedMouseEvent<SVGSVGElement>): Mark | undefined {
    const { left, top } = currentTarget.getBoundingClientRect();
    return nearest(marks, ({ x, y }) => {
      const distance = Math.hypot(clientX - left - x, clientY - top - y);
      return distance <= REACH ? distance : Infinity;
    });
  }

  function start(): Mark | undefined {
    const isPresent = ({ point }: Mark): boolean => point.values.every((value, axis) => value === axes[axis].present);
    return active ?? open ?? marks.find(isPresent) ?? marks.at(0);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const from = start();
    if (!from || event.ctrlKey || event.altKey || event.metaKey) return;
    if (event.key === 'Escape') return setActiveKey(undefined);
    const opens = event.key === 'Enter' || event.key === ' ';
    const next = opens ? from : markAfter(event.key, from, marks, axes.length === 1);
    if (!next) return;
    event.preventDefault();
    setActiveKey(next.key);
    if (opens) onOpen(next.point);
  }

  return (
    <div class="sweep-chart" ref={holder}>
      <svg
        class={active ? 'pointing' : undefined}
        width={width}
        height={height}
        tabindex={0}
        role="listbox"
        aria-label={`Points of ${axes.map(({ param }) => param).join(' and ')}. Arrow keys move, and Enter opens a result.`}
        aria-activedescendant={active && idOf(active)}
        onPointerMove={(event) => setActiveKey(under(event)?.key)}
        onPointerLeave={() => setActiveKey(undefined)}
        onClick={(event) => {
          const mark = under(event);
          if (mark) onOpen(mark.point);
        }}
        onFocus={({ currentTarget }) => currentTarget.matches(':focus-visible') && setActiveKey(start()?.key)}
        onBlur={() => setActiveKey(undefined)}
        onKeyDown={onKeyDown}
      >
        {picture}
        {open && <rect class="sweep-opened" x={open.x - 7} y={open.y - 7} width={14} height={14} rx={3} />}
        {active && <circle class="sweep-active" cx={active.x} cy={active.y} r={radius + 5} />}
      </svg>
      {active && (
        <div
          class="sweep-tip"
          aria-hidden="true"
          style={{
            ...(active.x < width / 2 ? { left: `${active.x + 14}px` } : { right: `${width - active.x + 14}px` }),
            ...(active.y < (frame.top + frame.bottom) / 2 || axes.length === 1
              ? { top: `${active.y + 10}px` }
              : { bottom: `${height - active.y + 10}px` }),
          }}
        >
          <strong>{valuesText(axes, active.point.values)}</strong>
          <span>{active.point.summary}</span>
        </div>
      )}
    </div>
  );
}
