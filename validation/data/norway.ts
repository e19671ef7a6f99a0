import { sumAges, sumOverSexes, yearsFromTo } from '../../src/engine/core/index.ts';
import type { Projection } from '../../src/engine/population/index.ts';
import { type Assumptions, project } from '../../src/engine/projection/index.ts';
import type { Figure, Section } from '../suite.ts';
import { imported, type Read } from './imported.ts';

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
  evidence: 'SELF_CHECK',
  reason:
    'Migration is the residual of the observed stocks, and the death rates are derived from the deaths compared. So this shows that the files are read and prepared consistently, not that anything was foreseen.',
  note: "Projected from the files of the Human Mortality and Human Fertility Databases alone, with each year's observed rates.",
  needs: [...INPUTS, DEATHS],
  async figures(read) {
    const assumptions = await observedAssumptions(read);
    const projection = project(assumptions);
    // The file's stocks are for 1 January.
    const counted = (fromAge = 0, toAge = 120) => total(read(POPULATION), [END_YEAR + 1], fromAge, toAge);
    return [
      ...GROUPS.map(([group, fromAge, toAge]) => ({
        name: `Population at the end of 2020, ${group}`,
        published: counted(fromAge, toAge),
        ours: people(projection, fromAge, toAge),
        tolerance: TOLERANCE,
      })),
      allDeaths('Deaths, each year from its own stock and rates', read, (year) =>
        project(singleYear(assumptions, year)),
      ),
      {
        name: 'Population at the end of 2020, without migration',
        published: counted(),
        ours: people(project({ ...assumptions, migration: null })),
      },
    ];
  },
};

export const norwegianDeaths: Section = {
  title: "Norway's deaths in one projection from 2000",
  evidence: 'NOT_MET',
  reason:
    "The `DESTATIS` step takes half of a year's mortality from the year before, so the projection has about 1% too many deaths while rates fall by 2% a year.",
  needs: [...INPUTS, DEATHS],
  async figures(read) {
    const projection = project(await observedAssumptions(read));
    return [allDeaths('Deaths in 2001-2020', read, () => projection)];
  },
};

async function observedAssumptions(read: Read): Promise<Assumptions> {
  const data = await imported(read, INPUTS);
  return {
    data,
    baseYear: BASE_YEAR,
    endYear: END_YEAR,
    method: 'DESTATIS',
    adjustments: [],
    mortality: { spec: {}, data },
    fertility: { spec: {}, data },
    migration: { spec: { observed: true }, data },
  };
}

function allDeaths(name: string, read: Read, projectionFor: (year: number) => Projection): Figure {
  const years = yearsFromTo(BASE_YEAR + 1, END_YEAR);
  return {
    name,
    published: total(read(DEATHS), years, 0, 120),
    ours: years.reduce((sum, year) => sum + deaths(projectionFor(year), year), 0),
    tolerance: TOLERANCE,
  };
}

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
