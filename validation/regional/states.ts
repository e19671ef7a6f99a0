import { backtest } from '../../src/engine/analysis/index.ts';
import { dot, lifeExpectancy, mean, SEXES, sum, sumAges } from '../../src/engine/core/index.ts';
import { type ObservedData, tablesByZone } from '../../src/engine/data/index.ts';
import { movesOf } from '../../src/engine/indicators/index.ts';
import { requireRegionalPart, zoneFactors } from '../../src/engine/methods/index.ts';
import { totalPopulation } from '../../src/engine/population/index.ts';
import { breakdown, builtInAssumptions, project, type Projection } from '../../src/index.ts';
import { imported } from '../data/imported.ts';
import type { Section } from '../suite.ts';

const FILES = {
  stocks: 'destatis/12411-0013_laender_2015-2021.csv',
  births: 'destatis/12612-0100_laender_births.csv',
  moves: 'destatis/12711-0022_origin_destination_2000-2021.csv',
  districts: 'destatis/kreise_2024.xlsx',
  lifeTables: 'destatis/tafel-18-20.xlsx',
};
const WITH_EVENTS = [FILES.stocks, FILES.births, FILES.moves];
const OPEN_AGE = 90;

/** Germany follows the official projection that starts in 2018, so nothing later is known of it either. */
function from2018(data: ObservedData): Projection {
  const regionalHistory = { fromYear: 2016, toYear: 2018 };
  return project({
    ...builtInAssumptions('de14-G2-L2-W2'),
    data,
    endYear: 2021,
    byZone: true,
    regionalHistory,
  });
}

/** The errors in 2021 if each state keeps its share of each sex and age, computed from the tables alone. */
function constantShares(data: ObservedData, germany: Projection): { totals: number; misplaced: number } {
  const cellsOf = (year: number): number[][] =>
    [...tablesByZone(data, 'POPULATION', year).values()].map((tables) =>
      SEXES.flatMap((sex) => [...(tables.find((table) => table.sex === sex)?.values ?? [])]),
    );
  const [start, observed] = [cellsOf(2018), cellsOf(2021)];
  const whole = SEXES.map((sex) => germany.population(2021)[sex]).flatMap((people) => [
    ...people.subarray(0, OPEN_AGE),
    sumAges(people, OPEN_AGE),
  ]);
  const errors = start.map((own, state) =>
    own.map(
      (count, cell) => (count * whole[cell]) / sum(start.map((other) => other[cell])) - observed[state][cell],
    ),
  );
  return {
    totals: 100 * mean(errors.map((own, state) => Math.abs(sum(own)) / sum(observed[state]))),
    misplaced: (100 * sum(errors.flat().map(Math.abs))) / sum(observed.flat()),
  };
}

export const statesBacktest: Section = {
  title: "Germany's states from 2018, against 2021",
  evidence: 'INDEPENDENT',
  reason:
    'The states are fitted to the changes of 2016-2018, and Germany follows `de14-G2-L2-W2`. Nothing later is read.',
  note: "The published column has the errors of constant shares of the same projection of Germany. A state's total may be off by 1.2% on average. Misplaced people are the absolute errors by state, sex and single age, in per cent of all people. They include Germany's own error.",
  needs: WITH_EVENTS,
  async figures(read) {
    const cases = { 'stocks alone': [FILES.stocks], 'with births and moves': WITH_EVENTS };
    const figures = [];
    for (const [name, files] of Object.entries(cases)) {
      const data = await imported(read, files);
      const projection = from2018(data);
      const errors = (options: object) => backtest(projection, data, { fromYear: 2021, ...options }).overall;
      const plain = constantShares(data, projection);
      const shown = { digits: 2, featured: true };
      figures.push(
        {
          name: `Mean error of a state's total in per cent, ${name}`,
          published: plain.totals,
          ours: errors({ openAge: 0 }).mape ?? NaN,
          tolerance: { atMost: 1.2 },
          ...shown,
        },
        {
          name: `Misplaced people in per cent, ${name}`,
          published: plain.misplaced,
          ours: errors({ bySex: true, groupWidth: 1, openAge: OPEN_AGE }).weightedMape ?? NaN,
          tolerance: { atMost: plain.misplaced },
          ...shown,
        },
      );
    }
    return figures;
  },
};

