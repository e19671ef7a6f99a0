import { invalidInput, SEXES, type Warning, type YearRates } from '../../core/index.ts';
import { type Territory, zonesOfRegion } from '../../population/index.ts';
import {
  idleInternalSettings,
  keyRule,
  MOVE_KINDS,
  overriddenFactors,
  type RegionalInputs,
  type RegionalSettings,
} from '../regions/index.ts';
import { type Estimates, estimateZones, type ZoneFactorKind } from './estimate-zones.ts';
import { arrivalKeys, multipliers } from './relative-rates.ts';
import { zoneCells } from './zone-cells.ts';
import type { Differences } from './zone-step.ts';

/** How the zones differ, as estimated and after the overrides. */
export interface Zoning {
  readonly territory: Territory;
  readonly estimates: Estimates;
  readonly levels: Readonly<Record<ZoneFactorKind, Float64Array>>;
  readonly differences: Differences;
  readonly hasNetMoves: boolean;
  readonly warnings: readonly Warning[];
}

export function zoningOf(inputs: RegionalInputs, territory: Territory, rates: YearRates): Zoning {
  const { regionalKeys = [] } = inputs;
  const byNationality = regionalKeys.findIndex(({ nationality }) => nationality);
  if (byNationality >= 0)
    throw invalidInput(
      ['regionalKeys', byNationality, 'nationality'],
      'byZone does not tell nationalities apart, so leave it out.',
    );
  const estimates = estimateZones(inputs, territory.zones, rates);
  const { factors, immigration, observed, net } = estimates;
  const levelsOf = (kind: ZoneFactorKind): Float64Array =>
    overriddenFactors(factors[kind].levels, kind, inputs, territory);
  const levels = {
    FERTILITY: levelsOf('FERTILITY'),
    MORTALITY: levelsOf('MORTALITY'),
    EMIGRATION: levelsOf('EMIGRATION'),
    INTERNAL_EMIGRATION: levelsOf('INTERNAL_EMIGRATION'),
  };
  const leaving = levels.INTERNAL_EMIGRATION.map(
    (level, zone) => level / factors.INTERNAL_EMIGRATION.levels[zone],
  );
  const streams = [observed, net].flatMap((stream) =>
    stream
      ? {
          ...stream,
          rates: zoneCells(leaving.length, (index, _, zone) => stream.rates[index] * leaving[zone]),
        }
      : [],
  );
  return {
    territory,
    estimates,
    levels,
    hasNetMoves: net !== undefined || (inputs.zonePlans ?? []).some(({ netMigration }) => netMigration),
    differences: {
      fertility: multipliers(factors.FERTILITY, levels.FERTILITY),
      mortality: multipliers(factors.MORTALITY, levels.MORTALITY),
      emigration: multipliers(factors.EMIGRATION, levels.EMIGRATION),
      arrivalKeys: arrivalKeys(immigration),
      streams,
      keyRules: {
        INTERNATIONAL: keyRule('INTERNATIONAL', inputs, territory),
        INTERNAL: keyRule('INTERNAL', inputs, territory),
      },
    },
    warnings: [
      ...estimates.warnings,
      ...(streams.length > 0 ? [] : idleInternalSettings(inputs, 'moves or stocks')),
    ],
  };
}

/** Every number behind the differences, for the step's key. */
export function tablesOf(
  { differences, territory }: Zoning,
  { regionalKeys = [] }: RegionalSettings,
): Float64Array[] {
  const { fertility, mortality, emigration, arrivalKeys, streams } = differences;
  const rules = regionalKeys.map((key) =>
    Float64Array.of(
      MOVE_KINDS.indexOf(key.kind),
      key.share,
      key.sex ? SEXES.indexOf(key.sex) : -1,
      key.fromAge ?? 0,
      key.toAge ?? Infinity,
      ...zonesOfRegion(territory, key),
    ),
  );
  const ofStreams = streams.flatMap(({ rates, keys, destinations }) => [
    rates,
    ...(keys ? [keys] : Object.values(destinations ?? {})),
  ]);
  return [fertility, mortality, emigration, arrivalKeys, ...ofStreams, ...rules];
}
