import { sumAges } from '../../src/engine/core/ages.ts';
import { sumOverSexes } from '../../src/engine/core/sexes.ts';
import { yearsFromTo } from '../../src/engine/core/years.ts';
import type { Projection } from '../../src/engine/population/projection.ts';
import type { Assumptions } from '../../src/engine/projection/assumptions.ts';
import { project } from '../../src/engine/projection/project.ts';
import type { Section } from '../suite.ts';
import { imported } from './imported.ts';

const POPULATION = 'hmd/NOR/Population.txt';
const INPUTS = [POPULATION, 'hmd/NOR/Mx_1x1.txt', 'hfd/NORasfrRR.txt'];
const DEATHS = 'hmd/NOR/Deaths_1x1.txt';
const [BASE_YEAR, END_YEAR] = [2000, 2020];
const TOLERANCE = { relative: 0.005 };
const GROUPS = [
  ['in all', 0, 120],
  ['aged 0-19', 0, 19],
  ['aged 20-66', 20, 66],
  ['aged 67 and over', 67, 120],
] as const;

export const norway: Section = {
  title: 'Norway from 2000 to 2020',
  note: "Projected from the files of the Human Mortality and Human Fertility Databases alone, with each year's observed rates and residual migration. The residual is derived from the observed stocks, so the population shows that the files are read and prepared consistently, not that anything was foreseen. The deaths are an independent check: their file is no input. The `DESTATIS` step takes half of a year's mortality from the year before, so the projection has about 1% too many deaths while rates fall by 2% a year.",
  needs: [...INPUTS, DEATHS],
  async figures(read) {
    const data = await imported(read, INPUTS);
    const assumptions: Assumptions = {
      data,
      baseYear: BASE_YEAR,
      endYear: END_YEAR,
      method: 'DESTATIS',
      adjustments: [],
      mortality: { spec: {}, data },
      fertility: { spec: {}, data },
      migration: { spec: { observed: true }, data },
    };
    const projection = project(assumptions);
    // The file's stocks are for 1 January.
    const counted = (fromAge = 0, toAge = 120) => total(read(POPULATION), [END_YEAR + 1], fromAge, toAge);
    const years = yearsFromTo(BASE_YEAR + 1, END_YEAR);
    const overYears = (count: (year: number) => number) => years.reduce((sum, year) => sum + count(year), 0);
    const died = total(read(DEATHS), years, 0, 120);
    return [
      ...GROUPS.map(([group, fromAge, toAge]) => ({
        name: `Population at the end of 2020, ${group}`,
        published: counted(fromAge, toAge),
        ours: people(projection, fromAge, toAge),
        tolerance: TOLERANCE,
      })),
      {
        name: "Deaths in 2001-2020, each year from its own opening stock and its own year's rates",
        published: died,
        ours: overYears((year) => deaths(project(singleYear(assumptions, year)), year)),
        tolerance: TOLERANCE,
      },
      { name: 'Deaths in 2001-2020', published: died, ours: overYears((year) => deaths(projection, year)) },
      {
        name: 'Population at the end of 2020, without migration',
        published: counted(),
        ours: people(project({ ...assumptions, migration: null })),
      },
    ];
  },
};

function singleYear(assumptions: Assumptions, year: number): Assumptions {
  const mortality = { spec: { jumpOffYear: year }, data: assumptions.data };
  return { ...assumptions, baseYear: year - 1, endYear: year, mortality };
}

function deaths(projection: Projection, year: number): number {
  return sumOverSexes(null, (sex) => projection.flow('deaths', year, sex));
}

function people(projection: Projection, fromAge?: number, toAge?: number): number {
  return sumOverSexes(null, (sex) => sumAges(projection.population(END_YEAR)[sex], fromAge, toAge));
}

/** Sums the file's column Total, without the importer. */
function total(file: Buffer, years: readonly number[], fromAge: number, toAge: number): number {
  return [...file.toString().matchAll(/^ +(\d{4}) +(\d+)\+? .* ([\d.]+)\r?$/gm)]
    .map((cells) => cells.slice(1).map(Number))
    .filter(([year, age]) => years.includes(year) && age >= fromAge && age <= toAge)
    .reduce((sum, [, , count]) => sum + count, 0);
}
