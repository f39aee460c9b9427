/**
 * Sector bounds. Let a form lie between two edges at some point, and let a quadratic be concave along a variable that the
 * form reads. Moving that variable until the form has the value of either edge gives two points with the first between
 * them, so the quadratic is no less there than at one of the two. A dissipation inequality that holds at every edge
 * therefore holds throughout the sector. With several sectors, this is said of one after another.
 */
import { formulaKey } from '../../exact/formula';
import type { Sector } from '../../obligation/evidence';
import { widthOf } from '../../obligation/facts';
import { sectorFormula } from '../../obligation/sectors';
import type { Cite } from '../citing';
import { demand } from '../refusal';

export function checkSector(sector: Sector, cite: Cite): void {
  demand(
    formulaKey(cite(sector.fact, sector.fact.from, sector.fact.until)) === formulaKey(sectorFormula(sector)),
    'it takes a fact for a sector that it is not',
  );
  demand(sector.fact.from >= widthOf([sector.fact]), 'its sector reads a step before the first');
}
