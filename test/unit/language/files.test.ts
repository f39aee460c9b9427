import { describe, expect, test } from 'vitest';
import type { Contract } from '../../../src/dynamics/transition-system';
import { contractIn, guaranteesOf, problemsIn, read, spelled, wellFormed, withGuarantee } from './reading';

const LIBRARY = `params: { twice: 2*h, h: 1 }
systems:
  s: { inputs: [u], outputs: [y], equations: y = h*u }
contracts:
  c: { inputs: [u], outputs: [y], guarantee: [y <= h, y <= twice] }
  own: { params: { h: 5, more: h + 1 }, outputs: [y], guarantee: [y <= h, y <= more, y <= twice] }
  other: { outputs: [z] }
  back-to-front: { inputs: [y] }
`;
const withChecks = (checks: string) => `${LIBRARY}checks:\n  ${checks}\n`;

describe('params', () => {
  test.each([
    ['c', [1, 2]],
    ['c(h = 3)', [3, 6]],
    ['c(h = h + twice)', [3, 6]],
    ['c(twice = 7)', [1, 7]],
    ['c(h = 3, twice = h)', [3, 1]],
    ['own', [5, 6, 2]],
    ['own(h = 8)', [8, 9, 2]],
    ['own(h = h)', [1, 2, 2]],
    ['own(twice = 9)', [5, 6, 9]],
  ])('%s has the limits %j', (use, limits) => {
    const [{ claim }] = wellFormed(withChecks(`- ${use} is extendable`)).checks;
    expect(guaranteesOf(claim?.subject as Contract)).toEqual(limits.map((limit) => `y <= ${limit}`));
  });

  test('an override applies to that use alone', () => {
    const [first, second] = wellFormed(withChecks('- c(h = 3) refines c\n  - c refines c(h = 4)')).checks;
    const limits = [first, second].flatMap(({ claim }) =>
      claim?.kind === 'refines' ? [claim.subject, claim.contract].map((one) => guaranteesOf(one as Contract)[0]) : [],
    );
    expect(limits).toEqual(['y <= 3', 'y <= 1', 'y <= 1', 'y <= 4']);
  });
});

describe('contracts', () => {
  test.each(['', 'assume:', 'assume: []'])('%j assumes nothing', (line) => {
    expect(contractIn(withGuarantee('y <= 1', line)).assumptions).toEqual([]);
  });

  test.each(['assume: u <= 1', 'assume: { holds: u <= 1 }', 'assume: { now: [[1]], bound: [1] }'])(
    '%s is a list of one',
    (line) => {
      const contract = contractIn(withGuarantee('y <= 1', line));
      expect(spelled(contract.assumptions, contract)).toEqual(['u <= 1']);
    },
  );

  test('each comparison is cited with its name and its own range', () => {
    const text = withGuarantee('{ holds: 0 ≤ y ≤ a, name: boxed }');
    const cited = contractIn(text).guarantees.map(({ citation: { place, ...rest } }) => ({
      ...rest,
      at: [place.line, text.slice(place.start, place.end)],
    }));
    expect(cited).toEqual([
      { role: 'guarantee', owner: 'c', name: 'boxed', text: '0 <= y', at: [8, '0 ≤ y'] },
      { role: 'guarantee', owner: 'c', name: 'boxed', text: 'y <= a', at: [8, 'y ≤ a'] },
    ]);
  });

  test.each([
    ['assume: u <= y', 'output-in-assumption', 'y'],
    ['assume: u + 0*y <= 1', 'output-in-assumption', 'y'],
    ['let: { gap: u - y }\n    assume: gap <= 1', 'output-in-assumption', 'gap'],
    ['feedthrough: never', 'wrong-shape', 'never'],
    ['guarantee: y <= 0', 'duplicate-key', 'guarantee'],
  ])('%j is refused', (line, code, range) => {
    expect(problemsIn(withGuarantee('y <= 1', line))).toEqual([[code, range, expect.any(String)]]);
  });
});

