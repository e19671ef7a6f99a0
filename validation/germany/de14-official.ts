import { parse } from 'csv-parse/sync';
import { sumAges } from '../../src/engine/core/ages.ts';
import { pyramid } from '../../src/engine/indicators/common/pyramid.ts';
import type { Figure, Section } from '../suite.ts';
import { projectionOf, valueOf } from './built-in.ts';

const TOTALS = 'destatis/12421-0001_14th.csv';
const SINGLE_AGES = 'destatis/12421-0002_14th_2021_2050_2060.csv';
const YEAR = 2060;
const THOUSAND = 1000;

const DIGITS = [1, 2, 3];
const COMBINATIONS = DIGITS.flatMap((g) => DIGITS.flatMap((l) => DIGITS.map((w) => `G${g}-L${l}-W${w}`)));
const MODEL_CALCULATIONS = ['G2-L2-W0', 'GR-L2-W0', 'Gk-Lk-Wk'];
const AGE_GROUPS = [
  { label: '0-19', fromAge: 0, toAge: 19 },
  { label: '20-66', fromAge: 20, toAge: 66 },
  { label: '67+', fromAge: 67, toAge: 100 },
];

export const de14Totals: Section = {
  title: '`de14`: population in 2060',
  note: 'Against the official results (Destatis, GENESIS 12421-0001). The three model calculations are only shown: their paths are our assumptions, and that of GR was tuned to this table.',
  needs: [TOTALS],
  figures: (read) => {
    const official = officialRows(read(TOTALS));
    return [...COMBINATIONS, ...MODEL_CALCULATIONS].map((codes) => ({
      name: codes,
      published: official(codes)[0].persons,
      ours: valueOf(`de14-${codes}`, YEAR, { kind: 'POPULATION' }),
      tolerance: COMBINATIONS.includes(codes) ? { relative: 0.0075 } : undefined,
    }));
  },
};

export const de14Ages: Section = {
  title: '`de14`: age structure in 2060',
  note: 'Against the official results (Destatis, GENESIS 12421-0002). The error by age is the absolute error summed over single ages and sexes, in per cent of the total.',
  needs: [SINGLE_AGES],
  figures: (read) => {
    const official = officialRows(read(SINGLE_AGES));
    return COMBINATIONS.flatMap((codes) => ageFigures(codes, official(codes)));
  },
};

function ageFigures(codes: string, rows: readonly OfficialRow[]): Figure[] {
  const [men, women] = ['männlich', 'weiblich'].map((sex) =>
    rows.filter(({ labels }) => labels[0] === sex && labels[1] !== 'Insgesamt').map(({ persons }) => persons),
  );
  const { male, female } = pyramid(projectionOf(`de14-${codes}`), YEAR);
  const byAge = (valueAt: (age: number) => number): Float64Array => Float64Array.from(male.keys(), valueAt);
  const published = byAge((age) => men[age] + women[age]);
  const ours = byAge((age) => male[age] + female[age]);
  const errors = byAge((age) => Math.abs(male[age] - men[age]) + Math.abs(female[age] - women[age]));
  return [
    ...AGE_GROUPS.map(({ label, fromAge, toAge }) => ({
      name: `${codes}: aged ${label}`,
      published: sumAges(published, fromAge, toAge),
      ours: sumAges(ours, fromAge, toAge),
      tolerance: { relative: 0.025 },
    })),
    {
      name: `${codes}: error by age`,
      published: 0,
      ours: (100 * sumAges(errors, 0, 100)) / sumAges(published, 0, 100),
      tolerance: { absolute: 3 },
    },
  ];
}

interface OfficialRow {
  readonly labels: readonly string[];
  readonly persons: number;
}

/** A variant's rows, with their value for 2060. Read here so that the importer is no part of the check. */
function officialRows(bytes: Buffer): (codes: string) => OfficialRow[] {
  const rows = parse(bytes.toString('latin1'), { delimiter: ';', relax_column_count: true });
  const column = rows.map((cells) => cells.indexOf(`31.12.${YEAR}`)).find((index) => index >= 0) ?? NaN;
  return (codes) =>
    rows
      .filter((cells) => cells[1]?.includes(`(${codes.replaceAll('-', '')})`))
      .map((cells) => ({ labels: cells.slice(2, 4), persons: THOUSAND * Number(cells[column]) }));
}
