import {
  type AgeVector,
  ageVector,
  type BySex,
  bySex,
  dot,
  invalidInput,
  latestStart,
  MAX_AGE,
  mean,
  type Sex,
  sum,
  sumAges,
  type YearRates,
} from '../core/index.ts';
import { type Projection, projectionOf, type Selection, sharedYears } from './projection.ts';
import { territoryOf } from './territory.ts';

/** Several projections as the zones of one, over the years that they share. `subpopulation` gives each back. */
export function sumProjections(members: Readonly<Record<string, Projection>>): Projection {
  const [names, all] = [Object.keys(members), Object.values(members)];
  if (all.length === 0) throw invalidInput([], 'A sum needs at least one projection.');
  const chosen = ({ zones }: Selection): Projection[] => zones.map((zone) => all[zone]);
  return projectionOf({
    ...sharedYears(all),
    territory: territoryOf(names, {}),
    zoneCount: all.length,
    hasNationalities: false,
    lastAge: Math.min(...all.map(({ part }) => part?.results.lastAge ?? MAX_AGE)),
    firstKnownAges: latestStart(all),
    populationOf: (selection, year) => sumFlows(chosen(selection).map((one) => one.population(year))),
    flowOf: (selection, flow, year, sex) => sum(chosen(selection).map((one) => one.flow(flow, year, sex))),
    ratesOf: (selection, year) => ratesOfSum(chosen(selection), year),
    warningsOf: (selection) => chosen(selection).flatMap(({ warnings }) => warnings),
  });
}

function sumFlows(flows: readonly BySex<AgeVector>[]): BySex<AgeVector> {
  return bySex((sex) => ageVector((age) => sum(flows.map((flow) => flow[sex][age]))));
}

/** Each rate is weighted by the people of its age at the end of the year, or of the last one projected. */
function ratesOfSum(members: readonly Projection[], year: number): YearRates {
  const rates = members.map((one) => one.rates(year));
  const people = members.map((one) => one.population(Math.min(year, one.endYear)));
  const pooled = (sex: Sex, rateOf: (own: YearRates) => AgeVector): AgeVector =>
    ageVector((age) =>
      weightedMean(
        rates.map((own) => rateOf(own)[age]),
        people.map((own) => own[sex][age]),
      ),
    );
  const births = rates.map(({ fertility }, at) =>
    sumAges(fertility.rates.map((rate, age) => rate * people[at].FEMALE[age])),
  );
  return {
    mortality: bySex((sex) => pooled(sex, ({ mortality }) => mortality[sex])),
    fertility: {
      rates: pooled('FEMALE', ({ fertility }) => fertility.rates),
      maleShare: weightedMean(
        rates.map(({ fertility }) => fertility.maleShare),
        births,
      ),
    },
    migration: {
      immigration: sumFlows(rates.map(({ migration }) => migration.immigration)),
      emigration: sumFlows(rates.map(({ migration }) => migration.emigration)),
      isGross: rates.every(({ migration }) => migration.isGross),
    },
  };
}

/** With nobody to weigh by, the plain mean. */
function weightedMean(values: readonly number[], weights: readonly number[]): number {
  const total = sum(weights);
  return total > 0 ? dot(values, weights) / total : mean(values);
}
