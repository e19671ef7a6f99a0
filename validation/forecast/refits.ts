import { lifeExpectancy } from '../../src/engine/core/life-table.ts';
import { SEX_KEY } from '../../src/engine/core/sexes.ts';
import { yearsFromTo } from '../../src/engine/core/years.ts';
import { deathRates } from '../../src/engine/data/death-rates.ts';
import { observedMortality } from '../../src/engine/data/observed-mortality.ts';
import { fertilityProcess } from '../../src/engine/models/fertility/fertility-process.ts';
import { fitMigration } from '../../src/engine/models/migration/migration-noise.ts';
import { fitMortality } from '../../src/engine/models/mortality/fit-lee-carter.ts';
import { mortalitySchedule } from '../../src/engine/models/mortality/mortality.ts';
import { builtInAssumptions } from '../../src/store/built-in/catalogue.ts';
import { SEX_NAMES } from '../germany/built-in.ts';
import type { Figure, Section } from '../suite.ts';
import { datasetOf, NORWAY, WEST_GERMANY } from './files.ts';
import { largestGap } from './largest-gap.ts';

const FERTILITY = 'hfd/asfrRR_all_countries.txt';
const MIGRATION = 'destatis/12711-0006_2000-2021.csv';
const COMPARED_AGES = 91;

export const paperRefit: Section = {
  title: "The paper's Lee-Carter model, fitted again",
  note: "Against table 2.1 of Myšičková (2007), at ages 0-90, from a fit to the Human Mortality Database's West Germany, 1956-2004, ages 0-110. The paper's sigmas are near our variances up to age 100, not our standard deviations. Above that age a handful of deaths decide, and the result depends on how empty cells are filled.",
  needs: WEST_GERMANY,
  figures: async (read) => {
    const data = await datasetOf(WEST_GERMANY, read);
    const [fit, upTo100] = [110, 100].map((maxAge) =>
      fitMortality(data, { fromYear: 1956, toYear: 2004 }, { maxAge }),
    );
    const { leeCarterParameters: paper, uncertainty } =
      builtInAssumptions('de2004-stochastic').mortality.spec;
    return SEX_NAMES.flatMap(([sex, who]): Figure[] => {
      const key = SEX_KEY[sex];
      const gap = (term: 'a' | 'b'): number =>
        largestGap(fit[sex][term].slice(0, COMPARED_AGES), paper?.[term][key].slice(0, COMPARED_AGES) ?? []);
      const sigma = uncertainty?.sigma?.[key] ?? NaN;
      return [
        { name: `a, ${who}: largest gap`, published: 0, ours: gap('a'), tolerance: { absolute: 0.03 } },
        { name: `b, ${who}: largest gap`, published: 0, ours: gap('b'), tolerance: { absolute: 0.001 } },
        { name: `Drift, ${who}`, published: paper?.drift[key] ?? NaN, ours: fit[sex].drift, digits: 2 },
        ...Object.entries({
          'standard deviation up to age 110': fit[sex].sigma,
          'standard deviation up to age 100': upTo100[sex].sigma,
          'variance up to age 100': upTo100[sex].sigma ** 2,
        }).map(([name, ours]) => ({
          name: `Sigma beside our ${name}, ${who}`,
          published: sigma,
          ours,
          digits: 2,
        })),
      ];
    });
  },
};

export const builtInRefit: Section = {
  title: '`de16-stochastic`: its coefficients, fitted again',
  note: 'The built-in figures, which are rounded, beside a fresh fit: mortality of West Germany in 1971-2015 (Human Mortality Database), its fertility in 1956-2017 (Human Fertility Database), and net migration of Germany in 2000-2021 (Destatis, GENESIS 12711-0006). This shows where they come from, not that they are right.',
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
        {
          name: `b, ${who}: largest gap`,
          published: 0,
          ours: largestGap(deaths[sex].b, kept?.b?.[SEX_KEY[sex]] ?? []),
          tolerance: { absolute: 1e-6 },
        },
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

const NORWEGIAN_FITS = {
  SVD: {},
  'SVD with k matched to deaths': { match: 'DEATHS' },
  'SVD from observed rates': { jumpOff: 'OBSERVED' },
  Poisson: { estimator: 'POISSON' },
} as const;

export const zeroRates: Section = {
  title: "A fit on Norway's zero rates",
  note: "Human Mortality Database, 1980-2023, ages 0-100. The first row counts the cells without deaths beside the cells that the SVD filled. The others set the observed life expectancy of 2023 beside the fitted one. Least squares weighs a child's noisy rate like any other, so its k misses that year's level, and the product warns of it. That row is only shown; the likelihood and the two remedies are checked.",
  needs: NORWAY,
  figures: async (read) => {
    const data = await datasetOf(NORWAY, read);
    const leeCarter = { fromYear: 1980, toYear: 2023 };
    const svd = fitMortality(data, leeCarter);
    const zeros = SEX_NAMES.flatMap(([sex]) =>
      yearsFromTo(1980, 2023).flatMap((year) => [...deathRates(data, year, sex).rates.subarray(0, 101)]),
    ).filter((rate) => rate === 0);
    const fitted = Object.entries(NORWEGIAN_FITS).flatMap(([name, leeCarterOptions]) => {
      const rates = mortalitySchedule({ data, spec: { leeCarter, leeCarterOptions } }, 2023).at(2023);
      return SEX_NAMES.map(([sex, who]) => ({
        name: `${name}, ${who}`,
        published: lifeExpectancy(observedMortality(data, 2023).value[sex], sex),
        ours: lifeExpectancy(rates[sex], sex),
        tolerance: name === 'SVD' ? undefined : { absolute: 0.5 },
      }));
    });
    return [
      {
        name: 'Cells',
        published: zeros.length || NaN,
        ours: svd.MALE.filledCells + svd.FEMALE.filledCells,
        tolerance: { absolute: 0 },
        digits: 0,
      },
      ...fitted,
    ];
  },
};
