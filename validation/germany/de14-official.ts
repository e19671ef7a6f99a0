import { parse } from 'csv-parse/sync';
import { type BySex, type Sex, sumAges } from '../../src/engine/core/index.ts';
import { pyramid } from '../../src/engine/indicators/index.ts';
import type { Figure, Section } from '../suite.ts';
import { projectionOf, SEX_NAMES, valueOf } from './built-in.ts';

const TOTALS = 'destatis/12421-0001_14th.csv';
const SINGLE_AGES = 'destatis/12421-0002_14th_2021_2050_2060.csv';
const YEAR = 2060;
const THOUSAND = 1000;

const DIGITS = [1, 2, 3];
const COMBINATIONS = DIGITS.flatMap((g) => DIGITS.flatMap((l) => DIGITS.map((w) => `G${g}-L${l}-W${w}`)));
const TOTAL_TOLERANCE = { relative: 0.0075 };
const AGE_GROUPS = [
  { label: '0-19', fromAge: 0, toAge: 19 },
  { label: '20-66', fromAge: 20, toAge: 66 },
  { label: '67+', fromAge: 67, toAge: 100 },
];

export const de14Totals: Section = {
  title: '`de14`: population in 2060',
  evidence: 'INDEPENDENT',
  reason:
    "Destatis's own results (GENESIS 12421-0001) for the 27 combinations of its published assumptions, and, without a tolerance, for its closed population.",
  note: "Three inputs are our own assumptions: that fertility reaches its targets in 2040, the migrants' ages of 2018 and a base flow of 600,000. The 27 share one method and one start, so they are not 27 separate tests.",
  needs: [TOTALS],
  figures: (read) => [
    ...totals(read(TOTALS), COMBINATIONS, TOTAL_TOLERANCE),
    ...totals(read(TOTALS), ['G2-L2-W0']),
  ],
};

export const de14Replacement: Section = {
  title: '`de14`: replacement fertility',
  evidence: 'TUNED',
  reason: 'The year in which GR reaches 2.1 births per woman was chosen to fit the official totals.',
  needs: [TOTALS],
  figures: (read) => totals(read(TOTALS), ['GR-L2-W0']),
};

export const de14Constant: Section = {
  title: '`de14`: constant assumptions',
  evidence: 'NOT_MET',
  reason:
    'The population of 2060 misses the tolerance of the main variants. The paths of this model calculation are our assumptions.',
  needs: [TOTALS],
  figures: (read) => totals(read(TOTALS), ['Gk-Lk-Wk'], TOTAL_TOLERANCE),
};

function totals(file: Buffer, variants: readonly string[], tolerance?: Figure['tolerance']): Figure[] {
  const official = officialRows(file);
  return variants.map((codes) => ({
    name: codes,
    published: official(codes)[0].persons,
    ours: valueOf(`de14-${codes}`, YEAR, { kind: 'POPULATION' }),
    tolerance,
  }));
}

export const de14Sexes: Section = {
  title: '`de14`: men and women in 2060',
  evidence: 'INDEPENDENT',
  reason: "Destatis's results for the same combinations (GENESIS 12421-0002).",
  needs: [SINGLE_AGES],
  figures: (read) =>
    pyramids(read(SINGLE_AGES)).flatMap(({ codes, published, ours }) =>
      SEX_NAMES.map(([sex, who]) => ({
        name: `${codes}: ${who}`,
        published: sumAges(published[sex], 0, 100),
        ours: sumAges(ours[sex], 0, 100),
      })),
    ),
};

export const de14Ages: Section = {
  title: '`de14`: age groups in 2060',
  evidence: 'INDEPENDENT',
  reason: 'The same table, at ages 0-19, 20-66 and from 67.',
  needs: [SINGLE_AGES],
  figures: (read) =>
    pyramids(read(SINGLE_AGES)).flatMap(({ codes, published, ours }) =>
      AGE_GROUPS.map(({ label, fromAge, toAge }) => ({
        name: `${codes}: aged ${label}`,
        published: people(published, fromAge, toAge),
        ours: people(ours, fromAge, toAge),
        tolerance: { relative: 0.025 },
      })),
    ),
};

export const de14AgeErrors: Section = {
  title: '`de14`: single ages in 2060',
  evidence: 'INDEPENDENT',
  reason: 'The same table, cell by cell.',
  note: 'The error is the absolute error summed over single ages and sexes, in per cent of the total.',
  needs: [SINGLE_AGES],
  figures: (read) =>
    pyramids(read(SINGLE_AGES)).map(({ codes, published, ours }) => {
      const errors = (sex: Sex) => ours[sex].map((count, age) => Math.abs(count - published[sex][age]));
      return {
        name: `${codes}: error by age`,
        published: 0,
        ours: (100 * people({ MALE: errors('MALE'), FEMALE: errors('FEMALE') })) / people(published),
        tolerance: { absolute: 3 },
        scale: 100,
      };
    }),
};

type Pyramid = BySex<Float64Array>;

function people({ MALE, FEMALE }: Pyramid, fromAge = 0, toAge = 100): number {
  return sumAges(MALE, fromAge, toAge) + sumAges(FEMALE, fromAge, toAge);
}

function pyramids(file: Buffer): { codes: string; published: Pyramid; ours: Pyramid }[] {
  const official = officialRows(file);
  return COMBINATIONS.map((codes) => {
    const rows = official(codes);
    const published = (sex: string): Float64Array =>
      Float64Array.from(
        rows.filter(({ labels }) => labels[0] === sex && labels[1] !== 'Insgesamt'),
        ({ persons }) => persons,
      );
    const { male, female } = pyramid(projectionOf(`de14-${codes}`), YEAR);
    return {
      codes,
      published: { MALE: published('männlich'), FEMALE: published('weiblich') },
      ours: { MALE: Float64Array.from(male), FEMALE: Float64Array.from(female) },
    };
  });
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
