import {
  AGE_COUNT,
  type BySex,
  bySex,
  type FieldPath,
  memoize,
  memoizeFor,
  SEXES,
  type Warning,
  within,
} from '../../core/index.ts';
import type { Projection } from '../../population/index.ts';
import { checkedPension } from './check-pension.ts';
import { monthlySaving } from './funded-pillar.ts';
import type { PensionInput } from './pension-input.ts';
import { pensionWarnings } from './pension-warnings.ts';
import { linkedRise } from './retirement.ts';
import { type Scheme, scheme } from './scheme.ts';

/** One pension system applied to one projection. */
export interface Ledger extends Scheme {
  readonly input: PensionInput;
  readonly projection: Projection;
  /** The population on 31 December, weighted. */
  readonly total: (name: keyof Scheme['weights'], year: number) => number;
  /** Zero for a birth year outside the funded pillar. */
  readonly monthlySaving: (birthYear: number) => BySex<number>;
}

export interface PensionModel {
  readonly input: PensionInput;
  readonly warnings: readonly Warning[];
  readonly on: (projection: Projection) => Ledger;
}

/** `field` is where the caller gave the input: some of its faults show only on a projection. */
export function pensionModel(unchecked: PensionInput, field: FieldPath = []): PensionModel {
  const input = within(field, () => checkedPension(unchecked));
  const link = input.lifeExpectancyLink;
  // Unless retirement follows mortality, all the paths of a forecast share one scheme and its weights.
  const sharedScheme = memoize((baseYear: number) => scheme(input, baseYear, () => 0));
  const schemeFor = (projection: Projection): Scheme =>
    link
      ? scheme(input, projection.baseYear, linkedRise(link, projection))
      : sharedScheme(projection.baseYear);
  return {
    input,
    warnings: pensionWarnings(input),
    on: memoizeFor<Projection, void, Ledger>((projection) =>
      within(field, () => ledger(input, schemeFor(projection), projection)),
    ),
  };
}

function ledger(input: PensionInput, rules: Scheme, projection: Projection): Ledger {
  return {
    ...rules,
    input,
    projection,
    total(name, year) {
      const [people, weights] = [projection.population(year), rules.weights[name](year)];
      const fromAge = name === 'contributors' ? 0 : rules.retirement.lowestAge;
      let total = 0;
      for (const sex of SEXES) {
        const [counts, weight] = [people[sex], weights[sex]];
        for (let age = fromAge; age < AGE_COUNT; age++) total += counts[age] * weight[age];
      }
      return total;
    },
    monthlySaving: memoize((birthYear) => {
      const plan = rules.savingPlan(birthYear);
      return bySex((sex) => (plan ? monthlySaving(plan, projection, sex) : 0));
    }),
  };
}
