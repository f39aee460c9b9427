import type { Names } from '../model';
import {
  isCondition,
  TIME_UNITS,
  WINDOWS,
  type WindowName,
  type Expression,
  type Located,
  type Name,
  type Range,
  type Relation,
  type TimeExpression,
} from './expression';
import { misplaced, missingElse } from './misplaced';
import { limit, LIMITS } from '../problems/size-limits';
import { SourceError, replace } from '../problems/problem';
import { tokensOf, type Token } from './tokens';
import type { Scalar } from '../yaml/tree';
import { QUOTE_ADVICE } from '../yaml/yaml-errors';

const RELATIONS: readonly Relation[] = ['<=', '>=', '=', '<', '>', '!='];

/** Keywords that a declared name hides. */
const SOFT_KEYWORDS: readonly string[] = ['not', 'if', 'then', 'else', ...Object.keys(WINDOWS)];
const MAY_BE_HIDDEN = new RegExp(SOFT_KEYWORDS.join('|'));

const MISPLACED_TOLERANCE =
  'A tolerance follows the whole value of a param, once, as in "m: 1200 ± 200". Declare such a param, and use its name.';
const INTERVAL_OVERRIDE = 'An uncertain override has "in" and two ends, as in car(m in [900, 2000]).';

/** The parser forgets the tokens that it has passed, so many at a time. Only an error needs them again. */
const STRETCH = 1000;

const parsed = new WeakMap<Scalar, Expression>();

export function parseExpression(scalar: Scalar, names?: Names): Expression {
  const expression =
    parsed.get(scalar) ?? new Parser(scalar, { [Symbol.iterator]: () => tokensOf(scalar) }, names).whole();
  // Through an alias, one scalar may stand in several scopes.
  if (!MAY_BE_HIDDEN.test(scalar.text)) parsed.set(scalar, expression);
  return expression;
}

function asName({ text, start, end, from, to }: Token): Name {
  return { kind: 'name', name: text, start, end, from, to };
}

/** NaN unless it is written as a number of steps that a window may reach. */
function stepsIn({ amount, unit }: TimeExpression): number {
  const steps = amount.kind === 'number' && !unit && /^\d+$/.test(amount.text) ? Number(amount.text) : NaN;
  return steps <= LIMITS.window.most ? steps : NaN;
}

/** Recursive descent. From loosest to tightest: =>, or, and, not, comparisons, sums, products, signs, powers. */
export class Parser {
  private readonly tokens: Token[] = [];
  private readonly unread: Iterator<Token, void>;
  private position = 0;
  private forgotten = 0;
  private depth = 0;
  private insideBars = false;
  private insideTime = false;
  private openIfs = 0;

  /** The tokens end with an `end` token. `names` tells which built-in words are hidden by declared ones. */
  constructor(
    private readonly scalar: Scalar,
    private readonly source: Iterable<Token, void>,
    private readonly names?: Names,
  ) {
    this.unread = source[Symbol.iterator]();
  }

  get next(): Token {
    return this.position < this.tokens.length ? this.tokens[this.position] : this.ahead(0);
  }

  advance(): Token {
    const token = this.next;
    this.position++;
    return token;
  }

  /** Past the end, it gives the `end` token. */
  private ahead(by: number): Token {
    if (this.position > STRETCH && this.position === this.tokens.length) {
      this.forgotten += this.tokens.splice(0, this.position - 2).length;
      this.position = 2;
    }
    const { tokens, position } = this;
    while (tokens.length <= position + by) {
      const read = this.unread.next();
      if (read.done) return tokens[tokens.length - 1];
      tokens.push(read.value);
    }
    return tokens[position + by];
  }

  private isComing(...texts: string[]): boolean {
    for (let by = 1; this.ahead(by).kind !== 'end'; by++)
      if (texts.every((text, i) => this.ahead(by + i).text === text)) return true;
    return false;
  }

  accept(symbol: string): boolean {
    const found = this.next.text === symbol;
    if (found) this.position++;
    return found;
  }

  expect(symbol: string): void {
    if (!this.accept(symbol)) throw this.unexpected(`"${symbol}"`);
  }

  whole(): Expression {
    const expression = this.withTolerance(this.next, this.implication());
    this.finish();
    return expression;
  }

