import {
  AGE_COUNT,
  bySex,
  clamp,
  describeYears,
  type FitWindow,
  listNames,
  memoize,
  type Sex,
  SEXES,
  unlessRefused,
  type Warning,
  warning,
  yearsFromTo,
  yearsInWindow,
} from '../../core/index.ts';
import {
  type AgeTable,
  boundsOf,
  isPerPerson,
  lengthOf,
  type Measure,
  middleOf,
  neighboursOf,
  type ObservedData,
  OPEN_AGE,
  type Period,
  periodOf,
  placeTables,
  sumTables,
  tablesByZone,
  tablesInYear,
  yearsOf,
  zoneYears,
} from '../../data/index.ts';
import {
  CELL_COUNT,
  cellOf,
  type Cells,
  cellTotals,
  peopleOf,
  per,
  type ZoneCells,
  zoneCells,
} from './zone-cells.ts';
import { type Stock, stockOf } from './zone-stocks.ts';

/** What happened in the zones over some years, and the person-years in which it could. */
export interface Events {
  readonly years: readonly number[];
  readonly observed: ZoneCells;
  readonly people: ZoneCells;
}

/** One year's or period's tables of all zones. */
export interface Tables {
  readonly period: Period;
  readonly tableOf: (zone: number, sex: Sex) => AgeTable | undefined;
}

/** How the events of an age group fall on its ages: at the `known` rates, and the rest in proportion to `shape`. */
export interface Ages {
  readonly shape: Cells;
  readonly known?: ZoneCells;
}

/** Our choice: long enough to hold good and bad years, and short enough to describe the present. */
const DEFAULT_YEARS = 10;
const YEARS_BEFORE_STOCKS = 3;

/** What a dataset has observed in all of some zones, within a window of years. */
export class ZoneHistory {
  /** Grows as the history is read. */
  readonly warnings: Warning[] = [];
  readonly window: FitWindow;
  /** Those of the window, of the day before it and of the base year, in which every zone has every age. */
  readonly stocks: ReadonlyMap<number, Stock>;

  constructor(
    readonly data: ObservedData,
    readonly zones: readonly string[],
    baseYear: number,
    window?: FitWindow,
  ) {
    const counted = zoneYears(data);
    const previous = counted.findLast((year) => year < baseYear) ?? baseYear;
    this.window = window ?? { fromYear: Math.min(baseYear - DEFAULT_YEARS, previous) + 1, toYear: baseYear };
    const { fromYear, toYear } = this.window;
    const wanted = counted.filter((year) => year === baseYear || (year >= fromYear - 1 && year <= toYear));
    this.stocks = new Map(
      wanted.flatMap((year) => {
        const stock = this.formerZones(year).length === 0 && unlessRefused(() => stockOf(data, zones, year));
        return stock ? [[year, stock] as const] : [];
      }),
    );
    const unused = wanted.filter((year) => !this.stocks.has(year));
    this.noteUnused(
      'POPULATION',
      unused,
      unused.flatMap((year) => this.formerZones(year)),
    );
  }

  /** The spans between two stocks that lie wholly within the window. */
  get intervals(): Period[] {
    const years = [...this.stocks.keys()];
    return years
      .slice(1)
      .map((toYear, index) => ({ fromYear: years[index] + 1, toYear }))
      .filter(
        (span) =>
          yearsInWindow(yearsFromTo(span.fromYear, span.toYear), this.window).length === lengthOf(span),
      );
  }

  /** The events of the first of these measures that every zone has in some year. */
  read(measures: readonly Measure[], ages: Ages): Events | undefined {
    const tables = measures.map(this.tablesOf).find(({ length }) => length > 0);
    return tables && this.events(tables, ages);
  }

  /** Whether the zones have one of these measures by age, and not only as totals. */
  hasByAge(measures: readonly Measure[]): boolean {
    return measures
      .flatMap(this.tablesOf)
      .some(({ tableOf }) => (tableOf(0, 'FEMALE')?.ages.length ?? 0) > 1);
  }

  /** The window's years. If all lie before the first stock, the last few of them. */
  usable<Dated extends { readonly period: Period }>(all: readonly Dated[]): Dated[] {
    const within = all.filter(
      ({ period }) => yearsInWindow([Math.floor(middleOf(period))], this.window).length > 0,
    );
    const counted = within.filter(({ period }) => period.toYear >= Math.min(...this.stocks.keys()));
    return counted.length > 0 ? counted : within.slice(-YEARS_BEFORE_STOCKS);
  }

  /** The places of that year's population that are no zones now. Their people went to some zone, unseen. */
  private formerZones(year: number): string[] {
    const current = new Set(this.zones);
    return [...tablesByZone(this.data, 'POPULATION', year).keys()].filter((name) => !current.has(name));
  }

  events(all: readonly Tables[], ages: Ages): Events {
    const zoneCount = this.zones.length;
    const events = {
      years: all.flatMap(({ period }) => yearsFromTo(period.fromYear, period.toYear)),
      observed: new Float64Array(CELL_COUNT * zoneCount),
      people: new Float64Array(CELL_COUNT * zoneCount),
    };
    for (const { period, tableOf } of all) {
      const people = this.personYears(period);
      for (let zone = 0; zone < zoneCount; zone++) {
        for (const sex of SEXES) {
          const table = tableOf(zone, sex);
          if (table) addTable(events, table, people, { zone, sex }, ages);
        }
      }
    }
    return events;
  }

  private readonly tablesOf = memoize((measure: Measure): Tables[] => {
    const { data } = this;
    const dated = yearsOf(data, measure).flatMap((year) => {
      const table = tablesInYear(data, measure, year).find(({ region }) => region);
      return table ? { year, period: periodOf(table) } : [];
    });
    return this.complete(
      measure,
      this.usable(dated).map((one) => ({ ...one, ...this.tablesIn(measure, one.year) })),
    );
  });

