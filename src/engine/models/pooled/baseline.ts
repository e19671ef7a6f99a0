import { type BySex, fillGaps, mean, median, SEXES } from '../../core/index.ts';
import { assemble } from './assemble.ts';
import { clip, curveAt, sequence } from './curves.ts';
import type { ErrorProcess } from './error-process.ts';
import type { History, PooledForecast } from './pooled-forecast.ts';

const error = (a: number, k: number, f: number, r: number, v0: number, gamma: number, lambda: number) => ({
  a,
  k,
  f,
  r,
  v0,
  gamma,
  lambda,
});

export const POOLED = {
  source: 'United Nations, World Population Prospects 2024',
  lastYear: 2019,
  fertility: error(0.0005094, 0.004637, 0.97, 0.8993, 0.0007638, 0.4302, -0.2252),
  women: error(0.07813, 0.07077, 0.97, 0.9719, 0.008656, 0.1697, -0.3921),
  gap: error(0.02881, 0.1012, 0.5965, 0.9922, 0.5707, 0.7189, -0.1064),
  migration: error(0.01392, 0.3485, 0.5, 0.8, 0.4029, 0.6856, 0.1875),
};
export type PooledCoefficients = typeof POOLED;

function process(c: PooledCoefficients['gap'], v: number, z: number): ErrorProcess {
  const scale = (1 + v / c.v0) ** c.gamma * Math.exp(c.lambda * z);
  return { shock: scale * c.a, drift: scale * c.k, driftMemory: c.f, memory: () => c.r };
}

function read(history: History, transform = (value: number): number => value) {
  const middles = history.map(({ fromYear, toYear }) => Math.floor((fromYear + toYear) / 2));
  const startYear = middles[middles.length - 1];
  const yearly = new Float64Array(startYear - middles[0] + 1).fill(NaN);
  history.forEach(({ value }, index) => (yearly[middles[index] - middles[0]] = transform(value)));
  const x = [...fillGaps(yearly)].slice(-20);
  const leansOnPool: PooledForecast['leansOnPool'][number][] = [];
  if (x.length < 10) leansOnPool.push('SHORT_HISTORY');
  if (history.slice(-3).some(({ fromYear, toYear }) => toYear > fromYear)) leansOnPool.push('LONG_PERIODS');
  const changes = (values: number[]): number[] =>
    values.slice(1).map((value, index) => value - values[index]);
  const roughness = (typical: number): number =>
    leansOnPool.length > 0
      ? typical
      : mean(
          changes(changes(x))
            .slice(-15)
            .map((one) => Math.min(3, Math.abs(one))),
        );
  return { startYear, leansOnPool, x, last: x[x.length - 1], dx: changes(x), roughness };
}

const within = (value: number, central: number, low: number, high: number): number =>
  clip(value, Math.min(low, central), Math.max(high, central));

export function forecastFertility(history: History, coefficients = POOLED): PooledForecast {
  const { x, dx, last, roughness, ...rest } = read(history, (value) => Math.log(Math.max(0.01, value)));
  const knots = [2.1, 2.5, 3.5, 5, 6.5, 8].map(Math.log);
  const pull = (at: number): number => -0.05777 * (at - Math.log(1.51));
  const paces = [pull(knots[0]), -0.01664, -0.02754, -0.01967, -0.009556, -0.009547];
  const pace = (at: number): number => (at < knots[0] ? pull(at) : curveAt(knots, paces, at));
  const excess = dx.length > 0 ? mean(dx.map((change, t) => change - pace(x[t])).slice(-3)) : 0;
  const momentum = clip(curveAt([2, 4], [0.3054, 1.5], Math.exp(last)) * excess, -0.06, 0.06);
  let level = last;
  const base = process(coefficients.fertility, roughness(0.02), clip(last - Math.log(2.5), -0.5, 1));
  const value = (central: number, gap: number): number => within(central * Math.exp(gap), central, 0.5, 9);
  return assemble({
    ...rest,
    figures: { momentum },
    stream: 'fertility',
    central: sequence([Math.exp(last)], (h) => [Math.exp((level += pace(level) + momentum * 0.8069 ** h))]),
    errors: [{ ...base, memory: (central) => curveAt([2, 3], [coefficients.fertility.r, 1], central) }],
    atQuantile: ([central], [gap]) => [value(central, gap)],
    lay: ([path], [course]) => {
      for (let t = 0; t < path.length; t++) path[t] = value(course[t], path[t]);
    },
  });
}

