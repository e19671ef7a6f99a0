import { invalidInput } from '../../core/index.ts';
import type { DividedResults, Flow } from '../../population/index.ts';
import type { MoveKind, RegionalResults } from '../regions/index.ts';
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
    peopleByAge: (selection, year, sexes) => [
      ...sumByAge(results, selection, sexes, results.before(year + 1)),
    ],
    flowByAge: (selection, flow, year, sexes) => [
      ...sumEntries(results, selection, year, sexes, entriesOf(flow, moveKindsOf(results, selection))),
    ],
    ...factorsAndKeys(results),
  };
}

export function entriesOf(flow: Flow, kinds: readonly MoveKind[]): number[] {
  if (flow === 'immigration') return kinds.map((kind) => ARRIVALS[kind]);
  return flow === 'emigration' ? kinds.map((kind) => DEPARTURES[kind]) : [ENTRIES[flow]];
}

function factorsAndKeys({ regions }: CantonResults): Pick<RegionalResults, 'factorsOf' | 'keyOf'> {
  const { estimates, factors, keys, zoneCount } = regions;
  if (!estimates) return {};
  return {
    factorsOf(kind) {
      if (kind === 'MORTALITY') return undefined;
      const { values, ...estimate } = estimates.factors[kind];
      return { ...estimate, estimated: values, inUse: factors[kind] };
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
