import { subpopulation } from '../../../../src/engine/population/parts.ts';
import { project } from '../../../../src/engine/projection/project.ts';
import { bothSexes, dataOf, toyAssumptions, toyQ } from '../../data/toy-data.ts';

export const NATIONALITIES = ['NATIONAL', 'FOREIGN'];

/** A measure's four tables. `valueAt` gets the age, the sex and the nationality. */
export const groups = (measure, year, valueAt, options = {}) =>
  NATIONALITIES.map((nationality) =>
    bothSexes(measure, year, (age, sex) => valueAt(age, sex, nationality) ?? 0, {
      nationality,
      lastIsOpen: true,
      ...(measure === 'DEATH_PROBABILITY' && { byAgeReached: true }),
      ...options,
    }),
  );

/** The same for each zone of `byZone`, whose value is a function as above, or a number for every cell. */
export const zones = (measure, year, byZone, options = {}) =>
  Object.entries(byZone).map(([region, valueAt]) =>
    groups(measure, year, typeof valueAt === 'number' ? () => valueAt : valueAt, { region, ...options }),
  );

/** So many in one cell, that of national women aged 30. */
export const inOneCell = (count) => (age, sex, nationality) =>
  age === 30 && sex === 'FEMALE' && nationality === 'NATIONAL' ? count : 0;

const ifForeign = (foreign, national) => (age, sex, nationality) =>
  nationality === 'FOREIGN' ? foreign : national;

/** The canton's figures for 2021, as in the Swiss files. Each can be replaced, or left out with null. */
export function cantonRates(changes = {}) {
  const figures = {
    DEATH_PROBABILITY: toyQ,
    FERTILITY_RATE: (age, sex, nationality) =>
      sex === 'FEMALE' && age >= 20 && age < 40 ? ifForeign(0.1, 0.07)(age, sex, nationality) : 0,
    NATIONAL_BIRTH_SHARE: () => 0.25,
    NATURALISATION_RATE: ifForeign(0.02, 0),
    EMIGRATION_RATE: ifForeign(0.04, 0.01),
    IMMIGRATION: ifForeign(20, 2),
    INTERCANTONAL_EMIGRATION_RATE: () => 0.02,
    INTERCANTONAL_IMMIGRATION: () => 10,
    ...changes,
  };
  return Object.entries(figures).map(([measure, valueAt]) => (valueAt ? groups(measure, 2021, valueAt) : []));
}

export const HIERARCHY = {
  levels: ['district', 'type'],
  zones: [
    { name: 'A', regions: ['East', 'Town'] },
    { name: 'B', regions: ['East', 'Country'] },
    { name: 'C', regions: ['West', 'Country'] },
  ],
};

/** Three zones of 121,200, 40,400 and 404 people, with more tables laid beside them. */
export const threeZones = (...more) => ({
  ...dataOf(cantonRates(), zones('POPULATION', 2020, { A: 300, B: 100, C: 1 }), more),
  hierarchy: HIERARCHY,
});

export const swissAssumptions = (data, { fertility = {}, ...options } = {}) => ({
  ...toyAssumptions(data, { method: 'SWISS', migration: { observed: true }, ...options }),
  fertility: { spec: fertility, data },
});

export const swiss = (data, options?) => project(swissAssumptions(data, options));

export const of = (projection, region, nationality?) => subpopulation(projection, { region, nationality });
