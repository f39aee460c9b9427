import { minus, times, weighted } from '../exact/form';
import { hasShape } from '../exact/matrix';
import { ratio } from '../exact/rational';
import { balancesOf, inBasis, isSumOfSquares, type Balance } from '../question/balances';
import type { Ledger, Storage } from '../question/evidence';
import type { Gain } from '../question/question';
import { limitIn, type Cite } from './contraction';
import { demand } from './finding';
import { checkForm } from './form';

const LATEST_START = 2000;

/** The balances add up: at any step, the inputs so far, less the outputs so far, cover the storage, which is not negative. */
export function checkStorage(storage: Storage, gain: Gain, cite: Cite): void {
  const { from, states, P, divisor } = storage;
  demand(
    Number.isInteger(from) && from >= 0 && from <= LATEST_START && divisor > 0n && P.length === states.length,
    'its storage is malformed',
  );
  states.forEach(checkForm);
  demand(isSumOfSquares(P, storage.squares), 'its storage may be negative');
  const { start, step } = balancesOf(storage, gain);
  checkLedger(storage.start, start, cite);
  checkLedger(storage.step, step, cite);
}

function checkLedger({ basis, M, divisor, facts, squares }: Ledger, balance: Balance, cite: Cite): void {
  demand(divisor > 0n && hasShape(M, balance.forms.length, basis.length), 'its storage is malformed');
  basis.forEach(checkForm);
  balance.forms.forEach((form, i) => {
    const difference = minus(form, times(ratio(1n, divisor), weighted(M[i], basis)));
    demand(
      limitIn(cite(facts[i], balance.from, balance.until), '=', difference).n === 0n,
      'its dynamics leave out a constant',
    );
  });
  demand(isSumOfSquares(inBasis(balance, M, basis.length), squares), 'its storage does not balance');
}
