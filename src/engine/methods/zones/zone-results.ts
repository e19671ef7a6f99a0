import {
  type AgeVector,
  bySex,
  clamp,
  describeYears,
  invalidInput,
  MAX_AGE,
  memoize,
  type Sex,
  sum,
  sumAges,
  sumOf,
  type Warning,
  warning,
} from '../../core/index.ts';
import { OPEN_AGE } from '../../data/index.ts';
import type { Flow, Projection, Selection } from '../../population/index.ts';
import { keptLedgers, type RegionalResults, smallPopulation, smallZones } from '../regions/index.ts';
import { entriesIn, type Entry, sumOfZones, type ZoneBooks } from './zone-books.ts';
import { cellOf, rowOf, type ZoneCells, zoneTotals } from './zone-cells.ts';
import { byAge, entriesByAge, zoneRates } from './zone-rates.ts';
import type { Differences } from './zone-step.ts';
import type { Zoning } from './zoning.ts';

export interface Run {
  /** The territory's own projection. */
  readonly whole: Projection;
  /** From the base year on. */
  readonly books: readonly ZoneBooks[];
  /** Takes a year's step again, and returns every cell's entries. */
  readonly ledgerOf: (before: ZoneBooks, year: number, differences: Differences) => Float64Array;
}

const ENTRIES_OF: Readonly<Record<Flow, readonly Entry[]>> = {
  births: ['births'],
  deaths: ['deaths'],
  immigration: ['immigration', 'arrivals'],
  emigration: ['emigration', 'departures'],
  naturalisations: [],
};

const MOVERS = {
  INTERNATIONAL: ['immigration', 'emigration'],
  INTERNAL: ['arrivals', 'departures'],
} as const;

/** All zones together are read from the territory's own projection, so they give its very numbers. */
export function zoneResults(zoning: Zoning, { whole, books, ledgerOf }: Run): RegionalResults {
  const { territory, estimates, levels, differences, hasNetMoves } = zoning;
  const { baseYear, endYear } = whole;
  const allZones = [...territory.zones.keys()];
  const isWhole = ({ zones }: Selection): boolean => zones.length === allZones.length;
  const booksOf = (year: number): ZoneBooks => books[clamp(year, baseYear, endYear) - baseYear];
  const before = (year: number): ZoneCells => booksOf(year - 1).people;
  const { ledger, hasLedger } = keptLedgers((year) => ledgerOf(booksOf(year - 1), year, differences));
  const ratesOf = zoneRates(
    { differences, ratesOfWhole: whole.rates, before, ledger, hasNetMoves },
    allZones,
  );
  const total = ({ zones }: Selection, entry: Entry, year: number, sex: Sex): number =>
    sumOfZones(booksOf(year).totals(entry, sex), zones);
  const sizes = memoize<void, Float64Array>(() => zoneTotals(books[0].people));
  const withoutRules = keptLedgers((year) => ledgerOf(books[0], year, { ...differences, keyRules: {} }));

  return {
    baseYear,
    endYear,
    territory,
    zoneCount: allZones.length,
    hasNationalities: false,
    lastAge: MAX_AGE,
    firstKnownAges: whole.firstKnownAges,
    populationOf: (selection, year) =>
      isWhole(selection)
        ? whole.population(year)
        : bySex((sex) => byAge(booksOf(year).people, selection.zones, sex)),
    flowOf: (selection, flow, year, sex) =>
      isWhole(selection)
        ? whole.flow(flow, year, sex)
        : sum(ENTRIES_OF[flow].map((entry) => total(selection, entry, year, sex))),
    ratesOf: (selection, year) => (isWhole(selection) ? whole.rates(year) : ratesOf(selection.zones, year)),
    warningsOf: (selection) => [
      ...whole.warnings,
      ...zoning.warnings,
      ...unmetPlans(books, baseYear),
      ...smallPopulation(sumOfZones(sizes(), selection.zones)),
      ...smallZones(sizes(), territory, selection),
    ],

    moversOf(selection, kind, year, sex) {
      const [arrivals, departures] =
        kind === 'INTERCANTONAL' ? [0, 0] : MOVERS[kind].map((entry) => total(selection, entry, year, sex));
      return { arrivals, departures };
    },
    isGross: (kind, year) =>
      kind === 'INTERNATIONAL' ? whole.rates(year).migration.isGross : kind !== 'INTERNAL' || !hasNetMoves,
    hasLedger,
    peopleByAge: ({ zones }, year, sexes) =>
      upToOpenAge(sexes.map((sex) => byAge(booksOf(year).people, zones, sex))),
    flowByAge(selection, flow, year, sexes) {
      // Moves between zones do not cross the territory's border.
      const entries = ENTRIES_OF[flow].slice(0, isWhole(selection) ? 1 : 2);
      return upToOpenAge(sexes.map((sex) => entriesByAge(ledger(year), entries, selection.zones, sex)));
    },
    factorsOf(kind) {
      if (kind === 'INTERCANTONAL_EMIGRATION') return undefined;
      const { levels: estimated, observed, expected, years } = estimates.factors[kind];
      return { inUse: levels[kind], estimated, observed, expected, years };
    },
    keyOf(zone, kind, sex, nationality) {
      if (nationality)
        throw invalidInput(['nationality'], 'byZone does not tell nationalities apart, so leave it out.');
      if (kind === 'INTERCANTONAL')
        throw invalidInput(['kind'], 'Only the method SWISS has moves between cantons.');
      // Keys may follow the people, so they are read from the first year's arrivals.
      const shares = (entries: Float64Array): number[] =>
        Array.from({ length: OPEN_AGE + 1 }, (_, age) => {
          const [arrivals, people] = [entriesIn(entries, MOVERS[kind][0]), books[0].people].map((cells) =>
            rowOf(cells, cellOf(sex, age)),
          );
          const row = [arrivals, people, sizes()].find((one) => sumOf(one) > 0);
          return row ? row[zone] / sumOf(row) : 1 / allZones.length;
        });
      const years =
        kind === 'INTERNAL'
          ? (estimates.observed?.arrivalYears ?? estimates.net?.years ?? [])
          : estimates.immigration.years;
      return {
        shares: shares(ledger(baseYear + 1)),
        estimated: shares(withoutRules.ledger(baseYear + 1)),
        years,
      };
    },
  };
}

/** Their sum by age. */
function upToOpenAge(vectors: readonly AgeVector[]): number[] {
  return Array.from({ length: OPEN_AGE + 1 }, (_, age) =>
    sum(vectors.map((vector) => sumAges(vector, age, age < OPEN_AGE ? age : MAX_AGE))),
  );
}

/** Less than this is rounding. */
const WHOLE_PERSON = 0.5;

function unmetPlans(books: readonly ZoneBooks[], baseYear: number): Warning[] {
  const years = books.flatMap(({ unmet }, index) => (unmet > WHOLE_PERSON ? baseYear + index : []));
  if (years.length === 0) return [];
  const persons = Number(sum(books.map(({ unmet }) => unmet)).toPrecision(3));
  const message = `zoneMoves or zonePlans ask for more movers than there are at some ages, in ${describeYears(years)}. In all, ${persons} fewer people moved.`;
  return [warning('ZONE_PLAN_NOT_MET', message, { years, persons })];
}
