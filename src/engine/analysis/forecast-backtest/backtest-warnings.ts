import { describeYears, type Warning, warning } from '../../core/index.ts';
import { lengthOf } from '../../data/index.ts';
import { type Component, isSet, POOLED, weightedParts } from '../../models/index.ts';
import { type Assumptions, COMPONENT_FIELDS } from '../../projection/index.ts';
import type { Origin } from './origins.ts';

/** The fields of a spec that hold figures, rather than a way of estimating them from the data. */
const GIVEN_FIGURES = [
  ...['trendSlopes', 'leeCarterParameters', 'lifeExpectancy', 'totalFertilityRate', 'meanAge'],
  ...['shares', 'baseFlow', 'net', 'netBySex', 'netByAge'],
];

/** Where a model knows what it could not have known. `atOrigins` has its assumptions at each of them. */
export function hindsight(label: string, atOrigins: readonly Assumptions[]): Warning[] {
  const specs = COMPONENT_FIELDS.flatMap((field) => {
    const component: Component<object> | null = atOrigins[0][field];
    return (component ? weightedParts(component) : []).map(({ spec }) => ({
      field,
      spec: spec as Record<string, unknown>,
    }));
  });
  const fields = [
    ...new Set(specs.flatMap(({ field, spec }) => givenFigures(spec).map((name) => `${field}.${name}`))),
  ];
  const origins = atOrigins.map(({ baseYear }) => baseYear).filter((origin) => origin < POOLED.lastYear);
  const warnings: Warning[] = [];
  if (origins.length > 0 && specs.some(({ spec }) => isSet(spec.automatic))) {
    const message = `"${label}" uses coefficients that were fitted to many countries up to ${POOLED.lastYear}, which is after the origins ${describeYears(origins)}. It may score better than it would have then.`;
    warnings.push(warning('BACKTEST_HINDSIGHT', message, { label, origins, lastYear: POOLED.lastYear }));
  }
  if (fields.length > 0) {
    const message = `"${label}" has ready-made figures, which are the same at every origin: ${fields.join(', ')}. If they come from later years, it scores better than it would have then.`;
    warnings.push(warning('BACKTEST_HINDSIGHT', message, { label, fields }));
  }
  return warnings;
}

function givenFigures(spec: Record<string, unknown>): string[] {
  const spread = Object.keys(spec.uncertainty ?? {}).filter((name) => name !== 'window');
  // A base flow of 0 is only what a closed population starts from.
  return [...GIVEN_FIGURES.filter((name) => spec[name]), ...spread.map((name) => `uncertainty.${name}`)];
}

export function failedOrigins(
  label: string,
  origins: readonly number[],
  reason: string,
  isScored: boolean,
): Warning {
  const effect = isScored
    ? "These are left out of every model's scores, so that they stay comparable"
    : 'It has no scores';
  const message = `"${label}" failed at the origins ${describeYears(origins)}. ${effect}. On the data up to ${origins[0]}: ${reason}`;
  return warning('BACKTEST_MODEL_FAILED', message, { label, origins, reason });
}

/** Our choice: with fewer, a coverage has a standard error of over 7 points at the level of 80%. */
const ENOUGH_STRETCHES = 30;

/** What limits the evidence of the origins that were scored. */
export function weakEvidence(origins: readonly Origin[]): Warning[] {
  const outcomes = origins.flatMap((one) => one.outcomes);
  if (outcomes.length === 0) return [];
  const horizon = Math.max(
    ...origins.flatMap(({ origin, outcomes }) => outcomes.map(({ year }) => year - origin)),
  );
  const span = Math.max(...outcomes.map(({ year }) => year)) - origins[0].origin;
  const stretches = Math.min(origins.length, Math.floor(span / horizon));
  const warnings: Warning[] = [];
  if (stretches < ENOUGH_STRETCHES) {
    const message = `Forecasts that share an origin or an outcome err together. These ${outcomes.length} hold only about ${stretches} independent ${stretches === 1 ? 'test' : 'tests'} at the horizon of ${horizon}, so a coverage, or a small difference between models, may be chance.`;
    warnings.push(
      warning('BACKTEST_FEW_FORECASTS', message, {
        forecasts: outcomes.length,
        independent: stretches,
        horizon,
      }),
    );
  }
  if (outcomes.some((period) => lengthOf(period) > 1)) {
    const message =
      'Figures for several years are compared with the forecast for their middle year. They vary less than a single year, so the intervals hold them somewhat too often.';
    warnings.push(warning('BACKTEST_PERIODS', message));
  }
  return warnings;
}