  /** What follows the name in an override: `= 1200`, `= 1200 ± 200` or `in [1000, 1400]`. */
  override(): Expression {
    const first = this.next;
    if (!this.accept('in')) {
      this.expect('=');
      if (this.next.text === '[')
        throw new SourceError(
          'syntax',
          INTERVAL_OVERRIDE,
          first,
          replace(first, this.tokens[this.position - 2].end < first.start ? 'in' : ' in '),
        );
      return this.withTolerance(this.next, this.sum());
    }
    this.expect('[');
    const [low, high, ...more] = this.sums(']') as [Expression, Expression | undefined, ...Expression[]];
    if (!high || more.length > 0) throw new SourceError('syntax', INTERVAL_OVERRIDE, this.since(first));
    return { kind: 'interval', operands: [low, high], ...this.since(first) };
  }

  private withTolerance(first: Token, value: Expression): Expression {
    return this.accept('±') ? { kind: 'tolerance', operands: [value, this.sum()], ...this.since(first) } : value;
  }

  finish(): void {
    if (this.next.kind !== 'end') throw this.unexpected('an operator, such as "*",');
  }

  time(): TimeExpression {
    const first = this.next;
    const outer = this.insideTime;
    this.insideTime = true;
    const amount = this.sum();
    this.insideTime = outer;
    if (this.atUnit()) return { amount, unit: this.name(), ...this.since(first) };
    const [before, last] = [this.tokens[this.position - 2] as Token | undefined, this.tokens[this.position - 1]];
    const isHidden = before?.kind === 'number' && TIME_UNITS.has(last.text);
    return { amount, hiddenUnit: isHidden ? asName(last) : undefined, ...this.since(first) };
  }

  private atUnit(): boolean {
    if (!TIME_UNITS.has(this.next.text) || this.names?.(asName(this.next)) === 'param') return false;
    return !['(', '['].includes(this.ahead(1).text);
  }

  sum(): Expression {
    const first = this.next;
    const head = this.product();
    if (!this.atEither('+', '-')) return head;
    const [operands, inverted] = [[head], [false]];
    while (this.atEither('+', '-')) {
      inverted.push(this.advance().text === '-');
      operands.push(this.product());
    }
    return this.fold('sum', operands, inverted, first);
  }

  private atEither(one: string, other: string): boolean {
    return this.next.text === one || this.next.text === other;
  }

  /** The commonest nodes are written without a spread, and their lists are cut to length, which halves their memory. */
  private fold(kind: 'sum' | 'product', operands: Expression[], inverted: boolean[], first: Token): Expression {
    const { start, end, from, to } = this.since(first);
    return { kind, operands: operands.slice(), inverted: inverted.slice(), start, end, from, to };
  }

  name(): Name {
    const token = this.next;
    if (token.kind !== 'name') throw this.unexpected('a name');
    return asName(this.advance());
  }

  unexpected(wanted: string): SourceError {
    const token = this.next;
    const [before, after] = [this.tokens[this.position - 1] as Token | undefined, this.ahead(1)];
    // The advice may rest on what follows, and a character with no meaning there is the likelier fault.
    const known = misplaced(this.scalar, [...this.source], this.forgotten + this.position);
    if (known) return known;
    if (token.text === ',' && before?.kind === 'number' && after.kind === 'number' && after.from === token.to) {
      const message = `Write a decimal point, not a comma: ${before.text}.${after.text}.`;
      return new SourceError('decimal-comma', message, { start: before.start, end: after.end }, replace(token, '.'));
    }
    if (token.text === '±') return new SourceError('syntax', MISPLACED_TOLERANCE, token);
    if (
      this.scalar.bareInFlow &&
      ((token.kind === 'end' && this.depth > 0) || token.text === ')' || wanted === '")"')
    ) {
      return new SourceError('unquoted-in-flow', `"${this.scalar.text}" was cut off. ${QUOTE_ADVICE}`, this.scalar);
    }
    const where = token.kind === 'end' ? 'at the end' : `before "${token.text}"`;
    return new SourceError('syntax', `Expected ${wanted} ${where}.`, token);
  }

  private since({ start, from }: Located): Located {
    const { end, to } = this.tokens[this.position - 1];
    return { start, end, from, to };
  }

