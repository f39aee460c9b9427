/**
 * What z3 has to say of a task's outcome, from the definitions of the three operations. It reads the printed text, and shares
 * only the loader with the product. With time shifts it judges the first steps. Without them it also judges that nothing is better.
 */
import type { Constraint } from '../../../src/dynamics/constraints';
import { load } from '../../../src/dynamics/load';
import type { Contract, Network } from '../../../src/dynamics/transition-system';
import { isRow, type Formula } from '../../../src/exact/formula';
import { groupBy } from '../../../src/exact/group';
import { signalOf, stepOf } from '../../../src/exact/term';
import type { Generated } from './tasks';

/** Goals are judged up to the first of these steps, from premises up to the second. */
const [JUDGED, KNOWN] = [5, 9];
/** A line may make a difference only late in a run. */
const LONG = 24;
const NAMES = [...'uvrmwpy'];

const all = (parts: readonly string[]) => `(and true ${parts.join(' ')})`;
const implies = (premise: string, goal: string) => `(=> ${premise} ${goal})`;
const whole = (value: bigint) => (value < 0n ? `(- ${-value}.0)` : `${value}.0`);
const namesOf = ({ signals }: Contract | Network, ports: readonly number[]) => ports.map((port) => signals[port].name);

function quantified(quantifier: 'forall' | 'exists', kept: readonly string[], body: string) {
  const bound = NAMES.filter((name) => !kept.includes(name)).map((name) => `(${name}0 Real)`);
  return `(${quantifier} (${bound.join(' ')}) ${body})`;
}

function encoded(formula: Formula, contract: Contract, step: number): string {
  if (!isRow(formula)) {
    const parts = formula.of.map((part) => encoded(part, contract, step));
    return formula.kind === 'all' ? all(parts) : `(or false ${parts.join(' ')})`;
  }
  const { terms, coefficients, constant } = formula.form;
  const products = terms.map(
    (at, i) => `(* ${whole(coefficients[i])} ${contract.signals[signalOf(at)].name}${step + stepOf(at)})`,
  );
  return `(${formula.kind} (+ 0.0 ${whole(constant)} ${products.join(' ')}) 0.0)`;
}

