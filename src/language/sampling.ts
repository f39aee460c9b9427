/** A continuous-time model, sampled with a zero-order hold. */

export interface Sampled {
  /** A SHA-256, in hex, of the exact continuous matrices and the sample time. It is the same in every release. */
  readonly key: string;
  /** The rows [A B w] of the sampled model, as used. */
  readonly matrix: readonly (readonly number[])[];
}

/** Gives the sampled model to use in place of our own, such as the one that a certificate is about. */
export type Resample = (own: Sampled) => Sampled;
