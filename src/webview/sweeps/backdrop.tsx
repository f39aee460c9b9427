/** All of a bar or a map but its points: the axes, the proved regions and the present design. */
import type { JSX } from 'preact';
import { figure } from '../../report/figures';
import { roundValues } from '../../report/sweeps/page';
import { valuesText } from '../../report/sweeps/summary';
import type { SweepResult } from '../../report/sweeps/sweep-result';
import type { Layout } from './layout';

interface Props {
  readonly result: SweepResult;
  readonly layout: Layout;
}

/** Roughly, in pixels. */
const LETTER = 7;
const brief = (exact: string): string => figure(exact).brief;

export function Backdrop(props: Props): JSX.Element {
  const { left, right, top, bottom } = props.layout.frame;
  const isBar = props.result.axes.length === 1;
  return (
    <g aria-hidden="true">
      <rect class="sweep-frame" x={left} y={top} width={right - left} height={bottom - top} />
      <Regions {...props} />
      <Axes {...props} />
      <Present {...props} />
      {isBar && <Ends {...props} />}
    </g>
  );
}

/** One path, whose fill hides the strokes inside it, shows the outline of the union. */
function Regions({ result, layout: { x, y, frame } }: Props): JSX.Element {
  const boxes = result.regions.map(({ ranges: [across, up] }) => {
    const [top, bottom] = up ? [y(up[1]), y(up[0])] : [frame.top, frame.bottom];
    return `M${x(across[0])} ${top}H${x(across[1])}V${bottom}H${x(across[0])}z`;
  });
  return <path class="sweep-region" d={boxes.join('')} />;
}

function Axes({ result: { axes }, layout: { x, y, frame, baseline } }: Props): JSX.Element {
  const [across, up] = [axes[0], axes.at(1)];
  const { left, right, top, bottom } = frame;
  const side = left - (baseline - bottom);
  const longest = Math.max(...roundValues(across, 10).map((value) => brief(value).length));
  const most = Math.max(2, Math.min(12, (right - left) / (LETTER * longest + 28)));
  return (
    <g class="sweep-axes">
      <path d={`M${left} ${baseline}H${right}`} />
      {roundValues(across, most).map((value) => (
        <>
          <path d={`M${x(value)} ${baseline}v4`} />
          <text x={x(value)} y={baseline + 18} text-anchor="middle">
            {brief(value)}
          </text>
        </>
      ))}
      <text class="sweep-param" x={(left + right) / 2} y={baseline + 38} text-anchor="middle">
        {across.param}
      </text>
      {up && (
        <>
          <path d={`M${side} ${top}V${bottom}`} />
          {roundValues(up, (bottom - top) / 45).map((value) => (
            <>
              <path d={`M${side} ${y(value)}h-4`} />
              <text x={side - 8} y={y(value) + 4} text-anchor="end">
                {brief(value)}
              </text>
            </>
          ))}
          <text class="sweep-param" transform={`translate(16 ${(top + bottom) / 2}) rotate(-90)`} text-anchor="middle">
            {up.param}
          </text>
        </>
      )}
    </g>
  );
}

function Present({ result: { axes }, layout: { x, y, frame, width } }: Props): JSX.Element | null {
  const values = axes.map(({ present }) => present);
  const { left, right, top, bottom } = frame;
  const [across, up] = [x(values[0]), y(values[1])];
  if (across < left || across > right || up < top || up > bottom) return null;
  const label = `Now ${valuesText(axes, values)}`;
  const half = (LETTER * label.length) / 2;
  const isBar = axes.length === 1;
  const start = isBar ? top - 24 : top - 10;
  return (
    <g class="sweep-present">
      <path d={`M${across} ${start}V${bottom}${isBar ? '' : `M${left} ${up}H${right}`}`} />
      {isBar ? <path class="tip" d={`M${across} ${start + 6}l-4.5 -7h9z`} /> : <circle cx={across} cy={up} r={7} />}
      <text x={Math.max(half, Math.min(width - half, across))} y={start - 7} text-anchor="middle">
        {label}
      </text>
    </g>
  );
}

/** The values at which the regions of a bar end, as far as there is room for them. */
function Ends({ result, layout: { x, frame } }: Props): JSX.Element {
  const taken: (readonly [number, number])[] = [];
  const labels = result.regions.flatMap(({ ranges: [range] }) => {
    const isNarrow = x(range[1]) - x(range[0]) < LETTER * range.map(brief).join('  ').length + 12;
    return range.flatMap((value, end) => {
      const length = LETTER * brief(value).length;
      const start = (end === 0) === isNarrow ? x(value) - length - 6 : x(value) + 6;
      if (taken.some(([from, to]) => start < to && from < start + length)) return [];
      taken.push([start, start + length]);
      return (
        <text x={start + length / 2} y={(frame.top + frame.bottom) / 2 + 4} text-anchor="middle">
          {brief(value)}
        </text>
      );
    });
  });
  return <g class="sweep-ends">{labels}</g>;
}
