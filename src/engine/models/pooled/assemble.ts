import { memoizeFor, yearsFromTo } from '../../core/index.ts';
import { drawNormals } from '../common/index.ts';
import {
  DEGREES_OF_FREEDOM,
  DRIFT_MEMORY,
  type ErrorProcess,
  errorSteps,
  studentQuantile,
  widening,
} from './error-process.ts';
import type { Course, PooledForecast } from './pooled-forecast.ts';

/** What a forecast is made of. It has as many independent errors as it has series. */
export interface Parts extends Pick<PooledForecast, 'startYear' | 'leansOnPool' | 'figures'> {
  readonly stream: Parameters<typeof drawNormals>[3];
  readonly central: (horizon: number) => readonly number[];
  readonly errors: readonly ErrorProcess[];
  /** The series' values at a quantile, from their central values and that quantile of each error. */
  readonly atQuantile: (central: readonly number[], errors: readonly number[]) => number[];
  /** Turns one path's errors into its values, in place. */
  readonly lay: (path: readonly Float64Array[], course: readonly Float64Array[]) => void;
}

export function assemble(parts: Parts): PooledForecast {
  const { startYear, leansOnPool, figures, central } = parts;
  const steps = parts.errors.map((error, series) => errorSteps(error, (horizon) => central(horizon)[series]));
  // A drawer may be made for every path, so courses with the same `valuesIn` and years share a plan.
  const planFor = memoizeFor((valuesIn: Course['valuesIn'], years: string) => {
    const [knownUntil, baseYear, lastYear] = years.split(' ').map(Number);
    return plan(parts, { valuesIn, knownUntil, baseYear }, lastYear);
  });
  return {
    startYear,
    leansOnPool,
    figures,
    quantile: (p, year) => {
      const [horizon, t] = [year - startYear, studentQuantile(p)];
      if (horizon <= 0 || t === 0) return central(horizon);
      return parts.atQuantile(
        central(horizon),
        steps.map((step) => t * step(horizon).spread),
      );
    },
    drawer: ({ valuesIn, knownUntil, baseYear }, lastYear) =>
      drawerOf(parts, planFor(valuesIn, `${knownUntil} ${baseYear} ${lastYear}`)),
  };
}

/** All that the paths around one course share, by series and then by year. */
interface Plan {
  /** The first year with an error, counted from the base year. */
  readonly first: number;
  readonly course: readonly Float64Array[];
  readonly factors: readonly Record<'memory' | 'toError' | 'toDrift', Float64Array>[];
}

function plan({ errors }: Parts, { valuesIn, knownUntil, baseYear }: Course, lastYear: number): Plan {
  const values = yearsFromTo(baseYear, lastYear).map((year) => valuesIn(year));
  const horizons = Array.from({ length: Math.max(0, lastYear - knownUntil) }, (_, index) => index + 1);
  return {
    first: knownUntil + 1 - baseYear,
    course: errors.map((_, series) => Float64Array.from(values, (inYear) => inYear[series])),
    factors: errors.map((error, series) => {
      const steps = horizons.map(errorSteps(error, (horizon) => valuesIn(knownUntil + horizon)[series]));
      return {
        memory: Float64Array.from(steps, ({ memory }) => memory),
        toError: Float64Array.from(steps, ({ toError }) => toError),
        toDrift: Float64Array.from(steps, ({ toDrift }) => toDrift),
      };
    }),
  };
}

function drawerOf(
  { errors, stream, lay }: Parts,
  { first, course, factors }: Plan,
): ReturnType<PooledForecast['drawer']> {
  const [count, steps] = [errors.length, factors[0].memory.length];
  const normals = new Float64Array(2 * Math.ceil((DEGREES_OF_FREEDOM + count * steps) / 2));
  const values = course.map(({ length }) => new Float64Array(length));
  return (seed, path) => {
    drawNormals(normals, seed, path, stream);
    const width = widening(normals);
    for (let series = 0; series < count; series++) {
      const { memory, toError, toDrift } = factors[series];
      const out = values[series];
      if (first > 0) out.fill(0, 0, first);
      let error = 0;
      let drift = 0;
      for (let step = 0; step < steps; step++) {
        // The series take turns, so that a later last year extends the same paths.
        const draw = width * normals[DEGREES_OF_FREEDOM + step * count + series];
        error = memory[step] * error + drift + toError[step] * draw;
        drift = DRIFT_MEMORY * drift + toDrift[step] * draw;
        if (first + step >= 0) out[first + step] = error;
      }
    }
    lay(values, course);
    return values;
  };
}
