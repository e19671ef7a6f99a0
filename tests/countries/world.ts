// Invented figures under real countries' codes, in the layouts of the UN's and Eurostat's files.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';

export const range = (from: number, to: number, step = 1) =>
  Array.from({ length: Math.floor((to - from) / step) + 1 }, (_, index) => from + index * step);
export const sum = (values: readonly number[]) => values.reduce((total, value) => total + value, 0);

export interface Land {
  readonly id: number;
  readonly name: string;
  readonly iso3?: string;
  readonly iso2?: string;
  /** Children of each sex and age in the first year. */
  readonly size: number;
}

export const WORLD: Land = { id: 900, name: 'World', size: 900_000 };
export const NORWAY: Land = { id: 578, name: 'Norway', iso3: 'NOR', iso2: 'NO', size: 30_000 };
export const IVORY_COAST: Land = { id: 384, name: "Côte d'Ivoire", iso3: 'CIV', iso2: 'CI', size: 50_000 };
export const HONG_KONG: Land = {
  id: 344,
  name: 'China, Hong Kong SAR',
  iso3: 'HKG',
  iso2: 'HK',
  size: 20_000,
};
export const KOSOVO: Land = {
  id: 412,
  name: 'Kosovo (under UNSC res. 1244)',
  iso3: 'XKX',
  iso2: 'XK',
  size: 9_000,
};
export const LANDS = [WORLD, IVORY_COAST, HONG_KONG, NORWAY, KOSOVO];

export const [FIRST_YEAR, LAST_YEAR] = [2016, 2036];
export const BOYS_PER_GIRL = 1.08;
const AGES = range(0, 100);
const MIGRANT_AGES = range(20, 39);

/** Constant within each group of an abridged life table. Sex 0 is male. */
export function deathRate(year: number, sex: number, age: number) {
  const start = age < 5 ? Math.min(age, 1) : age - (age % 5);
  const rate = (start === 0 ? 0.003 : 0.0002) + 0.00002 * Math.exp(0.1 * start);
  return Number((rate * (sex === 0 ? 1.3 : 1) * 0.99 ** (year - FIRST_YEAR)).toFixed(8));
}

const PER_1000: Record<number, number> = {
  10: 0.2,
  15: 8,
  20: 45,
  25: 105,
  30: 120,
  35: 60,
  40: 12,
  45: 1,
  50: 0.1,
};
export const birthsPer1000 = (year: number, age: number) =>
  Number(((PER_1000[age - (age % 5)] ?? 0) * 0.995 ** (year - FIRST_YEAR)).toFixed(3));

export const netMigrants = ({ size }: Land) => size / 5;

const stocks = new Map<string, number[][]>();

/** Persons on 1 January, by sex and age. */
export function stock(land: Land, year: number): number[][] {
  const key = `${land.size} ${year}`;
  if (!stocks.has(key)) {
    const first = (age: number) => land.size * Math.exp(-((age / 82) ** 7));
    const exact = year === FIRST_YEAR ? [AGES.map(first), AGES.map(first)] : aYearOn(land, year - 1);
    stocks.set(
      key,
      exact.map((people) => people.map(Math.round)),
    );
  }
  return stocks.get(key)!;
}

function aYearOn(land: Land, year: number) {
  const before = stock(land, year);
  const births = sum(before[1].map((women, age) => (women * birthsPer1000(year, age)) / 1000));
  return before.map((people, sex) => {
    const left = people.map(
      (count, age) =>
        count * Math.exp(-(deathRate(year, sex, age) + deathRate(year, sex, Math.min(age + 1, 100))) / 2),
    );
    const born = (births * (sex === 0 ? BOYS_PER_GIRL : 1)) / (1 + BOYS_PER_GIRL);
    return [born * Math.exp(-deathRate(year, sex, 0)), ...left.slice(0, 99), left[99] + left[100]].map(
      (count, age) => count + (MIGRANT_AGES.includes(age) ? netMigrants(land) / 2 / MIGRANT_AGES.length : 0),
    );
  });
}

export const total = (land: Land, year: number) => sum(stock(land, year).flat());

