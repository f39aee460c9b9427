/** A canvas cannot use CSS variables, so the plots read them here, and again whenever the theme changes. */
import { useEffect, useState } from 'preact/hooks';

export interface Palette {
  readonly font: string;
  readonly text: string;
  readonly grid: string;
  readonly failure: string;
  readonly ink: string;
  readonly paper: string;
  /** Of the line of a curve. */
  readonly width: number;
  readonly curves: readonly string[];
}

export function readPalette(element: Element): Palette {
  const style = getComputedStyle(element);
  const colour = (name: string): string => style.getPropertyValue(name).trim();
  return {
    font: style.fontFamily,
    text: colour('--muted'),
    grid: colour('--grid'),
    failure: colour('--failure'),
    ink: colour('--text'),
    paper: colour('--paper'),
    width: Number(colour('--stroke')),
    curves: [colour('--curve-0'), colour('--curve-1')],
  };
}

/** Counts the changes of theme. VS Code sets its variables on the root element, and the kind of theme on the body. */
export function useThemeChanges(): number {
  const [changes, setChanges] = useState(0);
  useEffect(() => {
    const observer = new MutationObserver(() => setChanges((count) => count + 1));
    for (const element of [document.documentElement, document.body]) {
      observer.observe(element, { attributeFilter: ['style', 'class'] });
    }
    return () => observer.disconnect();
  }, []);
  return changes;
}

export function faint(colour: string, percent: number): string {
  return `color-mix(in srgb, ${colour} ${percent}%, transparent)`;
}
