import {
  type AgeVector,
  type BySex,
  bySex,
  checkedPath,
  type MaleFemale,
  maleFemale,
  MAX_FLOW,
  type Migration,
  type Path,
  pathValue,
  type Range,
  type Sex,
  SEX_KEY,
  SEXES,
  sum,
  sumAges,
  weightedSum,
  within,
} from '../../core/index.ts';
import { type Fields, pathField, type RateModel } from '../common/index.ts';
import { MIGRATION_UNCERTAINTY, type MigrationSampler, type UncertainMigration } from './migration-noise.ts';

/** Arrivals minus departures, for both sexes together or for each. At most one is set. */
export interface NetTotalSpec extends UncertainMigration {
  readonly net?: Path;
  readonly netBySex?: MaleFemale<Path>;
}

export type MigrationRateModel<Spec> = RateModel<Spec, Migration, MigrationSampler>;

export const NET_FLOWS: Range = { min: -MAX_FLOW, max: MAX_FLOW };

export const NET_TOTAL_FIELDS: Fields<NetTotalSpec> = {
  net: { ...pathField(NET_FLOWS), choosesModel: true, displaces: ['netBySex'] },
  netBySex: {
    choosesModel: true,
    displaces: ['net'],
    check: (paths, name) =>
      within([name], () => maleFemale((sex) => checkedPath(SEX_KEY[sex], paths[SEX_KEY[sex]], NET_FLOWS))),
  },
  uncertainty: MIGRATION_UNCERTAINTY,
};

/** One net figure that is to be met, and the sexes that it counts. */
export interface NetTotal {
  readonly sexes: readonly Sex[];
  readonly path: Path;
}

export function netTotals({ net, netBySex }: NetTotalSpec): NetTotal[] {
  if (netBySex) return SEXES.map((sex) => ({ sexes: [sex], path: netBySex[SEX_KEY[sex]] }));
  return net ? [{ sexes: SEXES, path: net }] : [];
}

/** Both sexes' figure together, or undefined if the spec sets none. */
export function netIn(spec: NetTotalSpec, year: number): number | undefined {
  const totals = netTotals(spec);
  return totals.length === 0 ? undefined : sum(totals.map(({ path }) => pathValue(path, year)));
}

export function totalOfSexes(flow: BySex<AgeVector>, sexes: readonly Sex[]): number {
  return sum(sexes.map((sex) => sumAges(flow[sex])));
}

/** Net migrants whose `sexes` sum to `total`. The difference is spread like `shape`. */
export function withTotal(
  net: BySex<AgeVector>,
  sexes: readonly Sex[],
  total: number,
  shape: BySex<AgeVector>,
): BySex<AgeVector> {
  const scale = (total - totalOfSexes(net, sexes)) / totalOfSexes(shape, sexes);
  return bySex((sex) => (sexes.includes(sex) ? weightedSum(net[sex], 1, shape[sex], scale) : net[sex]));
}

/** Paths that sum to `total` in every year. The difference goes to the sexes that gain, or else lose, in proportion. */
export function netBySexSummingTo(total: number, paths: MaleFemale<Path>): MaleFemale<Path> {
  const years = [...new Set([...paths.male, ...paths.female].map(({ year }) => year))].sort((a, b) => a - b);
  const men = years.map((year) => {
    const [male, female] = [pathValue(paths.male, year), pathValue(paths.female, year)];
    const [ofMen, ofWomen] = [male, female].map((net) =>
      Math.max(0, Math.max(male, female) > 0 ? net : -net),
    );
    return male + (total - male - female) * (ofMen + ofWomen > 0 ? ofMen / (ofMen + ofWomen) : 1 / 2);
  });
  return maleFemale((sex) =>
    years.map((year, at) => ({ year, value: sex === 'MALE' ? men[at] : total - men[at] })),
  );
}
