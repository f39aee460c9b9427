import type { Expression } from '../expressions/expression';
import { paramsIn, resolveParamValue, type ParamScope } from '../expressions/params';
import { Parser } from '../expressions/parser';
import { tokenize } from '../expressions/tokens';
import type { ParamValue, Use } from '../model';
import { replace, SourceError } from '../problems/problem';
import type { Span } from '../problems/source';
import { unknownWord } from '../problems/suggest';
import type { Scalar } from '../yaml/tree';

export interface Sentence<Value = ParamValue> {
  readonly kind: 'satisfies' | 'refines' | 'compatible' | 'extendable';
  readonly verb: Span;
  readonly subject: Use<Value>;
  readonly object?: Use<Value>;
  /** Where it says `at all times`. */
  readonly atAllTimes?: Span;
}

const FORMS = 'A check reads "S satisfies C", "C1 refines C2", "N is compatible" or "C is extendable".';
const STABILITY =
  'Say in a contract what that means here, and check "S satisfies C". Its guarantee may be a bound, abs(y) <= 5, a limit, lim(y - r) = 0, or a gain, norm2(y) <= 2*norm2(u).';
const PART_FORMS = 'A part reads "car" or "car(h = 2)".';

export function parseSentence(scalar: Scalar): Sentence<Expression> {
  const parser = new Parser(scalar, tokenize(scalar));
  const subject = use(parser);
  const kind = word(parser, ['satisfies', 'refines', 'is'] as const, 'a verb of a check');
  if (kind.word === 'is' && /^(stable|bounded|safe)$/.test(parser.next.text))
    throw new SourceError('syntax', STABILITY, parser.next);
  const sentence: Sentence<Expression> =
    kind.word === 'is'
      ? {
          subject,
          verb: kind,
          kind: word(parser, ['extendable', 'compatible'] as const, 'something that can be checked').word,
        }
      : { subject, verb: kind, kind: kind.word, object: use(parser) };
  const atAllTimes = sentence.object && readAtAllTimes(parser, scalar);
  if (parser.next.kind !== 'end')
    throw new SourceError('syntax', `The check should end before this. ${FORMS}`, parser.next);
  return { ...sentence, atAllTimes };
}

function readAtAllTimes(parser: Parser, scalar: Scalar): Span | undefined {
  const { start, from, text } = parser.next;
  if (!['at', 'for', 'always', 'all', 'between', 'continuously'].includes(text)) return undefined;
  while (parser.next.kind !== 'end') parser.advance();
  const span = { start, end: parser.next.end };
  if (/^at\s+all\s+times\s*$/.test(scalar.text.slice(from))) return span;
  const message = 'To check between the samples too, end the check with "at all times".';
  throw new SourceError('syntax', message, span, replace(span, 'at all times'));
}

/** What a part of a network is. */
export function parseUse(scalar: Scalar): Use<Expression> {
  const parser = new Parser(scalar, tokenize(scalar));
  const found = use(parser, PART_FORMS);
  if (parser.next.kind !== 'end')
    throw new SourceError('syntax', `The part should end before this. ${PART_FORMS}`, parser.next);
  return found;
}

export function resolveUse(use: Use<Expression>, params: ParamScope): Use {
  const setting = { names: paramsIn(params) };
  return {
    ...use,
    overrides: use.overrides.map(({ param, value }) => ({ param, value: resolveParamValue(value, setting) })),
  };
}

function word<Word extends string>(parser: Parser, words: readonly Word[], what: string): Span & { word: Word } {
  const token = parser.next;
  if (token.kind !== 'name') throw new SourceError('syntax', `This check is incomplete. ${FORMS}`, token);
  const found = words.find((known) => known === token.text);
  if (found === undefined) throw unknownWord('syntax', token.text, what, words, token);
  parser.advance();
  return { word: found, start: token.start, end: token.end };
}

function use(parser: Parser, forms = FORMS): Use<Expression> {
  const first = parser.advance();
  if (first.kind !== 'name') throw new SourceError('syntax', `Expected a definition's name. ${forms}`, first);
  let last = first;
  let name = first.text;
  // There is no arithmetic here, so a name may have hyphens.
  while (parser.next.from === last.to && /^[-\p{L}\p{N}_]/u.test(parser.next.text))
    name += (last = parser.advance()).text;
  const overrides: Use<Expression>['overrides'][number][] = [];
  if (parser.accept('(') && !parser.accept(')')) {
    do {
      if (overrides.length > 0 && parser.next.kind === 'number') throw decimalComma(parser.next);
      const param = parser.name();
      overrides.push({ param, value: parser.override() });
    } while (parser.accept(','));
    parser.expect(')');
  }
  return { name, overrides, start: first.start, end: last.end };
}

function decimalComma(span: Span): SourceError {
  return new SourceError(
    'decimal-comma',
    'Expected "name = value" after the comma. A number takes a decimal point.',
    span,
  );
}
