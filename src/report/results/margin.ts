/** How much a guarantee has to spare, and the pictures that show it. All of it is in doubles, and no verdict rests on it. */
import type { Citation } from '../../dynamics/constraints';
import type { CheckKind } from '../../dynamics/transition-system';

/** What an explanation holds besides a longer counterexample. Pictures come with margins. */
export type Detail = 'margins' | 'pictures';

export function isExplicable({ verdict, kind }: { readonly verdict: string; readonly kind?: CheckKind }): boolean {
  return (verdict === 'proved' || verdict === 'violated') && kind !== 'extendable';
}

export interface Margin {
  readonly constraint: Citation;
  /** The least of the larger side minus the smaller, over all runs and steps. */
  readonly slack: number;
  /** Set unless `slack` is the true figure, to within 0.1 % of the larger side: which bound on that figure it is. */
  readonly bound?: 'lower' | 'upper';
  /** With a lower bound: the slack of the worst run that was found. */
  readonly seen?: number;
  /** Set where one side is a number. */
  readonly reach?: Reach;
  readonly unit?: string;
}

/** A comparison as a limit on a quantity. One unit of slack is `scale` units of the quantity. */
export interface Reach {
  readonly quantity: string;
  readonly limit: number;
  readonly side: Limit['side'];
  readonly scale: number;
}

/** One quantity over time, against the limits that the guarantees put on it. */
export interface Picture {
  readonly quantity: string;
  readonly unit?: string;
  readonly constraints: readonly Citation[];
  /** The steps at which each list of values is given. They rise from 0. */
  readonly steps: readonly number[];
  readonly limits: readonly Limit[];
  /** Every run stays between these. Unless it is exact, the runs may not fill it. */
  readonly envelope?: { readonly low: Values; readonly high: Values; readonly isExact: boolean };
  /** The run that comes nearest to a limit, or passes it by the most, and where. Unless `isWorst`, it is only the worst found. */
  readonly worst?: {
    readonly values: Values;
    readonly step: number;
    readonly value: number;
    readonly isWorst: boolean;
  };
  /** The inputs of that run. */
  readonly inputs: readonly { readonly name: string; readonly unit?: string; readonly values: Values }[];
  /** Other runs, where there is no exact envelope. */
  readonly samples: readonly Values[];
  /** Whether the premises leave only one run. */
  readonly isSingle: boolean;
  /** With uncertain params: their values for the worst run, and at how many others the samples are. */
  readonly params?: { readonly values: string; readonly others: number };
  /** Set in a check at all times: whether it draws what happens between the samples. Its steps then need not be whole. */
  readonly flows?: boolean;
  /** Seconds per step. */
  readonly sampleTime?: number;
}

export interface Limit {
  readonly constraint: Citation;
  readonly side: 'upper' | 'lower';
  readonly values: Values;
  /** Set where it holds only in the long run. */
  readonly isEventual?: true;
}

/** Null where there is no value. */
export type Values = readonly (number | null)[];
