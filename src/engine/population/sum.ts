import {
  AGE_COUNT,
  type AgeVector,
  ageVector,
  type BySex,
  bySex,
  flowsOf,
  invalidInput,
  latestStart,
  listNames,
  MAX_AGE,
  memoize,
  type Sex,
  sum,
  sumProducts,
  toProbability,
  toRate,
  type Warning,
  type YearRates,
} from '../core/index.ts';
import { type Projection, projectionOf, type Selection, sharedYears } from './projection.ts';
import { territoryOf } from './territory.ts';

/** Several projections as the zones of one, over the years that they share. `subpopulation` gives each back. */
export function sumProjections(members: Readonly<Record<string, Projection>>): Projection {
  return sumInOrder(Object.keys(members), Object.values(members));
}

/** The same for a list, whose order an object would not keep where a name is a number. */
export function sumInOrder(names: readonly string[], all: readonly Projection[]): Projection {
  if (all.length === 0) throw invalidInput([], 'A sum needs at least one projection.');
  // A cohort's indicator reads each year's rates a hundred times, and pooling them reads every member.
  const sums = memoize((key: string) => {
    const members = key.split(',').map((zone) => all[Number(zone)]);
    return {
      population: memoize((year: number) =>
        bySex((sex) => sumVectors(members.map((one) => one.population(year)[sex]))),
      ),
      rates: memoize((year: number) => ratesOfSum(members, year)),
    };
  });
  const sumOf = ({ zones }: Selection): Pick<Projection, 'population' | 'rates'> =>
    zones.length === 1 ? all[zones[0]] : sums(zones.join());
  return projectionOf({
    ...sharedYears(all),
    territory: territoryOf(names, {}),
    zoneCount: all.length,
    hasNationalities: false,
    lastAge: Math.min(...all.map(({ part }) => part?.results.lastAge ?? MAX_AGE)),
    firstKnownAges: latestStart(all),
    populationOf: (selection, year) => sumOf(selection).population(year),
    flowOf: ({ zones }, flow, year, sex) => sum(zones.map((zone) => all[zone].flow(flow, year, sex))),
    ratesOf: (selection, year) => sumOf(selection).rates(year),
    warningsOf: ({ zones }) => withMembersNamed(zones.map((zone) => [names[zone], all[zone].warnings])),
  });
}

/** Each warning once. One that is not true of all says of whom it is. */
function withMembersNamed(members: readonly (readonly [string, readonly Warning[]])[]): Warning[] {
  const found = new Map<string, { one: Warning; names: string[] }>();
  for (const [name, warnings] of members) {
    for (const one of warnings) {
      if (!found.has(one.message)) found.set(one.message, { one, names: [] });
      found.get(one.message)?.names.push(name);
    }
  }
  return [...found.values()].map(({ one, names }) =>
    names.length === members.length
      ? one
      : {
          ...one,
          message: `In ${listNames(names)}: ${one.message}`,
          params: { ...one.params, members: names },
        },
  );
}

function sumVectors(vectors: readonly AgeVector[]): AgeVector {
  const total = ageVector();
  for (const vector of vectors) for (let age = 0; age < AGE_COUNT; age++) total[age] += vector[age];
  return total;
}

/** Each rate is weighted by the people of its age at the end of the year, or of the last one projected. */
function ratesOfSum(members: readonly Projection[], year: number): YearRates {
  const rates = members.map((one) => one.rates(year));
  const people = members.map((one) => one.population(Math.min(year, one.endYear)));
  const ofSex = (vectors: readonly BySex<AgeVector>[], sex: Sex): AgeVector[] =>
    vectors.map((one) => one[sex]);
  const mortality = rates.map((own) => own.mortality);
  const births = rates.map(({ fertility }, at) => sumProducts(people[at].FEMALE, fertility.rates));
  const weights = sum(births) > 0 ? births : births.map(() => 1);
  return {
    mortality: bySex((sex) => pooledMortalityOf(ofSex(mortality, sex), ofSex(people, sex), sex)),
    fertility: {
      rates: pooled(
        rates.map(({ fertility }) => fertility.rates),
        ofSex(people, 'FEMALE'),
        (rate) => rate,
      ),
      maleShare: sum(rates.map(({ fertility }, at) => fertility.maleShare * weights[at])) / sum(weights),
    },
    migration: {
      ...flowsOf((flow, sex) => sumVectors(rates.map(({ migration }) => migration[flow][sex]))),
      isGross: rates.every(({ migration }) => migration.isGross),
    },
  };
}

/**
 * The q of several populations together, and NaN where one's is. People of an age stand for its years lived, so it
 * is the central death rates that they weight.
 */
export function pooledMortalityOf(
  tables: readonly AgeVector[],
  people: readonly AgeVector[],
  sex: Sex,
): AgeVector {
  const rates = pooled(tables, people, (q, age) => toRate(q, age, sex));
  return ageVector((age) => toProbability(rates[age], age, sex));
}

/** At an age with nobody to weigh by, the plain mean. */
function pooled(
  tables: readonly AgeVector[],
  people: readonly AgeVector[],
  rateOf: (value: number, age: number) => number,
): AgeVector {
  const [events, plain, everyone] = [ageVector(), ageVector(), sumVectors(people)];
  tables.forEach((table, member) => {
    const own = people[member];
    for (let age = 0; age < AGE_COUNT; age++) {
      const rate = rateOf(table[age], age);
      events[age] += rate * own[age];
      plain[age] += rate;
    }
  });
  return ageVector((age) => (everyone[age] > 0 ? events[age] / everyone[age] : plain[age] / tables.length));
}