/** How far the values lie from their mean, as a vector of length 1, and their standard deviation. */
function spreadOf(values: readonly number[]): { direction: number[]; deviation: number } {
  const gaps = values.map((value) => value - mean(values));
  const length = Math.hypot(...gaps);
  return { direction: gaps.map((gap) => gap / length), deviation: length / Math.sqrt(values.length) };
}

export const impliedRates: Section = {
  title: "What the states' stocks imply for their mortality and fertility",
  evidence: 'INDEPENDENT',
  reason:
    'The projection reads stocks alone. The comparison is with the life tables of 2018/20 and the births of 2016-2018.',
  note: 'These figures are only shown. Stocks tell of mortality from age 75 on, where the states differ less than in middle age.',
  needs: [...WITH_EVENTS, FILES.lifeTables],
  async figures(read) {
    const { read: open, utils } = await import('@e965/xlsx');
    const sheet = open(read(FILES.lifeTables)).Sheets['Lebenserwartung Bundesländer'];
    const rows = utils.sheet_to_json<unknown[]>(sheet, { header: 1 });
    const projection = from2018(await imported(read, [FILES.stocks]));
    const states = breakdown(projection);
    // Men come first on the sheet.
    const official = spreadOf(states.map(({ name }) => Number(rows.find((row) => row[0] === name)?.[2])));
    const implied = spreadOf(
      states.map((state) => lifeExpectancy(state.projection.rates(2019).mortality.MALE, 'MALE')),
    );
    const fertility = (one: Projection): number[] =>
      zoneFactors(requireRegionalPart(one), 'FERTILITY').map(({ value }) => value);
    const [ofInfants, ofBirths] = [projection, from2018(await imported(read, WITH_EVENTS))].map((one) =>
      spreadOf(fertility(one)),
    );
    return [
      {
        name: "Men's life expectancy: correlation over the states",
        published: 1,
        ours: dot(official.direction, implied.direction),
      },
      {
        name: "Men's life expectancy: standard deviation in years",
        published: official.deviation,
        ours: implied.deviation,
      },
      {
        name: 'Fertility factor: correlation over the states',
        published: 1,
        ours: dot(ofInfants.direction, ofBirths.direction),
      },
    ].map((figure) => ({ ...figure, digits: 2, featured: true }));
  },
};

export const zonesAddUp: Section = {
  title: "Germany's districts and moves, as they are read and summed",
  evidence: 'SELF_CHECK',
  reason:
    'The districts must add up to the projection without zones, and the moves must be those of the file.',
  needs: [...WITH_EVENTS, FILES.districts],
  async figures(read) {
    const germany = { ...builtInAssumptions('de16-G2-L2-W2'), data: await imported(read, [FILES.districts]) };
    const districts = breakdown(project({ ...germany, byZone: true }));
    const data = await imported(read, WITH_EVENTS);
    const { male = [], female = [] } = data.moves?.at(-1) ?? {};
    const states = breakdown(from2018(data)).map(({ projection }) => projection);
    const exact = { tolerance: { absolute: 0.001 } };
    return [
      { name: 'Districts', published: 400, ours: districts.length, tolerance: { absolute: 0 }, digits: 0 },
      {
        name: 'Their population in 2070',
        published: totalPopulation(project(germany), 2070),
        ours: sum(districts.map(({ projection }) => totalPopulation(projection, 2070))),
        ...exact,
      },
      {
        name: "Moves between the states in 2021, against the file's total",
        published: 1_064_602,
        ours: sum(male) + sum(female),
        ...exact,
      },
      {
        name: 'Projected moves between them in 2021, net',
        published: 0,
        ours: sum(
          states.map(
            (state) => movesOf(requireRegionalPart(state), 'INTERNAL').net.valueAt(state, 2021) ?? NaN,
          ),
        ),
        scale: 1_000_000,
        ...exact,
      },
    ];
  },
};
