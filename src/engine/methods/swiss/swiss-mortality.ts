import {
  bySex,
  lastKnownYear,
  latestStart,
  mixVectors,
  type Mortality,
  type Schedule,
  warning,
  type Warning,
} from '../../core/index.ts';
import {
  type AgeTable,
  mortalityYears,
  type ObservedData,
  tablesInYear,
  tablesOf,
  toAgeReached,
} from '../../data/index.ts';
import { componentResolver, mortalitySchedule, type MortalitySpec } from '../../models/index.ts';
import { setsOnly } from './assumed.ts';
import { nationalityViews } from './canton-tables.ts';
import { type ByNationality, byNationality, type Cells, cellsByGroup, mixCells } from './cell-layout.ts';
import { hasSingleAges } from './to-cells.ts';

export interface SwissMortality {
  /** What the step reads. */
  readonly byAgeReached: Cells;
  /** The same mortality as q(x), for life tables. */
  readonly lifeTables: ByNationality<Mortality>;
}

/** These would suggest that the fitted ages move the population. */
const TAIL_CODES = ['LIFE_TABLE_CLOSED', 'TAIL_FIT_FAILED'];
const OWN_TAIL: Warning = warning(
  'LIFE_TABLE_CLOSED',
  'Life tables and life expectancies take a logistic curve above age 98. The population is projected with the published probabilities of dying.',
  { lastAge: 98, lifeTablesOnly: true },
);

/** The dataset's own rates by nationality, or else a trend or model's one table for both. */
export const swissMortality = componentResolver<MortalitySpec, SwissMortality>(
  (spec, data, baseYear) => {
    if (setsOnly(spec, ['jumpOffYear', 'improvementEndYear'])) return ownMortality(spec, data, baseYear);
    const { at, warnings, firstKnownAges } = mortalitySchedule({ spec, data }, baseYear);
    return {
      firstKnownAges,
      at(year) {
        const reached = bySex((sex) => toAgeReached(at(year)[sex], sex));
        return {
          byAgeReached: cellsByGroup(({ sex }) => reached[sex]),
          lifeTables: byNationality(() => at(year)),
        };
      },
      warnings,
    };
  },
  (own, other, weight) => ({
    byAgeReached: mixCells(own.byAgeReached, other.byAgeReached, weight),
    lifeTables: byNationality((nationality) =>
      bySex((sex) =>
        mixVectors(own.lifeTables[nationality][sex], other.lifeTables[nationality][sex], weight),
      ),
    ),
  }),
);

function ownMortality(spec: MortalitySpec, data: ObservedData, baseYear: number): Schedule<SwissMortality> {
  const views = nationalityViews(data, 'DEATH_PROBABILITY');
  const schedules = byNationality((nationality) =>
    mortalitySchedule({ spec, data: views[nationality] }, baseYear),
  );
  const warnings = [...schedules.NATIONAL.warnings, ...schedules.FOREIGN.warnings];
  const tables = tablesOf(data, 'DEATH_PROBABILITY');
  const isAsPublished = tables.length > 0 && tables.every(isReadyForStep);
  return {
    at(year) {
      const lifeTables = byNationality((nationality) => schedules[nationality].at(year));
      const wanted = spec.jumpOffYear ?? Math.min(year, spec.improvementEndYear ?? Infinity);
      const byAgeReached = cellsByGroup(({ nationality, sex }) => {
        const view = views[nationality];
        const published = tablesInYear(view, 'DEATH_PROBABILITY', lastKnownYear(mortalityYears(view), wanted))
          .filter((table) => table.sex === sex && !table.region && !table.nationality)
          .find(isReadyForStep);
        return published?.values ?? toAgeReached(lifeTables[nationality][sex], sex);
      });
      return { byAgeReached, lifeTables };
    },
    firstKnownAges: latestStart(Object.values(schedules)),
    warnings: isAsPublished
      ? warnings.map((one) => (TAIL_CODES.includes(one.code) ? OWN_TAIL : one))
      : warnings,
  };
}

function isReadyForStep(table: AgeTable): boolean {
  return table.byAgeReached === true && hasSingleAges(table) && !table.values.some(Number.isNaN);
}
