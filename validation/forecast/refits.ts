import { lifeExpectancy, SEX_KEY, yearsFromTo } from '../../src/engine/core/index.ts';
import { deathRates, type ObservedData, observedMortality } from '../../src/engine/data/index.ts';
import {
  fertilityProcess,
  fitMigration,
  fitMortality,
  type LeeCarterOptions,
  mortalitySchedule,
} from '../../src/engine/models/index.ts';
import { builtInAssumptions } from '../../src/store/built-in/catalogue.ts';
import { SEX_NAMES } from '../germany/built-in.ts';
import type { Figure, Section } from '../suite.ts';
import { datasetOf, NORWAY, WEST_GERMANY } from './files.ts';
import { largestGap } from './largest-gap.ts';

const FERTILITY = 'hfd/asfrRR_all_countries.txt';
const MIGRATION = 'destatis/12711-0006_2000-2021.csv';
const COMPARED_AGES = 91;

const PAPER_WINDOW = { fromYear: 1956, toYear: 2004 };
const paperSpec = () => builtInAssumptions('de2004-stochastic').mortality.spec;

export const paperRefit: Section = {
  title: "Myšičková's Lee-Carter model, fitted again",
  evidence: 'INDEPENDENT',
  reason:
    "Her table 2.1, at ages 0-90, beside our own fit to the Human Mortality Database's West Germany, 1956-2004, ages 0-110.",
  needs: WEST_GERMANY,
  figures: async (read) => {
    const fit = fitMortality(await datasetOf(WEST_GERMANY, read), PAPER_WINDOW, { maxAge: 110 });
    const paper = paperSpec().leeCarterParameters;
    return SEX_NAMES.flatMap(([sex, who]): Figure[] => {
      const key = SEX_KEY[sex];
      const gap = (term: 'a' | 'b', tolerance: number): Figure =>
        largestGap(
          `${term}, ${who}`,
          fit[sex][term].slice(0, COMPARED_AGES),
          paper?.[term][key].slice(0, COMPARED_AGES) ?? [],
          tolerance,
        );
      return [
        gap('a', 0.03),
        gap('b', 0.001),
        { name: `Drift, ${who}`, published: paper?.drift[key] ?? NaN, ours: fit[sex].drift, digits: 2 },
      ];
    });
  },
};

export const paperSigmas: Section = {
  title: "Myšičková's sigmas of mortality, fitted again",
  evidence: 'NOT_MET',
  reason:
    'They are near our variances up to age 100, not our standard deviations. Above that age a handful of deaths decide, and the result depends on how empty cells are filled.',
  needs: WEST_GERMANY,
  figures: async (read) => {
    const data = await datasetOf(WEST_GERMANY, read);
    const [upTo110, upTo100] = [110, 100].map((maxAge) => fitMortality(data, PAPER_WINDOW, { maxAge }));
    return SEX_NAMES.flatMap(([sex, who]) =>
      Object.entries({
        'standard deviation up to age 110': upTo110[sex].sigma,
        'standard deviation up to age 100': upTo100[sex].sigma,
        'variance up to age 100': upTo100[sex].sigma ** 2,
      }).map(([name, ours]) => ({
        name: `Our ${name}, ${who}`,
        published: paperSpec().uncertainty?.sigma?.[SEX_KEY[sex]] ?? NaN,
        ours,
        digits: 2,
      })),
    );
  },
};