export function forecastLifeExpectancy(histories: BySex<History>, coefficients = POOLED): PooledForecast {
  const [ofMen, ofWomen] = SEXES.map((sex) => histories[sex]);
  const e = read(ofWomen);
  const gap = read(ofWomen.map((one, index) => ({ ...one, value: one.value - ofMen[index].value })));
  const pace = (at: number): number =>
    curveAt([40, 55, 65, 75, 85], [0.4846, 0.458, 0.3881, 0.1948, 0.1562], at);
  const [level, gapLevel] = [
    Math.max(e.last, median(e.x.slice(-7))),
    Math.min(gap.last, median(gap.x.slice(-7)) + 0.5),
  ];
  const momentum = 0.7342 * clip(median(e.dx.slice(-10)) - pace(median(e.x.slice(-11))) || 0, -1, 1);
  const gapMomentum = 0.7552 * clip(median(gap.dx.slice(-10)) || 0, -0.3, 0.3);
  let [b, g] = [level, gapLevel];
  const z = (clip(e.last, 45, 80) - 70) / 10;
  const room = (men: number, women: number): number => Math.max(0, women - men - 0.5);
  return assemble({
    startYear: e.startYear,
    leansOnPool: e.leansOnPool,
    figures: { momentum, gapMomentum },
    stream: 'mortality',
    central: sequence([e.last - gap.last, e.last], (h) => {
      b += pace(b) + momentum * 0.8911 ** h;
      const women = Math.min(105, b - (level - e.last) * 0.6029 ** h);
      g += 0.02687 * (curveAt([50, 75, 85], [3.206, 7.234, 3], women) - g) + gapMomentum * 0.8011 ** h;
      return [women - g - (gap.last - gapLevel) * 0.7639 ** h, women];
    }),
    errors: [
      process(coefficients.gap, gap.roughness(0.3), z),
      process(coefficients.women, e.roughness(0.4), z),
    ],
    atQuantile: ([men, women], [ofGap, own]) => [
      within(
        men + Math.sign(own) * Math.hypot(own, Math.min(Math.abs(ofGap), room(men, women))),
        men,
        19.5,
        109.5,
      ),
      within(women + own, women, 20, 110),
    ],
    lay: ([men, women], [menCourse, womenCourse]) => {
      for (let t = 0; t < men.length; t++) {
        const limit = room(menCourse[t], womenCourse[t]);
        men[t] = within(menCourse[t] + women[t] + clip(men[t], -limit, limit), menCourse[t], 19.5, 109.5);
        women[t] = within(womenCourse[t] + women[t], womenCourse[t], 20, 110);
      }
    },
  });
}

export function forecastMigrationRate(history: History, coefficients = POOLED): PooledForecast {
  const { x, last, startYear, leansOnPool } = read(history);
  const usual = median(x);
  const lasting = 0.7577 * clip(usual, -20, 20);
  const roughness =
    leansOnPool.length > 0 ? 4 : mean(x.map((value) => Math.min(20, Math.abs(value - usual))));
  return assemble({
    startYear,
    leansOnPool,
    figures: { roughness },
    stream: 'migration',
    central: sequence([last], (h) => [lasting * 0.9741 ** h + (clip(last, -50, 50) - lasting) * 0.8 ** h]),
    errors: [process(coefficients.migration, roughness, Math.log1p(Math.abs(usual)))],
    atQuantile: ([central], [gap]) => [within(central + gap, central, -100, 100)],
    lay: ([path], [course]) => {
      for (let t = 0; t < path.length; t++) path[t] = within(course[t] + path[t], course[t], -100, 100);
    },
  });
}