describe('checks', () => {
  test.each([
    ['- s satisfies c', { name: 's satisfies c', kind: 'satisfies', expect: 'proved', uses: ['s', 'c'] }],
    ['mine: c refines own', { name: 'mine', sentence: 'c refines own', kind: 'refines' }],
    ['- mine: c refines own', { name: 'mine', sentence: 'c refines own' }],
    ['- back-to-front is extendable', { kind: 'extendable', uses: ['back-to-front'] }],
    ['- { check: s satisfies c, expect: violated, timeout: 2.5 }', { expect: 'violated', timeout: 2.5 }],
    ['mine: { check: s satisfies c, expect: vacuous }', { name: 'mine', expect: 'vacuous' }],
  ])('%s', (written, expected) => expect(wellFormed(withChecks(written)).checks).toMatchObject([expected]));

  test.each([
    ['s satisfy c', 'syntax', 'satisfy', '"satisfies"'],
    ['s satisfies', 'syntax', 'satisfies', "definition's name"],
    ['s satisfies c c', 'syntax', 'c', 'should end'],
    ['s refines c', 'wrong-verb', 'refines', 's satisfies c'],
    ['c refines s', 'wrong-kind', 's', 'a contract'],
    ['s is extendable', 'wrong-kind', 's', 'a contract'],
    ['c is compatible', 'wrong-kind', 'c', 'Only a network'],
    ['s satisfies owm', 'unknown-definition', 'owm', '"own"'],
    ['s satisfies other', 'signal-mismatch', 'other', 'output z'],
    ['s satisfies back-to-front', 'signal-mismatch', 'back-to-front', 'an input'],
    ['s satisfies c(more = 1)', 'unknown-name', 'more', 'twice or h'],
    ['s satisfies c(h = 1, h = 2)', 'duplicate-name', 'h', 'already'],
    ['s satisfies c(h = 1,5)', 'decimal-comma', '5', 'point'],
    ['{ check: s satisfies c, expect: proven }', 'unknown-verdict', 'proven', '"proved"'],
    ['{ check: s satisfies c, expects: proved }', 'unknown-key', 'expects', '"expect"'],
    ['{ check: s satisfies c, timeout: 0 }', 'timeout', '0', 'above 0'],
  ])('%s is malformed, and the next check is not', (written, code, range, advice) => {
    const text = withChecks(`- ${written}\n  - s satisfies c`);
    expect(problemsIn(text)).toEqual([[code, range, expect.stringContaining(advice)]]);
    expect(read(text).checks.map(({ claim }) => claim?.kind)).toEqual([undefined, 'satisfies']);
  });

  test('a sentence from outside the file is placed on its left side, whatever its script', () => {
    const file = wellFormed(LIBRARY);
    expect(file.checkFor('c refines own')).toMatchObject({ claim: { kind: 'refines' }, place: { line: 5 } });
    expect(file.checkFor('c refines 𝑥𝑦').problems).toMatchObject([{ place: { line: 5, endLine: 5, endColumn: 4 } }]);
  });
});

describe('a file', () => {
  test.each(['', '# nothing\n', 'version: 1', 'params:\nsystems:\ncontracts: {}\nchecks: []'])(
    '%j is empty',
    (text) => {
      expect(wellFormed(text).checks).toEqual([]);
    },
  );

  test.each([
    ['version: 2', 'version', 'Upgrade'],
    ['contract: {}', 'unknown-key', '"contracts"'],
    ['imports: { a: b }', 'wrong-shape', 'the path'],
    ['networks: { n: {} }', 'no-parts', '"cascade'],
    ['- a list', 'wrong-shape', 'name: value'],
    ['params: { a: 0,5 }', 'decimal-comma', '0.5'],
    ['params: { a:1 }', 'yaml', 'space'],
    ['params: { k: 1 }', 'reserved-name', 'time step'],
    ['params: { a: b, b: a }', 'circular', 'a → b → a'],
    ['params:\n\ta: 1', 'tab-indent', 'spaces'],
    ['params: { a: 1 }\n---\nparams: { a: 2 }', 'yaml', 'one YAML document'],
    ['systems: { a: {} }\ncontracts: { a: {} }', 'duplicate-name', 'already a system'],
    ['contracts:\n  c:\n    outputs: [y]\n  guarantee: y <= 1', 'indentation', 'Indent'],
  ])('%j is refused', (text, code, advice) => {
    expect(problemsIn(text)).toEqual([[code, expect.any(String), expect.stringContaining(advice)]]);
  });

  test('one mistake hides no other, and stops only the checks that use it', () => {
    const file = read(`params: { bad: 1/0, good: 1 }
contracts:
  a: { outputs: [y], guarantee: [y =< 1, z <= 1, y^y <= 1] }
  b: { outputs: [y], guarantee: y <= bad }
  c: { outputs: [y], guarantee: y <= good }
checks: [a refines c, b refines c, c refines c, b(bad = 1) refines c]`);
    expect(file.problems).toHaveLength(4);
    expect(file.checks.map(({ problems }) => problems.map(({ code }) => code))).toEqual([
      ['syntax', 'unknown-name', 'nonlinear'],
      ['division-by-zero'],
      [],
      [],
    ]);
  });

  test('a Markdown fence is named, and is not echoed on every line', () => {
    const problems = problemsIn('```yaml\n# pasted\n' + LIBRARY + '```\n');
    expect(problems[0][2]).toContain('Markdown fence');
    expect(problems.length).toBeLessThanOrEqual(3);
  });

  test('anchors and merge keys are followed', () => {
    const { definitions } = wellFormed('contracts:\n  a: &a { outputs: [y], guarantee: y <= 1 }\n  b: { <<: *a }');
    expect(guaranteesOf(definitions[1].model as Contract)).toEqual(['y <= 1']);
  });

  const text = withGuarantee('y ≤ 1');
  test.each([
    ['a byte-order mark', Buffer.from(`\ufeff${text}`)],
    ['UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['big-endian UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
    ['CRLF', text.replaceAll('\n', '\r\n')],
    ['CR', text.replaceAll('\n', '\r')],
    ['no-break spaces', text.replaceAll(' ', '\u00a0')],
  ])('reads the same with %s', (_, content) => {
    const contract = contractIn(content);
    expect(guaranteesOf(contract)).toEqual(['y <= 1']);
    expect(contract.guarantees[0].citation.place).toMatchObject({ line: 8, column: 9 });
  });

  test('warns when it has to guess the encoding', () => {
    expect(read(Buffer.from('# 20 °C', 'latin1')).problems).toMatchObject([{ severity: 'warning', code: 'encoding' }]);
  });
});