export const builtInRefit: Section = {
  title: '`de16-stochastic`: its coefficients, fitted again',
  evidence: 'SELF_CHECK',
  reason:
    "The built-in figures are Kohorte's own fits, rounded. This shows where they come from, not that they are right.",
  note: 'Mortality of West Germany in 1971-2015 (Human Mortality Database), its fertility in 1956-2017 (Human Fertility Database), and net migration of Germany in 2000-2021 (Destatis, GENESIS 12711-0006).',
  needs: [...WEST_GERMANY, FERTILITY, MIGRATION],
  figures: async (read) => {
    const { mortality, fertility, migration } = builtInAssumptions('de16-stochastic');
    const births = await datasetOf([FERTILITY], read, { where: [{ column: 'Code', value: 'DEUTW' }] });
    const deaths = fitMortality(await datasetOf(WEST_GERMANY, read), { fromYear: 1971, toYear: 2015 });
    const arma = fertilityProcess({ uncertainty: { window: { fromYear: 1956, toYear: 2017 } } }, births);
    const flows = fitMigration(await datasetOf([MIGRATION], read), { fromYear: 2000, toYear: 2021 });
    const kept = mortality.spec.uncertainty;
    const same = (name: string, published = NaN, ours = NaN): Figure => ({
      name,
      published,
      ours,
      tolerance: { relative: 0.002 },
    });
    return [
      ...SEX_NAMES.flatMap(([sex, who]): Figure[] => [
        largestGap(`b, ${who}`, deaths[sex].b, kept?.b?.[SEX_KEY[sex]] ?? [], 1e-6),
        same(`Sigma of k, ${who}`, kept?.sigma?.[SEX_KEY[sex]], deaths[sex].sigma),
        same(`Drift error, ${who}`, kept?.driftError?.[SEX_KEY[sex]], deaths[sex].driftError),
      ]),
      same('Correlation of the sexes', kept?.correlation, deaths.correlation),
      ...(['phi', 'theta', 'sigma'] as const).map((name) =>
        same(`Fertility, ${name}`, fertility.spec.uncertainty?.[name], arma?.[name]),
      ),
      ...(['phi', 'sigma'] as const).map((name) =>
        same(`Migration, ${name}`, migration?.spec.uncertainty?.[name], flows[name]),
      ),
    ];
  },
};

const NORWEGIAN_WINDOW = { fromYear: 1980, toYear: 2023 };

/** The observed life expectancy of 2023 beside the fitted one. */
function lastYearOfFit(name: string, data: ObservedData, leeCarterOptions: LeeCarterOptions): Figure[] {
  const spec = { leeCarter: NORWEGIAN_WINDOW, leeCarterOptions };
  const rates = mortalitySchedule({ data, spec }, 2023).at(2023);
  return SEX_NAMES.map(([sex, who]) => ({
    name: `${name}, ${who}`,
    published: lifeExpectancy(observedMortality(data, 2023).value[sex], sex),
    ours: lifeExpectancy(rates[sex], sex),
    tolerance: { absolute: 0.5 },
  }));
}

export const zeroRates: Section = {
  title: "Fits on Norway's zero rates",
  evidence: 'SELF_CHECK',
  reason:
    "Each fit's life expectancy of 2023 is set beside that of the data it was fitted to. From observed rates, that is an identity.",
  note: 'Human Mortality Database, 1980-2023, ages 0-100. One row counts the cells without deaths beside the cells that the SVD filled.',
  needs: NORWAY,
  figures: async (read) => {
    const data = await datasetOf(NORWAY, read);
    const svd = fitMortality(data, NORWEGIAN_WINDOW);
    const zeros = SEX_NAMES.flatMap(([sex]) =>
      yearsFromTo(1980, 2023).flatMap((year) => [...deathRates(data, year, sex).rates.subarray(0, 101)]),
    ).filter((rate) => rate === 0);
    return [
      {
        name: 'Cells',
        published: zeros.length || NaN,
        ours: svd.MALE.filledCells + svd.FEMALE.filledCells,
        tolerance: { absolute: 0 },
        digits: 0,
      },
      ...lastYearOfFit('SVD with k matched to deaths', data, { match: 'DEATHS' }),
      ...lastYearOfFit('SVD from observed rates', data, { jumpOff: 'OBSERVED' }),
      ...lastYearOfFit('Poisson', data, { estimator: 'POISSON' }),
    ];
  },
};

export const plainSvd: Section = {
  title: 'The default Lee-Carter fit on Norway, 1980-2023',
  evidence: 'NOT_MET',
  reason:
    "Least squares weighs a child's noisy rate like any other, so its k misses the life expectancy of 2023, and the product warns of it. The Poisson fit, k matched to deaths and a start from observed rates each meet the tolerance.",
  needs: NORWAY,
  figures: async (read) => lastYearOfFit('Life expectancy in 2023', await datasetOf(NORWAY, read), {}),
};