/** Each thing that has to be true, by what it means, with the answer that z3 must give to its denial. */
export function questionsOn({ shape, isStatic, text }: Generated, printed: string | undefined) {
  const [judged, known] = isStatic ? [0, 0] : [JUDGED, KNOWN];
  const holding = (contract: Contract, constraints: readonly Constraint[], last: number, first = 0) =>
    all(
      constraints.flatMap(({ formula, from, until }) =>
        Array.from({ length: last + 1 }, (_, step) => step)
          .filter((step) => Math.max(from, first) <= step && step <= until)
          .map((step) => encoded(formula, contract, step)),
      ),
    );
  const A = (one: Contract, last = known, first = 0) => holding(one, one.assumptions, last, first);
  const G = (one: Contract, last = known) => holding(one, one.guarantees, last);
  const read = (path: string) => (path === 'printed' ? (printed ?? '') : text);
  const models = load('task.contract.yaml', read).definitions.map(({ model }) => model);
  const given = models.filter((model) => model?.kind === 'contract');
  const network = models.find((model) => model?.kind === 'network');
  const result = printed && (load('printed', read).definitions[0].model as Contract);
  const questions: { meaning: string; claim: string; answer: string }[] = [];
  const valid = (meaning: string, claim: string) => questions.push({ meaning, claim, answer: 'unsat' });

  const refines = (parts: readonly Contract[], outer: Contract) => {
    parts.forEach((part, i) => {
      const before = parts.slice(0, i);
      if (shape !== 'loop')
        return valid(
          `${part.name} may assume`,
          implies(all([A(outer), ...before.map((one) => G(one))]), A(part, judged)),
        );
      for (let step = 0; step <= judged; step++) {
        const promised = parts.map((one) => G(one, before.includes(one) || one.noFeedthrough ? step : step - 1));
        valid(`${part.name} may assume at ${step}`, implies(all([A(outer), ...promised]), A(part, step, step)));
      }
    });
    valid('the guarantees follow', implies(all([A(outer), ...parts.map((one) => G(one))]), G(outer, judged)));
  };

  let best: { assumed: string; guaranteed: string; exists: string };
  if (network) {
    const [inputs, outputs] = [namesOf(network, network.inputs), namesOf(network, network.outputs)];
    const met = given.map((part, i) => implies(all(given.slice(0, i).map((one) => G(one))), A(part)));
    const assumed = quantified('forall', inputs, all(met));
    const guaranteed = quantified('exists', [...inputs, ...outputs], all(given.map((one) => G(one))));
    best = { assumed, guaranteed, exists: quantified('exists', [], all([assumed, guaranteed])) };
    if (result) refines(given, result);
  } else if (shape === 'merge') {
    const [assumed, guaranteed] = [all(given.map((one) => A(one))), all(given.map((one) => G(one)))];
    best = { assumed, guaranteed, exists: quantified('exists', [], all([assumed, guaranteed])) };
    if (result) {
      valid('it assumes both', implies(A(result), all(given.map((one) => A(one, judged)))));
      valid('it guarantees both', implies(all([A(result), G(result)]), all(given.map((one) => G(one, judged)))));
      valid('it assumes no more', implies(assumed, A(result, judged)));
      valid('it guarantees no more', implies(guaranteed, G(result, judged)));
    }
  } else {
    const [outer, part] = given;
    const isAfter = shape === 'after';
    const inputs = isAfter ? namesOf(part, part.outputs) : namesOf(outer, outer.inputs);
    const outputs = isAfter ? namesOf(outer, outer.outputs) : namesOf(part, part.inputs);
    const assumed = quantified('exists', inputs, all([A(outer), ...(isAfter ? [G(part)] : [])]));
    const guaranteed = quantified(
      'forall',
      [...inputs, ...outputs],
      implies(A(outer), all([A(part), implies(G(part), G(outer))])),
    );
    const canBeKept = quantified('forall', [], implies(assumed, quantified('exists', inputs, guaranteed)));
    const hasRun = quantified('exists', [], all([A(outer), G(part), guaranteed]));
    best = {
      assumed,
      guaranteed,
      exists: all([canBeKept, hasRun, ...(isAfter ? [quantified('forall', [], implies(A(outer), A(part)))] : [])]),
    };
    if (result) refines(isAfter ? [part, result] : [result, part], outer);
  }
  if (isStatic) valid('there is a result just if one exists', result ? best.exists : `(not ${best.exists})`);
  if (isStatic && result) {
    valid('its assumptions are the best', `(= ${A(result)} ${best.assumed})`);
    valid('its guarantees are the best', implies(A(result), `(= ${G(result)} ${best.guaranteed})`));
  }
  for (const side of result ? (['assumptions', 'guarantees'] as const) : []) {
    const own = result as Contract;
    for (const [line, constraints] of groupBy(own[side], ({ citation }) => [citation.place.line])) {
      const others = [
        ...(side === 'guarantees' ? own.assumptions : []),
        ...own[side].filter((one) => !constraints.includes(one)),
      ];
      const claim = implies(
        holding(own, others, isStatic ? 0 : LONG + 3),
        holding(own, constraints, isStatic ? 0 : LONG),
      );
      questions.push({ meaning: `line ${line} is not redundant`, claim, answer: 'sat' });
    }
  }
  return questions;
}

export function scriptOf(questions: readonly { readonly claim: string }[]) {
  const declared = NAMES.flatMap((name) =>
    Array.from({ length: LONG + 4 }, (_, step) => `(declare-const ${name}${step} Real)`),
  );
  const ask = (claim: string) =>
    /forall|exists/.test(claim) ? '(check-sat-using (then simplify qe2 smt))' : '(check-sat)';
  return [
    '(set-option :timeout 10000)',
    ...declared,
    ...questions.map(({ claim }) => `(push) (assert (not ${claim})) ${ask(claim)} (pop)`),
  ].join('\n');
}
