/** A small contract file with these checks. `amplifier satisfies bounded` holds for a gain of up to 2. */
export function gainFile(...checks: string[]): string {
  return `params: { gain: 2 }
systems:
  amplifier: { inputs: [u], outputs: [y], equations: [y = gain*u] }
contracts:
  bounded:
    inputs: [u]
    outputs: [y]
    assume: [0 <= u <= 1]
    guarantee: [y <= 2]
  impossible: { inputs: [u], outputs: [y], assume: [u >= 1, u <= 0], guarantee: [y <= 0] }
checks:
${checks.map((check) => `  - ${check}\n`).join('')}`;
}

export const HOLDS = 'amplifier satisfies bounded';
export const FAILS = 'amplifier(gain = 2.5) satisfies bounded';
