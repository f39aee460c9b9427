equivalent:
  The test only narrows a type, and what follows it gives the same answer:
    - "language/expressions/parser stepsIn: amount.kind === 'number' && !unit → !unit"
    - "language/modules/module readModule: typeof content !== 'string' && 'unreadable' in content → typeof content !== 'string'"
    - "language/modules/module readModule: typeof content !== 'string' && 'unreadable' in content → true"
    - 'language/modules/module parse: !readable || size.failures > 0 → size.failures > 0'
    - "language/yaml/parse-yaml parseYaml: yaml.isScalar(contents) && contents.source === '' → contents.source === ''"
    - "language/yaml/parse-yaml parseYaml: contents && !(yaml.isScalar(contents) && contents.source === '') → !(yaml.isScalar(contents) && contents.source === '')"
    - 'language/yaml/parse-yaml build: yaml.isNode(value) && value.range → yaml.isNode(value)'
    - "language/yaml/shapes refuseFragment: previous?.value.kind === 'scalar' && /^\\d/.test(key.text) → /^\\d/.test(key.text)"
    - "language/yaml/tree isEmpty: node.kind === 'scalar' && node.text === '' → node.text === ''"
  What is kept under that key is never asked for:
    - 'dynamics/lowering/library instance: instance.constants.isPlaced → true'
    - 'language/modules/module errorsByEntry: start !== undefined → true'
    - 'language/yaml/parse-yaml build: value.anchor → true'
  The two sides are never equal here:
    - 'language/modules/module checkVersion: Number(text) > 1 → Number(text) >= 1'
    - 'language/yaml/unknown-key unknownKey: value.start >= key.end → value.start > key.end'
  A range of one name counts as one either way:
    - 'language/modules/least-size namesIn: count > 1 → count >= 1'
  No key of a definition has two letters, and no root of a path has two characters:
    - 'language/modules/module isStray: 1 → 2 in key.text.length > 1'
    - 'language/modules/paths resolvePath: 1 → 2 in own.length > 1'
    - 'language/modules/paths resolvePath: 1 → 2 in root.length > 1'
  The entry has that error already, and problems are kept as a set:
    - 'language/modules/module errorsByEntry: 100 → 101 in errors.slice(0, 100)'
    - 'language/modules/module errorsByEntry: start < error.place.start → start <= error.place.start'
  The bisection ends on the same line:
    - 'language/problems/source position: this.lineStarts.length - 1 → this.lineStarts.length + 1'
    - 'language/problems/source position: 1 → 2 in low + high + 1'
  Either way there are more entries than the limit allows:
    - 'language/yaml/parse-yaml row: 1 → 2 in LIMITS.nodes.most + 1'
harmless:
  It changes only how fast the tokens are read, or how many are kept:
    - 'language/expressions/parser next: this.position < this.tokens.length → false'
    - 'language/expressions/parser ahead: this.position > STRETCH → this.position >= STRETCH'
    - 'language/expressions/parser ahead: this.position === this.tokens.length → this.position !== this.tokens.length'
    - 'language/expressions/parser ahead: this.position > STRETCH && this.position === this.tokens.length → this.position > STRETCH'
    - 'language/expressions/parser ahead: this.position > STRETCH && this.position === this.tokens.length → false'
  It only works out again what was kept, or does work that changes nothing:
    - 'dynamics/load lowered: !values → false'
    - 'dynamics/lowering/context letsReadBy: this.letLines.size === 0 → false'
    - 'dynamics/lowering/library instance: !around.network || !plain.problems.some(({ onlyInUse }) => onlyInUse) → !plain.problems.some(({ onlyInUse }) => onlyInUse)'
    - "dynamics/lowering/library sides: other && this.imports.find(use, module).kind !== 'system' → other"
    - 'dynamics/lowering/overrides limitVariants: own.parts.length === 0 → false'
    - 'language/modules/imports namesIn: known → false in if (known) return known;'
    - 'language/modules/imports namesIn: this.names.set(module, names) → undefined'
    - 'language/modules/imports linksOf: known → false in if (known) return known;'
    - 'language/modules/imports linksOf: this.links.set(module, links) → undefined'
  It changes only how soon a file that is too large is refused:
    - 'dynamics/lowering/library weigh: limitLeastSize(module, this.imports) > LIMITS.variants.most → limitLeastSize(module, this.imports) >= LIMITS.variants.most'
    - 'dynamics/lowering/library weigh: limitLeastSize(module, this.imports) > LIMITS.variants.most → true'
    - 'language/yaml/documents limitValues: 0 → 1 in count = 0'
    - 'language/yaml/documents limitValues: text.length > LIMITS.nodes.most → text.length >= LIMITS.nodes.most'
    - 'language/yaml/documents limitValues: text.length > LIMITS.nodes.most && separators.test(text) → separators.test(text)'
    - 'language/yaml/documents limitValues: count <= LIMITS.nodes.most → count < LIMITS.nodes.most'
    - 'language/yaml/documents limitValues: count <= LIMITS.nodes.most → false'
    - 'language/yaml/parse-yaml limitAliasesEarly: 4 → 5 in text.length / 4'
    - 'language/yaml/parse-yaml limitAliasesEarly: text.length / 4 → text.length * 4'
    - 'language/yaml/parse-yaml limitAliasesEarly: alias.lastIndex > text.length / 4 → alias.lastIndex >= text.length / 4'
    - 'language/yaml/parse-yaml limitAliasesEarly: alias.lastIndex > text.length / 4 → false'
  It changes only which texts take the quick way to the same tree:
    - 'language/yaml/documents documentsIn: text.length <= LONG_FILE → text.length < LONG_FILE'
    - 'language/yaml/documents requoted: lexeme.length > LONG_FILE → lexeme.length >= LONG_FILE'
    - 'language/yaml/documents requoted: lexeme.length > LONG_FILE → lexeme.length <= LONG_FILE'
    - 'language/yaml/documents requoted: lexeme.length > LONG_FILE && before !== yaml.CST.SCALAR → before !== yaml.CST.SCALAR'
    - "language/yaml/documents requoted: isPlain → false in isPlain ? `'${lexeme.slice(1, -1)}'` : lexeme"
  It changes only whether a use repeats its definition's warnings:
    - 'dynamics/lowering/library use: declaration.module === module && (around.network ?? around.otherSide) → declaration.module === module'
  It changes only the time, or the error of a range that has no name before its numbers:
    - 'language/modules/least-size namesIn: 0 → 1 in dots < 0'
    - 'language/modules/least-size namesIn: dots < 0 → dots <= 0'
    - 'language/modules/least-size namesIn: dots < 0 → false'
    - 'language/modules/least-size namesIn: 0 → 1 in Math.max(0, dots - NEAR)'
