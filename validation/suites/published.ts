import { rowsOf } from '../../scripts/refit/countries.ts';
import { lifeExpectancy, median, memoize, SEX_KEY, SEXES, sumAges } from '../../src/engine/core/index.ts';
import { observedMortality } from '../../src/engine/data/index.ts';
import { type Projection, sumProjections, totalPopulation } from '../../src/engine/population/index.ts';
import { file } from '../pooled/revision-2019.ts';
import {
  countriesOf2019,
  FILES_OF_COUNTRIES,
  FILES_OF_GAMBIA,
  type Place,
  placesIn,
  publishedProjection,
  WORLD,
} from '../published/countries.ts';
import type { Figure, Section, Suite } from '../suite.ts';

const [TOTALS, RESIDUAL] = [{ observed: true }, { residual: true }];
const BASE_YEAR = 2020;
const GAMBIA = { code: '270', baseYear: 2023 };

const officialOf = memoize((country: Place) => publishedProjection(country, BASE_YEAR, RESIDUAL));

function thousandsIn(place: Place, projection: Projection, year: number, name = place.name): Figure {
  return {
    name: `${name}, thousands`,
    published: place.population(year) / 1000,
    ours: totalPopulation(projection, year) / 1000,
    digits: 1,
    featured: true,
  };
}

/** In per cent, and rounded so that floating-point noise cannot change the page. */
const errorOf = ({ published, ours }: Figure): number =>
  Number((100 * Math.abs(ours / published - 1)).toFixed(6));

function errorFigure(name: string, ours: number, atMost?: number): Figure {
  return {
    name: `${name}, %`,
    published: 0,
    ours,
    digits: 3,
    featured: true,
    ...(atMost && { tolerance: { atMost } }),
  };
}

const withTotals: Section = {
  title: "The UN's medium variant of 2019, with migration as totals",
  evidence: 'INDEPENDENT',
  reason:
    "The inputs are the UN's population of 2020, its rates and its net migration. None of its later populations is read.",
  note: 'Its populations are for 1 July and its periods run from one 1 July to another, so each period is five steps, and every year compared is a mid-year. The files give migrants neither age nor sex, so they follow the standard profile. The ten countries with the largest error in 2050 are listed.',
  needs: FILES_OF_COUNTRIES,
  async figures(read) {
    const countries = await countriesOf2019(read);
    const [early, late] = [[], []] as Figure[][];
    for (const country of countries) {
      const projection = publishedProjection(country, BASE_YEAR, TOTALS);
      early.push(thousandsIn(country, projection, 2050));
      late.push(thousandsIn(country, projection, 2100));
    }
    const projected = late.filter(({ ours }) => ours > 0).length;
    return [
      errorFigure('Median error in 2050', median(early.map(errorOf)), 0.4),
      errorFigure('Median error in 2100', median(late.map(errorOf))),
      {
        name: 'Countries projected to 2100',
        published: 201,
        ours: projected,
        tolerance: { absolute: 0 },
        digits: 0,
        featured: true,
      },
      ...early.toSorted((a, b) => errorOf(b) - errorOf(a)).slice(0, 10),
    ];
  },
};

const gambia: Section = {
  title: "The UN's medium variant of 2024 for Gambia, with migration as totals",
  evidence: 'INDEPENDENT',
  reason: "The inputs are the UN's population of 2023, its rates and its net migration.",
  note: 'These files have single ages and years, and populations of 31 December.',
  needs: FILES_OF_GAMBIA,
  async figures(read) {
    const place = await placesIn(read, FILES_OF_GAMBIA)(GAMBIA.code);
    const projection = publishedProjection(place, GAMBIA.baseYear, TOTALS);
    return [
      { ...thousandsIn(place, projection, 2050, 'Population in 2050'), tolerance: { relative: 0.001 } },
      thousandsIn(place, projection, 2100, 'Population in 2100'),
    ];
  },
};

const withResidual: Section = {
  title: "The UN's medium variant of 2019, with residual migration",
  evidence: 'SELF_CHECK',
  reason: 'The residual is computed from the very populations that the projection is compared with.',
  needs: FILES_OF_COUNTRIES,
  async figures(read) {
    const errors = (await countriesOf2019(read)).map((country) =>
      errorOf(thousandsIn(country, officialOf(country), 2100)),
    );
    return [
      errorFigure('Median error in 2100', median(errors), 0.1),
      errorFigure('Largest error in 2100', Math.max(...errors), 2),
    ];
  },
};

const world: Section = {
  title: "The sum of 201 countries, against the UN's world",
  evidence: 'INDEPENDENT',
  reason: "The sum reads only the countries' figures, and the UN pooled the world's rates by itself.",
  note: "Each country has residual migration. A period's figure is compared with its middle year. The world's life expectancy is computed by our life table from the UN's death rates for the world.",
  needs: FILES_OF_COUNTRIES,
  async figures(read) {
    const sum = sumProjections(
      Object.fromEntries((await countriesOf2019(read)).map((country) => [country.name, officialOf(country)])),
    );
    const { data } = await placesIn(read, FILES_OF_COUNTRIES)(WORLD);
    const fertility = rowsOf(read(file('tfrprojMed'))).find((row) => row.country_code === WORLD);
    return [2020, 2045, 2095].flatMap((start): Figure[] => {
      const [period, year] = [`${start}-${start + 5}`, start + 3];
      const rates = sum.rates(year);
      return [
        {
          name: `Total fertility rate, ${period}`,
          published: Number(fertility?.[period]),
          ours: sumAges(rates.fertility.rates),
          tolerance: { absolute: 0.01 },
        },
        ...SEXES.map((sex) => ({
          name: `Life expectancy, ${SEX_KEY[sex]}, ${period}`,
          published: lifeExpectancy(observedMortality(data, year).value[sex], sex),
          ours: lifeExpectancy(rates.mortality[sex], sex),
          tolerance: { absolute: 0.1 },
        })),
      ];
    });
  },
};

export default {
  title: "The UN's own projections",
  order: 2.7,
  sections: [withTotals, gambia, world, withResidual],
} satisfies Suite;
