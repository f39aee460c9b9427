/** The obligations of checks with terms. With UPDATE_PINS=1, the texts are written again, to be read in the diff. */
import { readFileSync, writeFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { parseDocument } from 'yaml';
import type { Claim } from '../../../src/dynamics/transition-system';
import { isFalse } from '../../../src/exact/formula';
import { lowerClaim, loweredInBox, obligationsIn } from '../../../src/obligation/claim';
import type { Obligation } from '../../../src/obligation/obligation';
import { isolatedObligation, termsBefore } from '../../../src/obligation/stages';
import { ParamBox } from '../../../src/rigorous/param-box';
import { pinsIn } from '../pins';
import { loadFile, loadText } from '../verify/engine';
import { linesOf } from './lowering-text';

const TEXTS = 'test/lowering/terms.yaml';
const IN_BOX = ', in a box';
const texts = parseDocument(readFileSync(TEXTS, 'utf8'));
const models = loadFile('test/lowering/terms.contract.yaml');
const pinned = pinsIn('between-terms');

function claimOf(sentence: string, file = models) {
  const { claim, problems } = file.checkFor(sentence);
  expect(problems).toEqual([]);
  return claim as Claim;
}

/** Of the twelve pieces of a step, the text has the first. */
function firstPieceOf({ stages, ...rest }: Obligation): Obligation {
  const [last] = stages.slice(-1);
  const [premises, goals] = [last.premises, last.goals].map((all) => all.slice(0, all.length / 12));
  return { ...rest, stages: [{ ...last, premises, goals }] };
}

describe.each(Object.entries(texts.toJS() as Record<string, string>))('the lowering of %s', (title, expected) => {
  const claim = claimOf(title.replace(IN_BOX, ''));
  const obligations = () =>
    obligationsIn(
      title.endsWith(IN_BOX)
        ? loweredInBox(lowerClaim(claim), new ParamBox(claim.uncertain?.params))
        : lowerClaim(claim),
    );

  it('is as it is written out', () => {
    const lines = [...obligations()].flatMap(([name, one]) => [
      `${name}${'motions' in one ? `, with ${one.motions?.length} motions` : ''}`,
      ...linesOf(name === 'between' ? firstPieceOf(one as Obligation) : one)
        .slice(name === 'between' ? 1 : 0)
        .map((line) => `  ${line}`),
    ]);
    const text = `${lines.join('\n')}\n`;
    if (!process.env.UPDATE_PINS) return expect(text).toBe(expected);
    texts.set(title, text);
    writeFileSync(TEXTS, texts.toString({ lineWidth: 0, blockQuote: 'literal' }));
  });

  if (title.includes('at all times'))
    pinned(`has the pieces and the holds of ${title}`, () => {
      const between = obligations().get('between') as Obligation | undefined;
      const factors = between?.stages.flatMap(({ premises }) =>
        premises.flatMap(({ defines }) => (defines && 'factor' in defines.value ? [defines.value.factor] : [])),
      );
      const roles = between?.signals.map(({ role, isTerm }) => [role, isTerm]);
      return { lines: between && linesOf(between), factors, roles };
    });
});

it.each([24, 25])('a hold of %d states with a term is followed between the samples only if it is small', (count) => {
  const equations = Array.from({ length: count }, (_, i) => `der(x${i}) = u`);
  const file = loadText(`
systems:
  wide: { inputs: [u], outputs: [y], equations: [${equations}, y = pi*x0], initial: zero }
  wire: { inputs: [u], outputs: [z], equations: [z = u] }
networks: { both: { sample_time: 1, inputs: [u], outputs: [y], parts: [wide, wire] } }
contracts: { small: { inputs: [u], outputs: [y], guarantee: y <= 1 } }`);
  const { stages } = obligationsIn(lowerClaim(claimOf('both satisfies small at all times', file))).get(
    'between',
  ) as Obligation;
  expect(stages.at(-1)?.goals.some(({ formula }) => isFalse(formula))).toBe(count > 24);
});

it('a box adds nothing to a check with no terms', () => {
  const lowered = lowerClaim(claimOf('ramp satisfies plain'));
  const box = new ParamBox(claimOf('root satisfies plain').uncertain?.params);
  expect(loweredInBox(lowered, box).obligation).toBe(lowered.obligation);
});

it('an isolated run has the equations of terms alone, and must match what they read', () => {
  const obligation = obligationsIn(lowerClaim(claimOf('ring is compatible'))).get('main') as Obligation;
  const [stage] = obligation.stages.filter(({ loop }) => loop);
  const [member] = stage.loop ?? [];
  const isolated = isolatedObligation(obligation, stage, member);
  const nameOf = (signal: number) => obligation.signals[signal].name;
  expect(
    isolated.stages[0].premises.filter(({ defines }) => defines && !obligation.signals[defines.signal].isTerm),
  ).toEqual([]);
  expect(termsBefore(obligation, member, 0).map(nameOf)).toEqual(['y']);
  const computed = { ...isolated, stages: [{ ...isolated.stages[0], premises: stage.premises }] };
  expect(
    termsBefore(computed, { ...member, delayed: [] }, 1)
      .map(nameOf)
      .sort(),
  ).toEqual(['u', 'y']);
});
