import { type BacktestModel, planBacktest, scoresOf, type Scores } from '../../src/engine/analysis/index.ts';
import { type BySex, bySex, SEXES, withoutPause } from '../../src/engine/core/index.ts';
import type { ObservedData } from '../../src/engine/data/index.ts';
import { POOLED } from '../../src/engine/models/index.ts';
import { SEX_NAMES } from '../germany/built-in.ts';
import type { Figure, Section } from '../suite.ts';
import { AUSTRALIA, datasetOf, NORWAY, WEST_GERMANY } from './files.ts';

const COUNTRIES = [AUSTRALIA, NORWAY, WEST_GERMANY];
const ORIGINS = [1975, 1980, 1985, 1990, 1995, 2000, 2005, 2010];
const SINCE_1950 = { fromYear: 1950, toYear: 2019 };
/** Fewer for a model that is only shown, because one that the kernel cannot run is slow. */
const PATHS = { checked: 1000, shown: 200 };
/** Of each sex: 185 for Australia and for Norway, and 165 for West Germany, whose file ends in 2015. */
const FORECASTS = 535;

const method = (paths: number): string =>
  `Life expectancy at birth in Australia, Norway and West Germany, forecast from 1975, 1980 ... 2010 up to 30 years ahead and no later than 2019: ${FORECASTS} forecasts for each sex, through \`forecastBacktest\` on ${paths} paths at each origin. They overlap, and the three countries improved alike, so they are far fewer independent tests.`;

type Read = (path: string) => Buffer;
type Model = Omit<BacktestModel, 'label'>;

/** Preparing Norway's population and its earlier century at every origin takes seconds, and no model here needs them. */
function since1950(data: ObservedData): ObservedData {
  return {
    ...data,
    tables: data.tables.filter(
      ({ year, measure }) => year >= SINCE_1950.fromYear && measure !== 'POPULATION',
    ),
  };
}

async function pooledScores(read: Read, model: Model, paths: number): Promise<BySex<Scores>> {
  const datasets = await Promise.all(COUNTRIES.map((files) => datasetOf(files, read)));
  const results = datasets.map((data, index) =>
    withoutPause(
      planBacktest(since1950(data), {
        indicator: { kind: 'LIFE_EXPECTANCY' },
        models: [{ label: 'The model', ...model }],
        origins: ORIGINS,
        horizon: 30,
        toYear: SINCE_1950.toYear,
        levels: [0.8, 0.95],
        paths,
        seed: 10_000 * index,
      }).run(SEXES),
    ),
  );
  return bySex((sex) => {
    const trials = results.flatMap((ofCountry) => ofCountry[SEXES.indexOf(sex)].models[0].byOrigin);
    const forecasts = trials.flatMap((trial) => trial.forecasts);
    if (forecasts.length === FORECASTS) return scoresOf(forecasts);
    throw new Error(
      `There are ${forecasts.length} forecasts. ${trials.find(({ failure }) => failure)?.failure ?? ''}`,
    );
  });
}

const MEASURES = {
  error: { name: 'mean absolute error, years', digits: 2, of: (scores: Scores) => scores.meanAbsoluteError },
  in80: {
    name: 'in the 80% interval, %',
    digits: 0,
    of: (scores: Scores) => 100 * (scores.intervals?.[0].coverage ?? NaN),
  },
  in95: {
    name: 'in the 95% interval, %',
    digits: 0,
    of: (scores: Scores) => 100 * (scores.intervals?.[1].coverage ?? NaN),
  },
  width: {
    name: 'width of the 95% interval, years',
    digits: 1,
    of: (scores: Scores) => scores.intervals?.[1].meanWidth ?? NaN,
  },
};

type Expected = Partial<Record<keyof typeof MEASURES, Pick<Figure, 'published' | 'tolerance'>>>;

function backTest(
  section: Pick<Section, 'title' | 'evidence' | 'reason'>,
  model: Model,
  expected: BySex<Expected>,
  paths = PATHS.checked,
): Section {
  return {
    ...section,
    note: method(paths),
    needs: COUNTRIES.flat(),
    async figures(read) {
      const scores = await pooledScores(read, model, paths);
      const figures: Figure[] = [];
      for (const [sex, who] of SEX_NAMES) {
        for (const [key, { name, digits, of }] of Object.entries(MEASURES)) {
          const against = expected[sex][key as keyof Expected];
          if (against)
            figures.push({
              name: `${who}: ${name}`,
              ours: of(scores[sex]),
              digits,
              featured: true,
              ...against,
            });
        }
      }
      return figures;
    },
  };
}

/** What `automatic` must reach. `published` is the target itself, or an interval's nominal level. */
function targets(error: number, width: number): Expected {
  return {
    error: { published: error, tolerance: { atMost: error } },
    in80: { published: 80, tolerance: { atLeast: 70 } },
    in95: { published: 95, tolerance: { atLeast: 90 } },
    width: { published: width, tolerance: { atMost: width } },
  };
}

const TARGETS = { MALE: targets(1, 7.5), FEMALE: targets(0.65, 6) };

/** The port closes its life tables in its own way, and both sides draw their paths at random. */
function ported(error: number, in80: number, in95: number): Expected {
  return {
    error: { published: error, tolerance: { absolute: 0.05 } },
    in80: { published: in80, tolerance: { absolute: 3 } },
    in95: { published: in95, tolerance: { absolute: 3 } },
  };
}

const USUAL_WINDOW = 20;

/** Any further model, beside the targets of `automatic` but not held to them. */
function shownBeside(name: string, mortality: Model['mortality']): Section {
  const shown = (own: Expected): Expected =>
    Object.fromEntries(Object.entries(own).map(([key, { published }]) => [key, { published }]));
  const reason =
    'Each forecast reads only the years up to its origin. The figures are only shown, beside the targets of the automatic model.';
  return backTest(
    {
      title: `Back-test in three countries: ${name} on the last ${USUAL_WINDOW} years`,
      evidence: 'INDEPENDENT',
      reason,
    },
    { mortality, historyYears: USUAL_WINDOW },
    bySex((sex) => shown(TARGETS[sex])),
    PATHS.shown,
  );
}

export const backTests = [
  backTest(
    {
      title: 'Back-test in three countries: the automatic model',
      evidence: 'TUNED',
      reason: `It has hindsight. Each forecast reads only its country's years up to the origin, but the shipped coefficients were fitted to many countries up to ${POOLED.lastYear}, and the model's form and these targets were chosen with such results in view.`,
    },
    { mortality: { automatic: {} } },
    TARGETS,
  ),
  backTest(
    {
      title: 'Back-test in three countries: Lee-Carter since 1950',
      evidence: 'INDEPENDENT',
      reason:
        "A separate port of the model gave these figures, so agreement checks the back-test itself. It does not vouch for the model: men's mortality fell faster than it had before, and their life expectancy mostly lay outside even the 95% interval.",
    },
    { mortality: { leeCarter: SINCE_1950 } },
    { MALE: ported(2.83, 5, 11), FEMALE: ported(0.73, 88, 94) },
  ),
  shownBeside('Li-Lee', { liLee: SINCE_1950 }),
  shownBeside('Cairns-Blake-Dowd', { cairnsBlakeDowd: SINCE_1950 }),
  shownBeside('age-period-cohort', { agePeriodCohort: SINCE_1950 }),
];
