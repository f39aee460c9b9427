equivalent:
  It only narrows a type, and what follows rules the same case out:
    - 'dynamics/state-space/state-space stateSpaceOf: basis && plain?.seconds → plain?.seconds'
    - 'dynamics/state-space/substitution definitionOf: value && residual → residual'
  It only has to start the loop:
    - 'dynamics/state-space/observability observabilityIndex: 1 → 2 in -1'
  A typed array ignores a write beyond its end:
    - 'dynamics/state-space/observability addTo: i < total.length → i <= total.length'
  It negates the rows, or takes other residues of the same class, which changes no rank:
    - 'dynamics/state-space/observability addTo: total[i] + factor * vector[i] → total[i] - factor * vector[i]'
    - 'dynamics/state-space/observability residue: Number(value % BigInt(PRIME)) + PRIME → Number(value % BigInt(PRIME)) - PRIME'
  The factor is never 0:
    - 'dynamics/state-space/ranges rangesIn: 0 → 1 in sign(factor) < 0'
    - 'dynamics/state-space/ranges rangesIn: sign(factor) < 0 → sign(factor) <= 0'
    - 'dynamics/state-space/ranges rangesIn: sign(factor) > 0 → sign(factor) >= 0'
  The default stands for a missing term, and both are terms of the same step:
    - 'dynamics/state-space/state-space directView: 0 → 1 in state.terms[0] ?? 0'
    - 'dynamics/state-space/state-space lawsIn: 1 → 2 in -1 #2'
    - 'dynamics/state-space/state-space lawsIn: 1 → 2 in -1 #3'
    - 'dynamics/state-space/state-space readsOnlyThePast: 0 → 1 in value?.terms.at(-1) ?? 0'
harmless:
  The shortcut only saves time, and the long way gives the same:
    - 'dynamics/state-space/observability addTo: factor % PRIME === 0 → false'
    - 'dynamics/state-space/observability addTo: vector[i] !== 0 → true'
    - "dynamics/state-space/state-space directView: unknown && 'of' in unknown && !bounds.has(unknown.of) → unknown && 'of' in unknown"
    - 'dynamics/state-space/state-space startOf: true → false in numbering([], true)'
    - 'dynamics/state-space/state-space numbering: arePlain → false in if (arePlain) { const positions = new Map(sta…terms.map(numberOf) }); }'
    - 'dynamics/state-space/substitution express: resolved.terms.filter((at) => this.isOpen(at)) → resolved.terms'
    - 'dynamics/state-space/substitution express: open.length > 0 → open.length >= 0'
    - 'dynamics/state-space/substitution express: open.length > 0 → true'
    - 'dynamics/state-space/substitution resolve: some.terms.some((at) => resolved.get(at)) → true'
    - 'dynamics/state-space/substitution resolve: resolved.has(at) → false'
  Without a continuous system, the view in plain states is made in vain:
    - 'dynamics/state-space/state-space stateSpaceOf: isEquation(fact) && fact.defines.flow → isEquation(fact)'
    - 'dynamics/state-space/state-space stateSpaceOf: basis && facts.some((fact) => isEquation(fact) && fact.defines.flow) → basis'
