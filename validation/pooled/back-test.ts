import {
  COUNTRY_FILES,
  type Country,
  inPeriods,
  lastYears,
  type Measure,
  readCountries,
  type Thinning,
  withChance,
} from '../../scripts/refit/countries.ts';
import { roomToImprove } from '../../scripts/refit/fit.ts';
import { LEAST_GAIN } from '../../scripts/refit/minimise.ts';
import { POOLED } from '../../src/engine/models/pooled/index.ts';
import type { Section } from '../suite.ts';
import {
  AT_ORIGINS,
  backTest,
  coverage,
  EVERY_MEASURE,
  featured,
  MEAN_MIGRATION,
  meanError,
  meanMigration,
  MEASURES,
} from './trials.ts';

const MOST_ERROR: Partial<Record<Measure, number>> = { fertility: 0.33, women: 2.1, men: 2.25 };
const FORM_WAS_CHOSEN =
  "The coefficients saw nothing after each origin, but the model's form, its constants and the bounds of the fit were chosen with these countries' whole history in view.";

export const unBackTest: Section = {
  title: "Pooled forecasts of the UN's 81 countries",
  evidence: 'TUNED',
  reason: FORM_WAS_CHOSEN,
  note: "From 1980, 1990 and 2000, for each of the next 20 years up to 2019, against the estimates of World Population Prospects 2024. Beside each error stands that of expecting no change. A country's size is that of 2024.",
  needs: COUNTRY_FILES,
  figures(read) {
    const countries = readCountries(read);
    return featured([
      ...EVERY_MEASURE.flatMap((measure) => {
        const trials = backTest(countries, measure);
        return [
          meanError(MEASURES[measure], trials, MOST_ERROR[measure]),
          ...coverage(MEASURES[measure], trials),
        ];
      }),
      ...coverage(MEAN_MIGRATION, meanMigration(countries)),
    ]);
  },
};

const RICH_LIFE_EXPECTANCY = 75;

export const longLived: Section = {
  title: 'Pooled forecasts of long-lived countries',
  evidence: 'TUNED',
  reason: 'It is a part of the same back-test. No target was set for it.',
  note: `The countries whose women lived ${RICH_LIFE_EXPECTANCY} years or more at the origin. Coverage above the stated level means that the intervals are wider than these countries needed.`,
  needs: COUNTRY_FILES,
  figures(read) {
    const countries = readCountries(read);
    const only = ({ women }: Country): boolean => women[women.length - 1].value >= RICH_LIFE_EXPECTANCY;
    return featured([
      ...EVERY_MEASURE.flatMap((measure) => {
        const trials = backTest(countries, measure, { only });
        return [
          meanError(MEASURES[measure], trials),
          ...coverage(MEASURES[measure], trials, { isChecked: false }),
        ];
      }),
      ...coverage(MEAN_MIGRATION, meanMigration(countries, { only }), { isChecked: false }),
    ]);
  },
};

const THINNINGS: Record<string, Thinning> = {
  'one year': lastYears(1),
  'four years': lastYears(4),
  'three-year periods': inPeriods(3),
  'five-year periods': inPeriods(5),
  'ten-year periods': inPeriods(10),
  'one five-year period': (history, ...rest) => inPeriods(5)(history, ...rest).slice(-1),
  'every tenth year': (history) => history.filter(({ toYear }) => toYear % 10 === 0),
  'three of the last five years left out': (history) => history.toSpliced(-4, 3),
  'the chance of 200,000 people': withChance(200_000),
  'the chance of 10,000 people': withChance(10_000),
};

const nothingKnown: Thinning = (history) =>
  history.slice(-1).map((one) => ({ ...one, value: 0, residents: undefined }));

export const poorHistories: Section = {
  title: 'Pooled forecasts from poor histories',
  evidence: 'TUNED',
  reason: `${FORM_WAS_CHOSEN} Four such kinds of history are part of the fit, and the width for no history was set to meet its rows.`,
  note: 'The same back-test, with each history cut short, averaged, thinned or given the random variation of a small place. The outcomes stay those of the whole country.',
  needs: COUNTRY_FILES,
  figures(read) {
    const countries = readCountries(read);
    return [
      ...Object.entries(THINNINGS).flatMap(([kind, thinning]) =>
        EVERY_MEASURE.flatMap((measure) =>
          coverage(`${MEASURES[measure]}, from ${kind}`, backTest(countries, measure, { thinning })),
        ),
      ),
      ...coverage(
        `${MEASURES.migration}, from no history`,
        backTest(countries, 'migration', { thinning: nothingKnown }),
      ),
    ];
  },
};

export const fittedCoefficients: Section = {
  title: 'The pooled coefficients are the fitted ones',
  evidence: 'SELF_CHECK',
  reason:
    'One more round of `npm run refit`, started from the stored coefficients on the data up to their year, must gain less than twice the amount at which the fit stops. It notices coefficients that were edited, fitted to other years or left behind by a change of the model.',
  needs: COUNTRY_FILES,
  figures(read) {
    const countries = readCountries(read);
    return [...AT_ORIGINS, POOLED].map((coefficients) => ({
      name: `Fall of the mean loss in millionths, data to ${coefficients.lastYear}`,
      published: 0,
      ours: 1e6 * roomToImprove(countries, coefficients),
      tolerance: { atMost: 1e6 * 2 * LEAST_GAIN },
      digits: 0,
    }));
  },
};
