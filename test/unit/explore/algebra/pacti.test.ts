/** Each of Pacti's files has two operands and then Pacti's result. */
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { importPacti } from '../../../../src/formats/pacti/convert';
import { found, verdictIn } from './deriving';

const FOLDER = process.env.SURETY_PACTI ?? '../shared/data/pacti';

/** Each bound moves by 1e-6. An equation can only get looser. */
function moved(constraints: string[], isLooser: boolean) {
  return constraints.map((text) => {
    const [left, relation, right] = text.split(/ (<=|=) /);
    if (relation === '<=') return `${left} <= ${right} ${isLooser ? '+' : '-'} 1e-6`;
    return isLooser ? `abs(${left} - (${right})) <= 1e-6` : text;
  });
}

describe("Pacti's own results", () => {
  if (!existsSync(FOLDER)) return test.skip(`are skipped, since ${FOLDER} is absent`);

  test.each(readdirSync(FOLDER).filter((name) => name.includes('success')))('ours is as good in %s', (name) => {
    const imported = importPacti(name, readFileSync(`${FOLDER}/${name}`));
    if ('errors' in imported) throw new Error(imported.errors[0].message);
    const { contracts } = parse(imported.text);
    const [first, second, last] = Object.keys(contracts);
    const { inputs, outputs, assume, guarantee } = contracts[last];
    const isQuotient = name.includes('quotient');
    const theirs = { inputs, outputs, assume: moved(assume, isQuotient), guarantee: moved(guarantee, !isQuotient) };
    const networks = name.includes('composition') ? { both: { inputs, outputs, parts: [first, second] } } : undefined;
    const text = JSON.stringify({ contracts: { ...contracts, theirs }, networks });
    const ours = networks
      ? found(text, 'compose', ['both'])
      : found(text, isQuotient ? 'quotient' : 'merge', [first, second]);
    expect(verdictIn(ours.text, text, isQuotient ? 'theirs refines result' : 'result refines theirs')).toBe('proved');
  });
});