const PLACE =
  'SortOrder,LocID,Notes,ISO3_code,ISO2_code,SDMX_code,LocTypeID,LocTypeName,ParentID,Location,VarID,Variant,Time';
const AGE = 'AgeGrp,AgeGrpStart,AgeGrpSpan';

function place({ id, name, iso3, iso2 }: Land, variant = '2,Medium') {
  const kind = iso3 ? `${iso3},${iso2},${id},4,Country/Area,924` : ',,,,,';
  return `${iso3 ? 7 : ''},${id},${id === HONG_KONG.id ? '"5,6"' : ''},${kind},${name.includes(',') ? `"${name}"` : name},${variant}`;
}

const ageCells = (age: number, span: number) =>
  age === 100 ? '100+,100,-1' : `${span === 1 ? age : `${age}-${age + span - 1}`},${age},${span}`;

const csv = (heading: string, rows: string[]) => `\ufeff${[heading, ...rows].join('\r\n')}\r\n`;

export function unPopulation(lands: readonly Land[], years: number[]) {
  const rows = lands.flatMap((land) =>
    years.flatMap((year) =>
      AGES.map((age) => {
        const [men, women] = stock(land, year).map((people) => people[age]);
        return `${place(land)},${year},${year},${ageCells(age, 1)},${men / 1000},${women / 1000},${(men + women) / 1000}`;
      }),
    ),
  );
  return csv(`${PLACE},MidPeriod,${AGE},PopMale,PopFemale,PopTotal`, rows);
}

export function unLifeTables(lands: readonly Land[], years: number[]) {
  const table = (year: number, sex: number) => {
    let alive = 100_000;
    return [0, 1, ...range(5, 100, 5)].map((age) => {
      const span = age < 5 ? 1 + 3 * age : 5;
      const m = sex < 2 ? deathRate(year, sex, age) : (deathRate(year, 0, age) + deathRate(year, 1, age)) / 2;
      const q = age === 100 ? 1 : 1 - Math.exp(-m * span);
      const columns = [m, q, 1 - q, alive, alive * q, (alive * q) / m, 1 - q, alive * 40, 40, span / 2];
      alive *= 1 - q;
      const sexCells = `${sex + 1},${['Male', 'Female', 'Total'][sex]}`;
      return `${year},${year}.5,${sexCells},${ageCells(age, span)},${columns.map((value) => Number(value.toFixed(8)))}`;
    });
  };
  const rows = lands.flatMap((land) =>
    years.flatMap((year) =>
      [0, 1, 2].flatMap((sex) => table(year, sex).map((row) => `${place(land)},${row}`)),
    ),
  );
  return csv(`${PLACE},MidPeriod,SexID,Sex,${AGE},mx,qx,px,lx,dx,Lx,Sx,Tx,ex,ax`, rows);
}

export function unFertility(lands: readonly Land[], years: number[]) {
  const variants = [
    ['3,High', 1.25],
    ['2,Medium', 1],
    ['4,Low', 0.75],
  ] as const;
  const rows = lands.flatMap((land) =>
    variants.flatMap(([variant, factor]) =>
      years.flatMap((year) =>
        range(10, 50, 5).map(
          (age) =>
            `${place(land, variant)},${year},${year}.5,${ageCells(age, 5)},${birthsPer1000(year, age) * factor},11.1,2.5`,
        ),
      ),
    ),
  );
  return csv(`${PLACE},MidPeriod,${AGE},ASFR,PASFR,Births`, rows);
}

/** The last row has nothing but the population on 1 January. */
export function unIndicators(lands: readonly Land[], years: number[]) {
  const rows = lands.flatMap((land) => [
    ...years.map((year) => {
      const people = total(land, year) / 1000;
      return `${place(land)},${year},${people},${people},99.1,40.2,55.1,11.2,1.75,${BOYS_PER_GIRL * 100},41.5,20.1,82.3,2.9,${netMigrants(land) / 1000},1.2`;
    }),
    `${place(land)},${years.at(-1)! + 1},5000.1,,,,,,,,,,,,,`,
  ]);
  const names =
    'TPopulation1Jan,TPopulation1July,PopSexRatio,MedianAgePop,Births,CBR,TFR,SRB,Deaths,DeathsMale,LEx,IMR,NetMigrations,CNMR';
  return csv(`${PLACE},${names}`, rows);
}

