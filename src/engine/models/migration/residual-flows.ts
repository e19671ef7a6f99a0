import { asNetMigration, bySex, type Migration, pathValue, weightedSum, within } from '../../core/index.ts';
import { publishedResidual, standardFlowsOf, stockYears } from '../../data/index.ts';
import { DATASET_FLAG_FIELD } from '../common/index.ts';
import { autoregressiveSampler } from './migration-noise.ts';
import {
  type MigrationRateModel,
  NET_TOTAL_FIELDS,
  netTotals,
  type NetTotalSpec,
  withTotal,
} from './net-total.ts';

export interface ResidualFlowsSpec extends NetTotalSpec {
  readonly residual?: boolean;
}

/** The net migrants that lead to the dataset's later stocks. Another total adds or removes people of the standard ages. */
export const RESIDUAL_FLOWS: MigrationRateModel<ResidualFlowsSpec> = {
  name: "the residual of the dataset's populations",
  fields: {
    ...NET_TOTAL_FIELDS,
    // With an inherited total the populations would silently be missed.
    residual: { ...DATASET_FLAG_FIELD, displaces: ['net', 'netBySex'] },
  },
  fit(spec, data, baseYear) {
    const residual = within(['residual'], () => publishedResidual(data, baseYear));
    // Where few migrate, the cells that gain are mostly rounding, and so no pattern for further migrants.
    const standard = standardFlowsOf(data, baseYear);
    const totals = netTotals(spec);
    const steered = (year: number): Migration => {
      const { immigration, emigration } = residual.at(year);
      return asNetMigration(
        totals.reduce(
          (net, { sexes, path }) => withTotal(net, sexes, pathValue(path, year), standard.immigration),
          bySex((sex) => weightedSum(immigration[sex], 1, emigration[sex], -1)),
        ),
      );
    };
    return { ...residual, ...(totals.length > 0 && { at: steered }), pattern: () => standard };
  },
  sampler: (spec, setting) => autoregressiveSampler(spec, setting, true),
  frozenAfter: (spec, data) => (netTotals(spec).length > 0 ? undefined : stockYears(data).at(-1)),
};
