import { type BySex, clamp, curveAt } from '../../core/index.ts';
import { assemble } from './assemble.ts';
import type { PooledCoefficients } from './coefficients.ts';
import { limited } from './curves.ts';
import { POOLED } from './fitted.ts';
import type { History, PooledForecast } from './pooled-forecast.ts';
import { forecastSeries, type Series } from './series.ts';
import { bends, type Point, survey, type Wobble } from './survey.ts';

// The series are women's life expectancy and its gap to men's, in years. These constants are our choices.
const GAIN_KNOTS = [45, 60, 70, 80];
const GAP_KNOTS = [50, 75, 85];
/** Few countries have been above the first of these. From there the usual gain slows, and it ends at the second. */
const SLOWING = [85, 105];
const SHARE_OF_GAIN = [1, 0];
const [LOWEST, HIGHEST] = [20, 110];
const LEAST_GAP = 0.5;
/** The share of the way to the least gap that is left after a year, where a place starts below it. */
const DISORDER_KEPT = 0.8;
/** The pandemic was too mild in many places to be a surprise, and would pass for a change of pace. */
const PANDEMIC = { years: [2020, 2021, 2022], spread: 2 };

const IN_COMMON = {
  wander: 0.05,
  lingering: 0.6,
  disturbance: (year: number): number => (PANDEMIC.years.includes(year) ? PANDEMIC.spread ** 2 : 0),
};

function usualBends(points: readonly Point[]): Wobble[] {
  return bends(points.filter(({ year }) => !PANDEMIC.years.includes(year)));
}

function stageOf(women: number): number {
  return (clamp(women, 45, 85) - 70) / 10;
}

export function womenSeries(history: History): Series {
  const surveyed = survey(history, 0.4, usualBends);
  return {
    ...surveyed,
    ...IN_COMMON,
    pace: ({ curve }, level) => curveAt(GAIN_KNOTS, curve, level) * curveAt(SLOWING, SHARE_OF_GAIN, level),
    prior: { mean: () => 70, spread: 25 },
    passes: (surprise) => surprise < 0,
    limits: [LOWEST, HIGHEST],
    stage: stageOf(surveyed.latest),
  };
}

/** `women` is their central path by horizon. */
export function gapSeries({ MALE, FEMALE }: BySex<History>, women: (horizon: number) => number): Series {
  const gaps = FEMALE.map(({ fromYear, toYear, value, chanceVariance }, index) => ({
    fromYear,
    toYear,
    value: value - MALE[index].value,
    chanceVariance: chanceVariance + MALE[index].chanceVariance,
  }));
  return {
    ...survey(gaps, 0.3, bends),
    ...IN_COMMON,
    pace: ({ curve, pull }, level, horizon) => pull * (curveAt(GAP_KNOTS, curve, women(horizon)) - level),
    prior: { mean: ({ curve }) => curveAt(GAP_KNOTS, curve, women(0)), spread: 2 },
    // Wars and epidemics kill more men.
    passes: (surprise) => surprise > 0,
    limits: [LEAST_GAP, 20],
    stage: stageOf(women(0)),
  };
}

/** The largest error of the gap. It holds on both sides, so that men's median stays where it is. */
function room(men: number, women: number): number {
  return women - men > LEAST_GAP ? women - men - LEAST_GAP : 0;
}

function limitedMen(value: number, central: number): number {
  return limited(value, central, LOWEST - LEAST_GAP, HIGHEST - LEAST_GAP);
}

/** Life expectancy at birth, men's and then women's. Both histories have the same periods. */
export function forecastLifeExpectancy(
  histories: BySex<History>,
  coefficients: PooledCoefficients = POOLED,
): PooledForecast {
  const series = womenSeries(histories.FEMALE);
  const women = forecastSeries(series, coefficients.women);
  // Either both sexes start from their observed value, or neither does.
  const ofGap = { ...gapSeries(histories, women.central), leansOnPool: series.leansOnPool };
  const gap = forecastSeries(ofGap, coefficients.gap);
  const disorder = Math.max(0, LEAST_GAP - gap.central(0));
  return assemble({
    startYear: series.startYear,
    leansOnPool: series.leansOnPool,
    figures: {
      ...women.figures,
      gapLevel: gap.figures.level,
      gapMomentum: gap.figures.momentum,
      gapRoughness: gap.figures.roughness,
    },
    stream: 'mortality',
    central: (horizon) => [
      women.central(horizon) -
        Math.max(gap.central(horizon), LEAST_GAP - disorder * DISORDER_KEPT ** horizon),
      women.central(horizon),
    ],
    // Men have the women's error and one of their own, which is the gap's.
    errors: [gap.error, women.error],
    atQuantile: ([ofMen, ofWomen], [own, shared]) => [
      // Exact while the gap has room, and close where it has not.
      limitedMen(
        ofMen + Math.sign(shared) * Math.hypot(shared, Math.min(Math.abs(own), room(ofMen, ofWomen))),
        ofMen,
      ),
      limited(ofWomen + shared, ofWomen, LOWEST, HIGHEST),
    ],
    lay: ([menPath, womenPath], [ofMen, ofWomen]) => {
      for (let t = 0; t < menPath.length; t++) {
        const most = room(ofMen[t], ofWomen[t]);
        menPath[t] = limitedMen(ofMen[t] + womenPath[t] + clamp(menPath[t], -most, most), ofMen[t]);
        womenPath[t] = limited(ofWomen[t] + womenPath[t], ofWomen[t], LOWEST, HIGHEST);
      }
    },
  });
}