/** By the names that the UN gives them. */
export function unFiles(lands = LANDS): Record<string, Buffer> {
  const [past, future] = [range(FIRST_YEAR, 2023), range(2024, LAST_YEAR)];
  const texts = {
    'Population1JanuaryBySingleAgeSex_Medium_1950-2023': unPopulation(lands, past),
    'Population1JanuaryBySingleAgeSex_Medium_2024-2100': unPopulation(lands, future),
    'Life_Table_Abridged_Medium_1950-2023': unLifeTables(lands, past),
    'Life_Table_Abridged_Medium_2024-2100': unLifeTables(lands, future),
    Fertility_by_Age5: unFertility(lands, [...past, ...future]),
    Demographic_Indicators_Medium: unIndicators(lands, [...past, ...future]),
  };
  return Object.fromEntries(
    Object.entries(texts).map(([name, text]) => [`WPP2024_${name}.csv.gz`, gzipSync(text)]),
  );
}

export const GEOS: Record<string, Land> = {
  EL: { id: 300, name: 'Greece', size: 41_000 },
  EU27_2020: { id: 0, name: 'European Union - 27 countries (from 2020)', size: 800_000 },
  NO: NORWAY,
  UK: { id: 826, name: 'United Kingdom', size: 70_000 },
};

interface Table {
  readonly label: string;
  readonly dimensions: Record<string, string[]>;
  readonly years: number[];
  readonly valueOf: (codes: Record<string, string>, year: number) => number | undefined;
}

const AGE_CODES = ['TOTAL', 'Y_LT1', ...range(1, 99).map((age) => `Y${age}`), 'Y_OPEN', 'UNK'];

/** The first year has totals only, and the second ends at 85 and over. */
function byAgeAndSex(countsOf: (land: Land, year: number) => number[][]): Table['valueOf'] {
  return ({ geo, sex, age }, year) => {
    if (year < FIRST_YEAR) return age === 'TOTAL' ? 1000 * (sex === 'T' ? 2 : 1) : undefined;
    const [men, women] = countsOf(GEOS[geo], year);
    const counts = { M: men, F: women }[sex] ?? men.map((count, index) => count + women[index]);
    const [open, years] = [year === FIRST_YEAR ? 85 : 100, age === 'Y_LT1' ? 0 : Number(age.slice(1))];
    const special = { TOTAL: sum(counts), UNK: 0, Y_OPEN: sum(counts.slice(open)) }[age];
    return special ?? (years < open ? counts[years] : undefined);
  };
}

export const deaths = (land: Land, year: number) =>
  stock(land, year).map((people, sex) =>
    people.map((count, age) =>
      Math.round(((count + stock(land, year + 1)[sex][age]) / 2) * deathRate(year, sex, age)),
    ),
  );

const COUNTS = { freq: ['A'], unit: ['NR'] };
export const EUROSTAT_TABLES: Record<string, Table> = {
  demo_pjan: {
    label: 'Population on 1 January by age and sex',
    dimensions: { ...COUNTS, age: AGE_CODES, sex: ['T', 'M', 'F'] },
    years: range(FIRST_YEAR - 2, 2025),
    valueOf: (codes, year) => (year < FIRST_YEAR - 1 ? undefined : byAgeAndSex(stock)(codes, year)),
  },
  demo_magec: {
    label: 'Deaths by age and sex',
    dimensions: { ...COUNTS, sex: ['T', 'M', 'F'], age: AGE_CODES },
    years: range(FIRST_YEAR - 1, 2023),
    valueOf: byAgeAndSex(deaths),
  },
  demo_frate: {
    label: 'Fertility rates by age',
    dimensions: {
      ...COUNTS,
      age: [
        'TOTAL',
        'Y10-14',
        ...range(15, 49).map((age) => `Y${age}`),
        ...range(15, 45, 5).map((age) => `Y${age}-${age + 4}`),
        'Y_GE50',
      ],
      agedef: ['COMPLET', 'REACH'],
    },
    years: range(FIRST_YEAR - 1, 2023),
    valueOf({ age, agedef }, year) {
      if (year < FIRST_YEAR) return undefined;
      const at = (years: number) => birthsPer1000(year, years - Number(agedef === 'REACH')) / 1000;
      return Number((age === 'TOTAL' ? sum(range(10, 54).map(at)) : at(Number(/\d+/.exec(age)))).toFixed(6));
    },
  },
};