  /** An absent zone is unknown, not zero. Births of both sexes belong to the mothers. */
  private tablesIn(measure: Measure, year: number): Pick<Tables, 'tableOf'> & { readonly absent: string[] } {
    const { data, zones } = this;
    const isOfMothers = measure === 'BIRTHS' || measure === 'FERTILITY_RATE';
    const given = SEXES.filter((sex) =>
      tablesInYear(data, measure, year).some((table) => table.region && table.sex === sex),
    );
    const partsOf = placeTables(data, measure, year);
    const summed = (zone: string, sexes: readonly Sex[]): AgeTable | undefined => {
      const parts = sexes.map((sex) => partsOf({ zones: [zone], isWhole: false }, sex));
      const isUnusable = parts.some(({ length }) => length === 0 || (length > 1 && isPerPerson(measure)));
      return isUnusable ? undefined : sumTables(parts.flat());
    };
    const tables = zones.map((zone) =>
      isOfMothers ? { MALE: undefined, FEMALE: summed(zone, given) } : bySex((sex) => summed(zone, [sex])),
    );
    return {
      tableOf: (zone, sex) => tables[zone][sex],
      absent: [
        ...zones.filter((_, zone) => !tables[zone].FEMALE || !(isOfMothers || tables[zone].MALE)),
        ...this.formerZones(year).filter((name) => tablesByZone(data, measure, year).has(name)),
      ],
    };
  }

  /** The years in which no zone is absent. A warning names the others. */
  complete<Year extends { readonly year: number; readonly absent: readonly string[] }>(
    subject: string,
    all: readonly Year[],
  ): Year[] {
    const partial = all.filter(({ absent }) => absent.length > 0);
    this.noteUnused(
      subject,
      partial.map(({ year }) => year),
      partial.flatMap(({ absent }) => absent),
    );
    return all.filter(({ absent }) => absent.length === 0);
  }

  private noteUnused(subject: string, years: readonly number[], places: readonly string[]): void {
    if (years.length === 0) return;
    const zones = [...new Set(places)];
    const which = zones.length > 0 ? `: ${listNames(zones)}` : '';
    const message = `The zones' ${subject} of ${describeYears(years)} is not used, because it is incomplete, or its zones are not those of the base year${which}.`;
    this.warnings.push(warning('HISTORY_INCOMPLETE', message, { measure: subject, years, zones }));
  }

  /** From the people in the middle of the period: linear between the stocks, and traced from the nearest outside them. */
  private personYears(period: Period): ZoneCells {
    const dates = new Map(
      [...this.stocks.keys()].map((year) => [year, { fromYear: year, toYear: year + 1 }]),
    );
    const { before, after, weightOfAfter } = neighboursOf(dates, middleOf(period));
    const [from, to] = [before, after].map((year) => (this.stocks.get(year) as Stock).people);
    const [years, zoneCount] = [lengthOf(period), this.zones.length];
    const older = before === after ? Math.trunc(before + 1 / 2 - middleOf(period)) : 0;
    if (older === 0)
      return zoneCells(
        zoneCount,
        (index) => years * (from[index] + (to[index] - from[index]) * weightOfAfter),
      );
    const message = `Some of the zones' history lies years away from their nearest population, that of ${before}. Their people were traced from it as if nobody had moved, so import a population of those years.`;
    this.warnings.push(warning('HISTORY_INCOMPLETE', message, { standIn: before }));
    // A zone keeps its share of each cohort.
    const totals = cellTotals(from);
    return zoneCells(zoneCount, (_, cell, zone) => {
      const { sex, age } = peopleOf(cell);
      const then = cellOf(sex, clamp(age + older, 0, OPEN_AGE));
      return years * totals[cell] * per(from[then * zoneCount + zone], totals[then]);
    });
  }
}

/** Rates become events. A missing cell adds neither events nor people. */
function addTable(
  { observed, people: exposed }: Events,
  table: AgeTable,
  people: ZoneCells,
  { zone, sex }: { readonly zone: number; readonly sex: Sex },
  { shape, known }: Ages,
): void {
  const [bounds, zoneCount] = [boundsOf(table), people.length / CELL_COUNT];
  const [firstIndex, firstCell] = [cellOf(sex, 0) * zoneCount + zone, cellOf(sex, 0)];
  const isRate = isPerPerson(table.measure);
  for (let group = 0; group < table.values.length; group++) {
    const from = bounds[group];
    const end = Math.min(bounds[group + 1], AGE_COUNT);
    let [atRisk, weight, explained] = [0, 0, 0];
    for (let age = from; age < end; age++) {
      const index = firstIndex + age * zoneCount;
      if (shape[firstCell + age] > 0) atRisk += people[index];
      weight += people[index] * shape[firstCell + age];
      if (known) explained += people[index] * known[index];
    }
    const value = table.values[group];
    const rate = table.measure === 'DEATH_PROBABILITY' ? -Math.log1p(-value) / (end - from) : value;
    const count = isRate ? rate * atRisk : value;
    if (!Number.isFinite(count) || weight === 0) continue;
    for (let age = from; age < end; age++) {
      const index = firstIndex + age * zoneCount;
      observed[index] +=
        people[index] * ((known?.[index] ?? 0) + ((count - explained) * shape[firstCell + age]) / weight);
      exposed[index] += people[index];
    }
  }
}

/** A table of one figure for all ages. */
export function totalTable(measure: Measure, sex: Sex, { toYear }: Period, count: number): AgeTable {
  return { measure, sex, year: toYear, ages: [0], values: Float64Array.of(count), lastIsOpen: true };
}
