import {
  ageVector,
  type AgeVector,
  asNetMigration,
  bySex,
  type BySex,
  invalidInput,
  type MaleFemale,
  type Migration,
  mixVectors,
  pathValue,
  type Sex,
  SEX_KEY,
  sortedByYear,
  totalOf,
} from '../../core/index.ts';
import { STANDARD_FLOWS } from '../../data/index.ts';
import { checkByAge } from '../common/index.ts';
import { autoregressiveSampler } from './migration-noise.ts';
import {
  type MigrationRateModel,
  NET_FLOWS,
  NET_TOTAL_FIELDS,
  netTotals,
  type NetTotalSpec,
  totalOfSexes,
  withTotal,
} from './net-total.ts';

/** One year's net migrants by single age on 31 December, from 0. Later ages are zero. */
export interface NetByAge extends MaleFemale<readonly number[]> {
  readonly year: number;
}

export interface NetByAgeSpec extends NetTotalSpec {
  readonly netByAge: readonly NetByAge[];
}

/** Net migrants by age and sex, linear between the given years and flat outside them. */
export const NET_BY_AGE: MigrationRateModel<NetByAgeSpec> = {
  name: 'net migration by age',
  fields: {
    ...NET_TOTAL_FIELDS,
    netByAge: {
      choosesModel: true,
      // An inherited total would silently change the numbers that were given.
      displaces: ['net', 'netBySex'],
      check(tables, name) {
        if (tables.length === 0) throw invalidInput([name], `${name} needs at least one year.`);
        const sorted = sortedByYear(name, tables);
        tables.forEach((table, index) =>
          Object.values(SEX_KEY).forEach((key) => checkByAge([name, index, key], table[key], NET_FLOWS)),
        );
        return sorted.map(({ year, male, female }) => ({ year, male, female }));
      },
    },
  },
  fit(spec) {
    const tables = spec.netByAge.map((table) =>
      bySex((sex) => ageVector((age) => table[SEX_KEY[sex]][age] ?? 0)),
    );
    const positions = spec.netByAge.map(({ year }, value) => ({ year, value }));
    const given = (year: number): BySex<AgeVector> => {
      const position = pathValue(positions, year);
      const [before, after] = [tables[Math.floor(position)], tables[Math.ceil(position)]];
      return bySex((sex) => mixVectors(before[sex], after[sex], position % 1));
    };
    const totals = netTotals(spec);
    return {
      at: (year) =>
        asNetMigration(
          totals.reduce(
            (net, { sexes, path }) => withTotal(net, sexes, pathValue(path, year), shapeOf(net, sexes)),
            given(year),
          ),
        ),
      pattern: () => spreadingFlows(given(spec.netByAge[0].year)),
      warnings: [],
    };
  },
  // The few cells that lose are no pattern for a large loss, so a shock is spread like any other change of the total.
  sampler: (spec, setting) => autoregressiveSampler(spec, setting, true),
};

/** What spreads a change of the total: the cells that gain, or else those that lose, or else the standard profile. */
function shapeOf(net: BySex<AgeVector>, sexes: readonly Sex[]): BySex<AgeVector> {
  const { immigration: gains, emigration: losses } = asNetMigration(net);
  return [gains, losses].find((flow) => totalOfSexes(flow, sexes) > 0) ?? STANDARD_FLOWS.immigration;
}

function spreadingFlows(net: BySex<AgeVector>): Migration {
  const flows = asNetMigration(net);
  return totalOf(flows.immigration) + totalOf(flows.emigration) > 0 ? flows : STANDARD_FLOWS;
}
