/** The keys that each kind of map may have. */
const SHARED = ['description', 'params', 'inputs', 'outputs'] as const;

export const KEYS = {
  file: ['version', 'imports', 'params', 'systems', 'contracts', 'networks', 'checks', 'runs', 'sweeps'],
  system: [
    ...SHARED,
    ...(['states', 'disturbances', 'let', 'equations', 'initial', 'bounds', 'sample_time', 'continuous'] as const),
    ...(['A', 'B', 'C', 'D', 'w', 'num', 'den', 'transfer', 'sampling'] as const),
  ],
  contract: [...SHARED, 'let', 'assume', 'guarantee', 'feedthrough', 'sample_time', 'step'],
  step: ['input', 'output', 'size', 'target', 'overshoot', 'undershoot', 'rise_time', 'settling_time', 'band'],
  network: [...SHARED, 'cascade', 'parts', 'equations', 'sample_time', 'continuous', 'sampling'],
  part: ['use', 'connect'],
  item: ['holds', 'name', 'from', 'until', 'next', 'now', 'bound'],
  matrixFile: ['file', 'name', 'decimal'],
  check: ['check', 'expect', 'timeout'],
  run: [
    ...(['system', 'contract', 'params', 'data', 'columns', 'inputs', 'duration', 'decimal'] as const),
    ...(['initial', 'tolerance', 'plots'] as const),
  ],
  sweep: ['check', 'vary', 'resolution', 'timeout'],
  plot: ['value', 'unit'],
} as const;

export type Key<Kind extends keyof typeof KEYS> = (typeof KEYS)[Kind][number];
