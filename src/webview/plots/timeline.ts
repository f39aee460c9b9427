import { useId, useState } from 'preact/hooks';
import type { Steps } from '../../report/steps';

/** The time axis that the plots of one trace share. */
export interface Timeline {
  /** Plots with the same id move their cursors together. */
  readonly id: string;
  readonly all: Steps;
  readonly view: Steps;
  readonly setView: (view: Steps) => void;
  /** It is not whole where a breach lies between two samples. */
  readonly failing?: number;
  /** For how much of a step the last sample is drawn, if not for the usual part. */
  readonly hold?: number;
  readonly sampleTime?: number;
}

/** It starts with all steps in view, and again whenever they change. */
export function useTimeline(all: Steps, rest: Pick<Timeline, 'failing' | 'hold' | 'sampleTime'>): Timeline {
  const [zoom, setZoom] = useState<{ view: Steps; last: number }>();
  const setView = (view: Steps): void => setZoom({ view, last: all.last });
  return { id: useId(), all, view: zoom?.last === all.last ? zoom.view : all, setView, ...rest };
}