  /** Without `names`, a word is taken for a keyword only where it could not be read as a name. */
  private atKeyword(word = this.next.text): boolean {
    const { next } = this;
    if (next.text !== word || !SOFT_KEYWORDS.includes(word)) return false;
    if (this.names) return typeof this.names(asName(next)) !== 'string';
    if (word === 'then' || word === 'else') return this.openIfs > 0;
    if (word === 'if') return this.isComing('then');
    return word === 'not' ? this.openIfs > 0 || this.ahead(1).kind === 'name' : this.isComing(']', '(');
  }

  private acceptKeyword(word: string): boolean {
    const found = this.atKeyword(word);
    if (found) this.position++;
    return found;
  }

  private deeper(parse: () => Expression): Expression {
    limit('nesting', ++this.depth, this.next);
    const inner = parse();
    this.depth--;
    return inner;
  }

  /** `steps` is how many times a window round it is sure to repeat it. */
  private implication(steps = 0): Expression {
    const first = this.next;
    const premise = this.junction('or', steps);
    if (!isCondition(premise) || !this.accept('=>')) return premise;
    return { kind: '=>', operands: [premise, this.deeper(() => this.implication())], ...this.since(first) };
  }

  private junction(kind: 'and' | 'or', steps: number): Expression {
    const first = this.next;
    const operands = [kind === 'or' ? this.junction('and', steps) : this.negation()];
    while (this.accept(kind)) {
      limit('comparisons', (operands.length + 1) * steps, this.next);
      operands.push(kind === 'or' ? this.junction('and', steps) : this.negation());
    }
    return operands.length === 1 ? operands[0] : { kind, operands, ...this.since(first) };
  }

  private negation(): Expression {
    const first = this.next;
    if (!this.acceptKeyword('not')) return this.comparison();
    return { kind: 'not', operands: [this.deeper(() => this.negation())], ...this.since(first) };
  }

  private membership(value: Expression, first: Token): Expression {
    if (this.accept('{')) return { kind: 'member', operands: [value, ...this.sums('}', 'set')], ...this.since(first) };
    this.expect('[');
    const low = this.sum();
    this.expect(',');
    const high = this.sum();
    this.expect(']');
    return { kind: 'in', operands: [value, low, high], ...this.since(first) };
  }

  /** Up to and including the closing bracket. */
  private sums(closing: string, kind?: 'arguments' | 'set' | 'table'): Expression[] {
    const items: Expression[] = [];
    do {
      const first = this.next;
      if (kind === 'set' || kind === 'table') limit(kind, items.length + 1, first);
      if (kind === 'arguments' && this.accept('['))
        items.push({ kind: 'list', operands: this.sums(']', 'table'), ...this.since(first) });
      else items.push(this.nested(false, () => this.sum()));
    } while (this.accept(','));
    this.expect(closing);
    return items.slice();
  }

  private comparison(): Expression {
    const first = this.next;
    const operands = [this.sum()];
    if (this.accept('in')) return this.membership(operands[0], first);
    if (this.next.text === 'not' && this.ahead(1).text === 'in') {
      this.position += 2;
      return { kind: 'not', operands: [this.membership(operands[0], first)], ...this.since(first) };
    }
    const relations: Relation[] = [];
    for (let relation; (relation = RELATIONS.find((symbol) => this.accept(symbol)));) {
      relations.push(relation);
      operands.push(this.sum());
    }
    if (relations.length === 0) return operands[0];
    const { start, end, from, to } = this.since(first);
    return { kind: 'chain', operands: operands.slice(), relations: relations.slice(), start, end, from, to };
  }

  private product(): Expression {
    const first = this.next;
    const head = this.signed();
    if (!this.atEither('*', '/') && !this.followsNumber()) return head;
    const [operands, inverted] = [[head], [false]];
    do {
      inverted.push(this.atEither('*', '/') && this.advance().text === '/');
      operands.push(this.signed());
    } while (this.atEither('*', '/') || this.followsNumber());
    return this.fold('product', operands, inverted, first);
  }

  /** `2x`, `2 x`, `3(x + y)` and `2|x|` are products. */
  private followsNumber(): boolean {
    const { kind, text } = this.next;
    const startsOperand = (kind === 'name' && !this.atKeyword()) || text === '(' || (text === '|' && !this.insideBars);
    return startsOperand && this.tokens[this.position - 1].kind === 'number' && !(this.insideTime && this.atUnit());
  }

