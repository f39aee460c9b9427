equivalent:
  It is a default for no states or no rows, where there is nothing to bound:
    - 'obligation/dissipation isSumOfSquares: 0n → 1n in dominance(linearCombination(scale, linearComb…x)), -2n, squares)) ?? 0n'
  It only skips work that changes nothing:
    - 'obligation/gains-and-limits excessEnergy: size > 0n → size >= 0n'
  Terms 0 and 1 are both of step 0:
    - 'obligation/gains-and-limits distanceKept: 0 → 1 in form.terms.at(-1) ?? 0'
    - 'obligation/gains-and-limits distanceKept: 0 → 1 in formula.form.terms.at(-1) ?? 0'
  What is read of the longer slice is the same:
    - 'obligation/dissipation dissipationInequalities: 1 → 2 in step + 1'
  The change is only compared with 0:
    - 'obligation/energy isConserved: 0 → 1 in i === 0'
    - 'obligation/energy isConserved: i === 0 → i !== 0'
stricter:
  It refuses what is exactly at a limit:
    - 'obligation/energy cornersOf: sides.length > MOST_SIDES → sides.length >= MOST_SIDES'
