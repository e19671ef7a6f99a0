import { periodLifeExpectancy } from '../../src/engine/indicators/index.ts';
import { changeSpec, MORTALITY } from '../../src/engine/models/index.ts';
import { project } from '../../src/engine/projection/index.ts';
import { builtInAssumptions } from '../../src/store/built-in/catalogue.ts';
import type { Figure, Section } from '../suite.ts';
import { SEX_NAMES, valueOf } from './built-in.ts';

const PUBLISHED = [
  { code: 'M1', MALE: 82.47, FEMALE: 87.64, population: 63_809_242, oldAgeRatio: 60.52 },
  { code: 'M2', MALE: 84.87, FEMALE: 89.52, population: 65_712_285, oldAgeRatio: 65.96 },
  { code: 'M3', MALE: 87.76, FEMALE: 89.64, population: 66_966_700, oldAgeRatio: 69.35 },
];
const NET_MIGRATION = { MALE: 37_382, FEMALE: 62_618 };

export const de2010: Section = {
  title: '`de2010`: population, births and life expectancy in 2060',
  evidence: 'TUNED',
  reason:
    "The pace of the mortality trends was tuned to the research model's life expectancies, and the other figures rest on it.",
  note: 'Variants F1 and W1.',
  figures: () => [
    ...PUBLISHED.flatMap(pacedFigures),
    {
      name: 'M1: births',
      published: 476_634,
      ours: valueOf('de2010-F1-M1-W1', 2060, { kind: 'BIRTHS' }),
      tolerance: { relative: 0.01 },
    },
  ],
};

export const de2010Unpaced: Section = {
  title: '`de2010`: unpaced trends, and migrants by sex',
  evidence: 'INDEPENDENT',
  reason:
    "The research model's life expectancies of 2060 and its net migration by sex, beside what our trends and migrants' shares give without any tuning.",
  figures: () => [
    ...PUBLISHED.flatMap(unpacedFigures),
    ...SEX_NAMES.map(([sex, people]) => ({
      name: `W1: yearly net migration, ${people}`,
      published: NET_MIGRATION[sex],
      ours: valueOf('de2010-F1-M1-W1', 2014, { kind: 'NET_MIGRATION', sex }),
    })),
  ],
};

type Variant = (typeof PUBLISHED)[number];

function pacedFigures(published: Variant): Figure[] {
  const { code } = published;
  const id = `de2010-F1-${code}-W1`;
  return [
    {
      name: `${code}: population`,
      published: published.population,
      ours: valueOf(id, 2060, { kind: 'POPULATION' }),
      tolerance: { relative: 0.004 },
    },
    {
      name: `${code}: aged 65+ per 100 aged 20-64`,
      published: published.oldAgeRatio,
      ours: valueOf(id, 2060, { kind: 'OLD_AGE_DEPENDENCY', retirementAge: 65 }),
      tolerance: { absolute: 0.7 },
    },
    ...SEX_NAMES.map(([sex, people]) => ({
      name: `${code}: life expectancy, ${people}`,
      published: published[sex],
      ours: valueOf(id, 2060, { kind: 'LIFE_EXPECTANCY', sex }),
    })),
  ];
}

function unpacedFigures(published: Variant): Figure[] {
  const { mortality, ...rest } = builtInAssumptions(`de2010-F1-${published.code}-W1`);
  const spec = changeSpec(MORTALITY, mortality.spec, { lifeExpectancy: null });
  const unpaced = project({ ...rest, mortality: { ...mortality, spec } });
  return SEX_NAMES.map(([sex, people]) => ({
    name: `${published.code}: life expectancy, ${people}`,
    published: published[sex],
    ours: periodLifeExpectancy({ sex }).valueAt(unpaced, 2060) ?? NaN,
    tolerance: { absolute: 0.8 },
  }));
}
