import {
  type AgeVector,
  ageVector,
  lineThrough,
  scaleToRate,
  sumAges,
  toProbability,
} from '../core/index.ts';
import { closedBounds } from './age-groups.ts';
import type { AgeTable } from './observed-data.ts';

/** q(0) over the mean q of ages 1-4 in the German life table 2015/17 (Statistisches Bundesamt). */
const INFANT_EXCESS = 21;
/** Rounds of moving the curve's knots towards the groups' levels, after which no steps are left to see. */
const ROUNDS = 6;

interface Group {
  readonly from: number;
  readonly end: number;
  readonly value: number;
  /** The mean force of mortality. */
  readonly force: number;
}

/**
 * q by single age from a table of q or m, and NaN outside its closed groups. Within a wider group
 * the force of mortality follows a line in logs, at the level that gives the group's figure back.
 */
export function singleAgeProbabilities(table: AgeTable): AgeVector {
  const isRate = table.measure !== 'DEATH_PROBABILITY';
  const bounds = closedBounds(table);
  const groups = bounds.slice(1).map((end, index): Group => {
    const [from, value] = [bounds[index], table.values[index]];
    return { from, end, value, force: isRate ? value : -Math.log1p(-value) / (end - from) };
  });
  let forces: Float64Array | undefined;
  let qx: AgeVector = ageVector(() => NaN);
  for (const group of groups) {
    const { from, end, value, force } = group;
    if (end - from === 1) {
      qx[from] = isRate ? toProbability(value, from, table.sex) : value;
      continue;
    }
    forces ??= smoothForce(groups);
    const scale = force / meanOver(group, forces);
    for (let age = from; age < end; age++) qx[age] = -Math.expm1(-scale * forces[age]);
    if (isRate && force > 0) qx = scaleToRate(qx, from, end, force, table.sex);
  }
  return qx;
}

function smoothForce(groups: readonly Group[]): Float64Array {
  // Infants stand apart: a line through them would carry their mortality into the second year.
  const usable = groups.filter(({ end, force }) => end > 1 && force > 0 && force < Infinity);
  const excess = (age: number): number => (age === 0 ? INFANT_EXCESS : 1);
  const forces = new Float64Array(groups[groups.length - 1].end);
  if (usable.length < 2) return forces.map((_, age) => excess(age));
  const knots = usable.map(({ from, end, force }) => ({
    year: (from + end - 1) / 2,
    value: Math.log(force),
  }));
  for (let round = 0; ; round++) {
    for (let age = 0, to = 1; age < forces.length; age++) {
      while (to < knots.length - 1 && knots[to].year <= age) to++;
      forces[age] = excess(age) * Math.exp(lineThrough(knots[to - 1], knots[to], age));
    }
    if (round === ROUNDS) return forces;
    usable.forEach((group, index) => (knots[index].value += Math.log(group.force / meanOver(group, forces))));
  }
}

function meanOver({ from, end }: Group, forces: Float64Array): number {
  return sumAges(forces, from, end - 1) / (end - from);
}
