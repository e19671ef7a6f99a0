import { type AgeVector, mixVectors } from '../ages.ts';
import { componentResolver, type Schedule } from '../component.ts';
import type { ObservedData } from '../data/observed-data.ts';
import { observedMigration } from '../data/observed-migration.ts';
import { yearByYear } from '../data/year-by-year.ts';
import { memoize } from '../memoize.ts';
import { pathValue } from '../path.ts';
import { type BySex, bySex } from '../sex.ts';
import { migrationNoise } from '../stochastic/migration/migration-noise.ts';
import { invalidInput } from '../user-error.ts';
import type { Warning } from '../warning.ts';
import { migrationProfile, requireMigrationYears } from './migration-profile.ts';
import type { MigrationSpec } from './migration-spec.ts';
import { type Migration, scaleFlow, totalOf } from './migration.ts';

export const migrationSchedule = componentResolver<MigrationSpec, Migration>(
  (spec, data, baseYear) => {
    // An incomplete uncertainty is refused when it is saved, not first when it is simulated.
    migrationNoise({ spec, data });
    return spec.observed
      ? yearByYear('migration', requireMigrationYears(data), baseYear, (year) =>
          observedMigration(data, year),
        )
      : pathSchedule(spec, data, baseYear);
  },
  (own, other, weight) => ({
    immigration: bySex((sex) => mixVectors(own.immigration[sex], other.immigration[sex], weight)),
    emigration: bySex((sex) => mixVectors(own.emigration[sex], other.emigration[sex], weight)),
    isGross: own.isGross && other.isGross,
  }),
);

/** Departures are the base flow, and arrivals the base flow plus the net figure. */
function pathSchedule(spec: MigrationSpec, data: ObservedData, baseYear: number): Schedule<Migration> {
  const { value: profile, warnings } = migrationProfile(spec, data, baseYear);
  const { net, baseFlow = 0 } = spec;
  const isGross = spec.baseFlow !== undefined;
  if (!net && !isGross) {
    if (spec.shares)
      throw invalidInput(['net'], 'Shares alone give no number of migrants. Give net or baseFlow.');
    return { at: () => profile, warnings };
  }
  const [arrivals, departures] = [
    spreadBy(profile.immigration, profile.emigration),
    spreadBy(profile.emigration, profile.immigration),
  ];
  const at = (year: number): Migration => {
    const netFigure = net ? pathValue(net, year) : 0;
    const leaving = Math.max(baseFlow, -netFigure);
    return { immigration: arrivals(leaving + netFigure), emigration: departures(leaving), isGross };
  };
  const raised: Warning = {
    code: 'BASE_FLOW_RAISED',
    message: `Where the net loss exceeds the base flow of ${baseFlow}, nobody arrives and the departures equal the loss.`,
  };
  return {
    at,
    warnings: isGross && net?.some(({ value }) => value < -baseFlow) ? [...warnings, raised] : warnings,
  };
}

/** A net profile may hold only gains or only losses. Those then give the ages of the opposite flow too. */
function spreadBy(own: BySex<AgeVector>, opposite: BySex<AgeVector>): (total: number) => BySex<AgeVector> {
  const structure = totalOf(own) > 0 ? own : opposite;
  const size = totalOf(structure);
  return memoize((total) => {
    if (total === 0) return scaleFlow(structure, 0);
    if (size === 0)
      throw invalidInput(
        ['migration', 'profile'],
        'The profile has nobody to spread these migrants by. Give profile a window of years with migrants.',
      );
    return scaleFlow(structure, total / size);
  });
}
