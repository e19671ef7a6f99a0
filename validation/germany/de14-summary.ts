import { yearsFromTo } from '../../src/engine/core/index.ts';
import type { IndicatorInput } from '../../src/engine/indicators/index.ts';
import type { Figure, Section } from '../suite.ts';
import { SEX_NAMES, valueOf } from './built-in.ts';

const LIFE_EXPECTANCY_AT_65 = {
  L1: { MALE: 20.4, FEMALE: 23.2 },
  L2: { MALE: 21.8, FEMALE: 24.5 },
  L3: { MALE: 23.2, FEMALE: 25.9 },
};
const MEAN_NET_MIGRATION = { W1: 147_000, W2: 221_000, W3: 311_000 };

/** By year, for W1, W2 and W3. */
const RATIOS: [string, IndicatorInput, Record<number, number[]>][] = [
  ['youth', { kind: 'YOUTH_DEPENDENCY' }, { 2040: [32.6, 32.5, 33.0], 2060: [33.4, 33.0, 33.4] }],
  ['old-age', { kind: 'OLD_AGE_DEPENDENCY' }, { 2040: [47.8, 46.7, 45.2], 2060: [52.6, 50.2, 47.0] }],
  ['total', { kind: 'TOTAL_DEPENDENCY' }, { 2040: [80.3, 79.2, 78.2], 2060: [86.0, 83.2, 80.3] }],
];

export const de14Summary: Section = {
  title: '`de14`: dependency ratios and life expectancy at 65',
  evidence: 'INDEPENDENT',
  reason:
    'The official figures as Heinzl gives them. Mortality is paced to the assumed life expectancy at birth, not at 65.',
  note: 'His share aged 20-66 of G2-L2-W1 in 2060 is misprinted as 26.5; the other two shares leave 53.8.',
  figures: () => [...lifeExpectancies(), ...ratios(), workingAgeShare()],
};

export const de14Migration: Section = {
  title: '`de14`: mean net migration',
  evidence: 'SELF_CHECK',
  reason: "The mean of an assumption, read back from the projection, beside Heinzl's.",
  figures: meanNetMigration,
};

function lifeExpectancies(): Figure[] {
  return Object.entries(LIFE_EXPECTANCY_AT_65).flatMap(([code, published]) =>
    SEX_NAMES.map(([sex, people]) => ({
      name: `${code}: life expectancy at 65 in 2060, ${people}`,
      published: published[sex],
      ours: valueOf(`de14-G2-${code}-W2`, 2060, { kind: 'LIFE_EXPECTANCY', sex, age: 65 }),
      digits: 1,
    })),
  );
}

function meanNetMigration(): Figure[] {
  const years = yearsFromTo(2019, 2060);
  return Object.entries(MEAN_NET_MIGRATION).map(([code, published]) => {
    const yearly = years.map((year) => valueOf(`de14-G2-L2-${code}`, year, { kind: 'NET_MIGRATION' }));
    const ours = yearly.reduce((sum, net) => sum + net) / years.length;
    return { name: `${code}: mean net migration, 2019-2060`, published, ours };
  });
}

function ratios(): Figure[] {
  return RATIOS.flatMap(([kind, indicator, byYear]) =>
    Object.entries(byYear).flatMap(([year, variants]) =>
      variants.map((published, index) => ({
        name: `G2-L2-W${index + 1}: ${kind} dependency ratio, ${year}`,
        published,
        ours: valueOf(`de14-G2-L2-W${index + 1}`, Number(year), indicator),
        digits: 1,
      })),
    ),
  );
}

function workingAgeShare(): Figure {
  const people = (ages: { fromAge?: number; toAge?: number }): number =>
    valueOf('de14-G2-L2-W1', 2060, { kind: 'POPULATION', ...ages });
  const ours = (100 * people({ fromAge: 20, toAge: 66 })) / people({});
  return { name: 'G2-L2-W1: per cent aged 20-66, 2060', published: 53.8, ours, digits: 1 };
}
