import type { JSX } from 'preact';
import type { VerdictName } from '../../report/page';

/** Each verdict has a shape of its own, so that none is told by its colour alone. */
const OUTLINES: Record<VerdictName, (r: number) => string> = {
  proved: (r) => circle(0.8 * r),
  violated: (r) => `m${-r} ${-r}l${2 * r} ${2 * r}m0 ${-2 * r}l${-2 * r} ${2 * r}`,
  vacuous: (r) => circle(r),
  unknown: (r) => `m0 ${-1.25 * r}l${1.25 * r} ${1.25 * r}l${-1.25 * r} ${1.25 * r}l${-1.25 * r} ${-1.25 * r}z`,
  error: (r) => `m0 ${-1.1 * r}l${1.1 * r} ${2 * r}h${-2.2 * r}z`,
};

function circle(r: number): string {
  return `m${-r} 0a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0z`;
}

type ShapeProps = { verdict: VerdictName; x: number; y: number; radius: number } & JSX.SVGAttributes<SVGPathElement>;

export function Shape({ verdict, x, y, radius, ...rest }: ShapeProps): JSX.Element {
  return <path {...rest} class={`shape verdict-${verdict}`} d={`M${x} ${y}${OUTLINES[verdict](radius)}`} />;
}

/** A picture of the size of a letter, around the origin. */
export function Swatch({ children }: { children: JSX.Element }): JSX.Element {
  return (
    <svg class="sweep-swatch" width="18" height="16" viewBox="-9 -8 18 16" aria-hidden="true">
      {children}
    </svg>
  );
}
