/** A lemma about terms holds if it is what its recipe gives, from equations of the obligation. Those hold in every stage. */
import { formulaKey } from '../../exact/formula';
import type { Enclosure, Fact } from '../../obligation/evidence';
import { isEquation } from '../../obligation/facts';
import { isTerm } from '../../obligation/terms/in-box';
import { lemmaOf } from '../../obligation/terms/lemmas';
import { demand } from '../refusal';
import { checkForm } from '../well-formed';

export function checkEnclosure({ facts, recipe, claim }: Enclosure, isOwn: (fact: Fact) => boolean): Fact {
  demand(facts.some(isTerm) && facts.every(isOwn) && facts.every(isEquation), 'it encloses something that is no term');
  if (recipe.form) checkForm(recipe.form);
  const lemma = lemmaOf(facts, recipe);
  demand(
    lemma &&
      formulaKey(lemma.formula) === formulaKey(claim.formula) &&
      claim.from >= lemma.from &&
      claim.until <= lemma.until,
    'its enclosure of a term is not the one that its recipe gives',
  );
  return claim;
}