  private signed(): Expression {
    const first = this.next;
    limit('nesting', ++this.depth, first);
    let result: Expression;
    if (this.accept('-') || this.accept('+')) {
      result = { kind: 'sum', operands: [this.signed()], inverted: [first.text === '-'], ...this.since(first) };
    } else {
      result = this.percentage();
      if (this.accept('^')) result = { kind: 'power', operands: [result, this.signed()], ...this.since(first) };
    }
    this.depth--;
    return result;
  }

  private percentage(): Expression {
    const first = this.next;
    const value = this.primary();
    const sign = this.next;
    if (this.tokens[this.position - 1].kind === 'name' || !this.accept('%')) return value;
    const hundred: Expression = { kind: 'number', text: '100', ...this.since(sign) };
    return { kind: 'product', operands: [value, hundred], inverted: [false, true], ...this.since(first) };
  }

  private primary(): Expression {
    const first = this.next;
    if (first.kind === 'number') {
      const { text, start, end, from, to } = this.advance();
      return { kind: 'number', text, start, end, from, to };
    }
    if (this.atKeyword('if')) return this.conditional();
    if (Object.hasOwn(WINDOWS, first.text) && this.atKeyword()) return this.window();
    if (first.kind === 'name' && !this.atKeyword()) return this.reference();
    if (this.accept('(')) {
      const inner = this.nested(false, () => this.implication());
      this.expect(')');
      // A name keeps its own span, which is what a message or a rename needs.
      return inner.kind === 'name'
        ? { ...inner, from: first.from, to: this.since(first).to }
        : { ...inner, ...this.since(first) };
    }
    if (!this.accept('|')) throw this.unexpected('a number, a name or "("');
    const callee: Name = { kind: 'name', name: 'abs', ...this.since(first) };
    const args = [this.nested(true, () => this.sum())];
    this.expect('|');
    return { kind: 'call', callee, args, ...this.since(first) };
  }

  private reference(): Expression {
    const isAfterNumber = this.position > 0 && this.tokens[this.position - 1].kind === 'number';
    const first: Name = isAfterNumber ? { ...this.name(), isAfterNumber } : this.name();
    const callee: Name | Range = this.accept('..')
      ? { kind: 'range', first, last: this.name(), ...this.since(first) }
      : first;
    if (this.accept("'")) {
      const span = this.since(first);
      const message = `${first.name}' could mean a derivative. For the value at the next step, write ${first.name}(k+1). For the derivative, write der(${first.name}).`;
      throw new SourceError('prime', message, span, replace(span, `${first.name}(k+1)`));
    }
    const closing = this.accept('(') ? ')' : this.accept('[') ? ']' : undefined;
    if (!closing) return callee;
    const args = this.sums(closing, 'arguments');
    const { start, end, from, to } = this.since(first);
    return { kind: 'call', callee, args, start, end, from, to };
  }

  private conditional(): Expression {
    const first = this.advance();
    this.openIfs++;
    const condition = this.implication();
    if (!this.acceptKeyword('then')) throw this.unexpected('"then"');
    const value = this.sum();
    if (!this.acceptKeyword('else'))
      throw missingElse([...this.source], this.forgotten + this.position, this.since(first));
    this.openIfs--;
    return { kind: 'if', operands: [condition, value, this.sum()], ...this.since(first) };
  }

  private window(): Expression {
    const first = this.advance();
    const name = first.text as WindowName;
    if (!this.accept('[')) {
      const message = `"${name}" takes its first and last step, as in ${name}[0, 5](y <= 1) or ${name}[0, 2 s](y <= 1). A constraint by itself holds at all steps.`;
      throw new SourceError('syntax', message, first);
    }
    const from = this.time();
    this.expect(',');
    const until = this.time();
    this.expect(']');
    this.expect('(');
    const steps = stepsIn(until) - stepsIn(from) + 1;
    const inner = this.nested(false, () => this.implication(steps));
    this.expect(')');
    return { kind: 'window', name, ends: [from, until], operands: [inner], ...this.since(first) };
  }

  private nested(insideBars: boolean, parse: () => Expression): Expression {
    const outer = this.insideBars;
    this.insideBars = insideBars;
    const inner = parse();
    this.insideBars = outer;
    return inner;
  }
}
