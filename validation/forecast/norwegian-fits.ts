import { SEXES, sumAges } from '../../src/engine/core/index.ts';
import { observedFertility } from '../../src/engine/data/index.ts';
import { fertilitySchedule, fitMortality } from '../../src/engine/models/index.ts';
import type { Section } from '../suite.ts';
import { datasetOf, NORWAY } from './files.ts';

const FERTILITY = 'hfd/NORasfrRR.txt';
const LAST_YEAR = 2022;
const FIRST_YEARS = [1950, 1960, 1970, 1980];
const LENGTHS = [20, 25, 30, 35];

export const norwegianFits: Section = {
  title: 'Lee-Carter fits on awkward Norwegian histories',
  evidence: 'SELF_CHECK',
  reason:
    'A model must start where its own data end, and take any ordinary window. That says nothing about what it foresees.',
  note: "Norway's births moved from young mothers to older ones, and its men's mortality rose at some ages while it fell at others. The files are those of the Human Mortality and Human Fertility Databases.",
  needs: [...NORWAY, FERTILITY],
  async figures(read) {
    const data = await datasetOf([...NORWAY, FERTILITY], read);
    const spec = { leeCarter: { fromYear: 1967, toYear: LAST_YEAR } };
    const { rates } = fertilitySchedule({ spec, data }, LAST_YEAR).at(LAST_YEAR);
    const observed = observedFertility(data, LAST_YEAR).value;
    const windows = FIRST_YEARS.flatMap((fromYear) =>
      LENGTHS.map((length) => ({ fromYear, toYear: fromYear + length })),
    );
    const fits = windows.map((window) => fitMortality(data, window, { match: 'LIFE_EXPECTANCY' }));
    return [
      {
        name: 'Fitted fertility in 2022',
        published: sumAges(observed),
        ours: sumAges(rates),
        tolerance: { relative: 1e-9 },
        digits: 4,
      },
      {
        name: 'The same, of mothers aged 16-23',
        published: sumAges(observed, 16, 23),
        ours: sumAges(rates, 16, 23),
        tolerance: { relative: 1e-9 },
        digits: 4,
      },
      {
        name: 'Windows whose k is matched to life expectancy',
        published: windows.length,
        ours: fits.filter((fit) => SEXES.every((sex) => fit[sex].k.every(Number.isFinite))).length,
        tolerance: { absolute: 0 },
        digits: 0,
      },
    ];
  },
};
