import { invalidInput } from '../../core/index.ts';
import { OPEN_AGE } from '../../data/index.ts';
import type { DividedResults } from '../../population/index.ts';
import { NO_FACTOR, type RegionalResults } from '../regions/index.ts';
import { type CantonResults, entryTotal, moveKindsOf, sumByAge, sumEntries } from './canton-results.ts';
import { ARRIVALS, cellOf, DEPARTURES, ENTRIES, GROUP_LENGTH } from './cell-layout.ts';

/** A run's moves, accounts, factors and keys. */
export function cantonAccounts(results: CantonResults): Omit<RegionalResults, keyof DividedResults> {
  return {
    moversOf: (selection, kind, year, sex) => ({
      arrivals: entryTotal(results, selection, ARRIVALS[kind], year, sex),
      departures: entryTotal(results, selection, DEPARTURES[kind], year, sex),
    }),
    isGross: (kind, year) => results.rates(year).migration.netOnly.every((netOnly) => netOnly !== kind),
    hasLedger: results.hasLedger,
    accountsOf(selection, year, sexes) {
      const booked = (...entries: number[]): number[] => [
        ...sumEntries(results, selection, year, sexes, entries),
      ];
      const kinds = moveKindsOf(results, selection);
      const lastYear = [...sumByAge(results, selection, sexes, results.before(year))];
      return {
        opening: lastYear.map((count, age) => (lastYear[age - 1] ?? 0) + (age === OPEN_AGE ? count : 0)),
        births: booked(ENTRIES.births),
        deaths: booked(ENTRIES.deaths),
        immigration: booked(...kinds.map((kind) => ARRIVALS[kind])),
        emigration: booked(...kinds.map((kind) => DEPARTURES[kind])),
        naturalisations: booked(ENTRIES.naturalisations),
        closing: [...sumByAge(results, selection, sexes, results.before(year + 1))],
      };
    },
    ...factorsAndKeys(results),
  };
}

function factorsAndKeys({ regions }: CantonResults): Pick<RegionalResults, 'factorOf' | 'keyOf'> {
  const { estimates, factors, keys, zoneCount } = regions;
  if (!estimates) return {};
  return {
    factorOf(zone, kind) {
      if (kind === 'MORTALITY') return NO_FACTOR;
      const { values, observed, expected, years } = estimates.factors[kind];
      return {
        value: factors[kind][zone],
        estimated: values[zone],
        observedEvents: observed[zone],
        expectedEvents: expected[zone],
        years,
      };
    },
    keyOf(zone, kind, sex, nationality) {
      if (!nationality) throw invalidInput(['nationality'], 'Under SWISS each nationality has its own keys.');
      const { shares, years } = estimates.keys[kind];
      const byAge = (table: Float64Array): number[] =>
        Array.from(
          { length: GROUP_LENGTH },
          (_, age) => table[cellOf(nationality, sex, age) * zoneCount + zone],
        );
      return { shares: byAge(keys[kind]), estimated: byAge(shares), years };
    },
  };
}
