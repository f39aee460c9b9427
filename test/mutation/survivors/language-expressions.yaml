equivalent:
  The name is made for a look-up by its text, and nothing reads its place in the scalar:
    - 'language/checks/data-file readColumn: 0 → 1 in from: 0'
    - 'language/contracts/step port: 0 → 1 in from: 0'
  The test only narrows a type. A node of another kind lacks the field, and undefined matches nothing:
    - "language/checks/inputs operationAt: part.kind === 'name' && /^[kt]$/.test(part.name) → /^[kt]$/.test(part.name)"
    - "language/checks/inputs operationAt: callee.kind === 'name' && callee.name === known → callee.name === known"
    - "language/contracts/gains-and-limits isCall: expression.kind === 'call' && expression.callee.kind === 'name' → expression.kind === 'call'"
    - "language/expressions/params readParamValue: node.kind === 'scalar' && /^(-?[\\d.]*\\d)(?: *…[\\d.]*)$/.exec(node.text) → /^(-?[\\d.]*\\d)(?: *\\.{2,3} *| to )(-?\\d[\\d.]*)$/.exec(node.text)"
    - "language/expressions/params refusedPrefix: node.kind === 'scalar' && /^(\\d+(\\.\\d+)?)([pn…])(\\d*)$/.exec(node.text) → /^(\\d+(\\.\\d+)?)([pnuµμkMG])(\\d*)$/.exec(node.text)"
    - "language/expressions/params refusedUnit: node.kind !== 'scalar' → false"
    - "language/expressions/resolve reference: part.kind === 'name' && part.name === 'k' → part.name === 'k'"
    - "language/expressions/resolve functionCall: callee.kind === 'range' → false"
    - "language/names/occurrences declaration: value.kind === 'scalar' && value.text → value.text"
    - "language/names/occurrences initial: items.length === 1 && items[0].kind === 'scalar' → items.length === 1"
  The test only narrows a type. A definition that was not found has no ports, so nothing is joined, looked up or reported:
    - 'language/names/matches matchesIn: !one || !other → !one'
    - 'language/names/matches matchesIn: !one || !other → !other'
    - 'language/names/matches matchesIn: !one || !other → false'
    - 'language/names/matches matchesIn: first → true in first ? inputs(first) : []'
    - 'language/names/matches matchesIn: first → true in if (first) join(network, first, taken);'
    - 'language/names/matches matchesIn: last → true in if (last) join( network, last, outputs(last).…taken.includes(name)), );'
    - 'language/names/matches matchesIn: part → true in if (part) join( network, part, ports(part).fi…!connected.has(name)), );'
    - 'language/names/occurrences port: !used → false'
    - "language/names/unused unusedIn: system?.kind !== 'system' || !contract → system?.kind !== 'system'"
    - 'language/names/written wiresInEquations: part && !isMoved → !isMoved'
  The test only narrows a type, and the rest of the line, or the function that it calls, implies it:
    - "language/contracts/step readStep: below && requirement(fields.undershoot, y, '>=', below) → requirement(fields.undershoot, y, '>=', below)"
    - 'language/expressions/name-table readSignalList: node && words.length > 1 → words.length > 1'
    - 'language/names/occurrences statedParam: found && network → found'
  Every condition that is no pair has operands:
    - "language/expressions/conditions readConjunct: 'operands' in part → true"
  Only the sign is read:
    - 'language/expressions/doubtful warnOfDoubtful: 1 → 2 in -1'
  The end token has the place of the token before it:
    - 'language/expressions/misplaced trailingAlways: 1 → 2 in tokens.length - 1'
  A text that starts with a comparison is refused at its first token, where no time is looked for:
    - 'language/expressions/misplaced trailingTime: 0 → 1 in tokens.slice(0, at)'
  It only chooses the advice for a text that was cut off, and these texts are whole numerals:
    - 'language/expressions/param-values withValues: false → true in bareInFlow: false'
harmless:
  It only skips a text in which nothing would be found:
    - "language/expressions/doubtful warnOfDoubtful: node?.kind !== 'scalar' || node.text.length < 4 → node?.kind !== 'scalar'"
    - "language/expressions/ranges expansionsOf: scalar.text.includes('..') → true"
    - "language/names/occurrences names: /^[-\\d.]*$/.test(scalar.text) → false"
  It only keeps a result for later:
    - 'language/names/unused unusedIn: usesByFile.set(file, used) → undefined'
    - 'language/names/written signalsOf: signalLists.set(declaration, signals) → undefined'
