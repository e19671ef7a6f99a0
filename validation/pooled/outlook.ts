import {
  annualFile,
  COUNTRY_FILES,
  ESTIMATES,
  knownIn,
  readCountries,
  STEMS,
  tableOf,
} from '../../scripts/refit/countries.ts';
import { mean } from '../../src/engine/core/index.ts';
import { POOLED } from '../../src/engine/models/pooled/index.ts';
import type { Section } from '../suite.ts';
import { coverage, featured, forecastOf, LEVELS, meanError, MEASURES, valueOf } from './trials.ts';

const PROJECTED = ['fertility', 'women', 'men'] as const;
const BOUNDS = [
  { p: 0.1, label: 'lower 80% bound', ending: '80l' },
  { p: 0.5, label: 'median', ending: '' },
  { p: 0.9, label: 'upper 80% bound', ending: '80u' },
];
const SHOWN = ['Norway', 'Italy', 'Republic of Korea', 'United States of America', 'India', 'Niger'];
const YEARS = [2050, 2100];

function fileOf(measure: (typeof PROJECTED)[number], ending: string): string {
  return annualFile(`${STEMS[measure]}proj${ending || (measure === 'fertility' ? 'Med' : '')}`);
}

export const besideTheUn: Section = {
  title: "Pooled forecasts for 2050 and 2100 beside the UN's",
  evidence: 'TUNED',
  reason:
    "Both start from the UN's estimates, and the slowing of gains above a life expectancy of 85 was chosen with the UN's medians in view. Neither forecast is the truth, so the rows are only shown.",
  note: 'From the history up to 2023, with the shipped coefficients.',
  needs: [
    ...COUNTRY_FILES,
    ...PROJECTED.flatMap((measure) => BOUNDS.map(({ ending }) => fileOf(measure, ending))),
  ],
  figures(read) {
    const countries = readCountries(read);
    return PROJECTED.flatMap((measure) => {
      const all = countries.map((country) => ({
        ...country,
        forecast: forecastOf(country, measure, POOLED),
      }));
      const tables = BOUNDS.map(({ ending }) => tableOf(read, fileOf(measure, ending)));
      const groups = [
        { place: `mean of ${all.length} countries`, members: all },
        ...SHOWN.map((place) => ({ place, members: all.filter(({ name }) => name === place) })),
      ];
      return groups.flatMap(({ place, members }) =>
        YEARS.flatMap((year) =>
          BOUNDS.map(({ p, label }, bound) => ({
            name: `${MEASURES[measure]}, ${place}, ${year}: ${label}`,
            published: mean(members.map(({ code }) => tables[bound](code, year))),
            ours: mean(members.map(({ forecast }) => valueOf(forecast, measure, p, year))),
            featured: members === all,
            digits: 2,
          })),
        ),
      );
    });
  },
};

export const pandemic: Section = {
  title: 'Pooled forecasts from a pandemic year',
  evidence: 'TUNED',
  reason: 'The coefficients end in 2019, but the model is told which years the pandemic had.',
  note: `Life expectancy in ${ESTIMATES.toYear} in the UN's 81 countries. Beside each error stands that of expecting no change, which it must not exceed.`,
  needs: COUNTRY_FILES,
  figures(read) {
    const countries = readCountries(read);
    return [2020, 2021, 2022].flatMap((origin) => {
      const trials = countries.flatMap((country) => {
        const past = knownIn(country, origin);
        const forecast = forecastOf(past, 'men', POOLED);
        return (['men', 'women'] as const).map((measure) => ({
          quantiles: LEVELS.map((p) => valueOf(forecast, measure, p, ESTIMATES.toYear)),
          outcome: country[measure][ESTIMATES.toYear - ESTIMATES.fromYear].value,
          unchanged: past[measure][past[measure].length - 1].value,
        }));
      });
      const error = meanError(`From ${origin}`, trials);
      return [
        ...featured([{ ...error, tolerance: { atMost: error.published } }]),
        ...coverage(`From ${origin}`, trials, { isChecked: false }),
      ];
    });
  },
};