function keysOf(dimensions: Record<string, string[]>) {
  return Object.entries(dimensions).reduce<Record<string, string>[]>(
    (keys, [name, codes]) => keys.flatMap((key) => codes.map((code) => ({ ...key, [name]: code }))),
    [{}],
  );
}

const flagOf = (year: number) => ({ 2021: 'b', 2023: 'ep' })[year] ?? '';

export function eurostatTsv(code: string) {
  const { dimensions, years, valueOf } = EUROSTAT_TABLES[code];
  const all = { ...dimensions, geo: Object.keys(GEOS) };
  const rows = keysOf(all).map((key) =>
    [Object.values(key), ...years.map((year) => `${valueOf(key, year) ?? ':'} ${flagOf(year)}`)].join('\t'),
  );
  return `${[[`${Object.keys(all)}\\TIME_PERIOD`, ...years.map((year) => `${year} `)].join('\t'), ...rows].join('\r\n')}\r\n`;
}

export function eurostatCsv(code: string) {
  const { dimensions, years, valueOf } = EUROSTAT_TABLES[code];
  const all = { ...dimensions, geo: Object.keys(GEOS) };
  const start = `ESTAT:${code.toUpperCase()}(1.0),04/12/25 23:00:00`;
  const rows = keysOf(all).flatMap((key) =>
    years
      .filter((year) => valueOf(key, year) !== undefined)
      .map((year) => `${start},${Object.values(key)},${year},${valueOf(key, year)},${flagOf(year)},`),
  );
  return `${[`DATAFLOW,LAST UPDATE,${Object.keys(all)},TIME_PERIOD,OBS_VALUE,OBS_FLAG,CONF_STATUS`, ...rows].join('\n')}\n`;
}

const LABELS: Record<string, string> = {
  A: 'Annual',
  NR: 'Number',
  T: 'Total',
  M: 'Males',
  F: 'Females',
  TOTAL: 'Total',
  UNK: 'Unknown',
  Y_LT1: 'Less than 1 year',
  Y1: '1 year',
  Y_OPEN: 'Open-ended age class',
  Y_GE50: '50 years or over',
  COMPLET: 'Age in completed years',
  REACH: 'Age reached during the year',
};
const labelOf = (code: string) =>
  LABELS[code] ??
  GEOS[code]?.name ??
  code.replace(/^Y(\d+)-(\d+)$/, 'From $1 to $2 years').replace(/^Y(\d+)$/, '$1 years');

/** As the Statistics API answers. It drops a code that it does not know. */
export function eurostatJson(code: string, filters: URLSearchParams) {
  const { label, dimensions, years, valueOf } = EUROSTAT_TABLES[code];
  const all = Object.entries({ ...dimensions, geo: Object.keys(GEOS), time: years.map(String) }).map(
    ([name, codes]) =>
      [name, codes.filter((one) => !filters.has(name) || filters.getAll(name).includes(one))] as const,
  );
  const category = (codes: string[]) => ({
    index: Object.fromEntries(codes.map((one, index) => [one, index])),
    label: Object.fromEntries(codes.map((one) => [one, labelOf(one)])),
  });
  return JSON.stringify({
    version: '2.0',
    class: 'dataset',
    label,
    source: 'ESTAT',
    value: { ...keysOf(Object.fromEntries(all)).map((key) => valueOf(key, Number(key.time))) },
    id: all.map(([name]) => name),
    size: all.map(([, codes]) => codes.length),
    dimension: Object.fromEntries(
      all.map(([name, codes]) => [name, { label: name, category: category(codes) }]),
    ),
    extension: { id: code.toUpperCase() },
  });
}

/** Returns their paths. */
export function writeFiles(directory: string, files: Record<string, string | Buffer>) {
  return Object.entries(files).map(([name, content]) => {
    writeFileSync(join(directory, name), content);
    return join(directory, name);
  });
}
