// Each model is fitted to Poisson deaths drawn from known parameters. No tolerance is taken from a result.
import { inverse, Matrix } from 'ml-matrix';
import { SEXES } from '../../../src/engine/core/sexes.ts';
import { actuarialFit } from '../../../src/engine/models/index.ts';
import { range, sum } from '../data/toy-data.ts';
import { centred, historyOf, poissonDrawer, WINDOW, YEARS } from './actuarial-history.ts';

/** Some 700 parameters are compared. A right fit misses this with any of them in one of 200 samples. */
const STANDARD_ERRORS = 4.5;
const AGES = range(55, 89);

/** A cell's information about its predictor, and the predictor's derivative by each parameter that it has. */
type Cell = { weight: number; slopes: [parameter: number, slope: number][] };

/** From the inverse of Fisher's information, bordered by the constraints (Aitchison and Silvey). */
function expectRecovered(estimates: number[], truth: number[], cells: Cell[], constraints: number[][] = []) {
  const size = truth.length;
  const information = Matrix.zeros(size + constraints.length, size + constraints.length);
  for (const { weight, slopes } of cells)
    for (const [i, one] of slopes)
      for (const [j, other] of slopes) information.set(i, j, information.get(i, j) + weight * one * other);
  constraints.forEach((row, c) =>
    row.forEach((value, i) => information.set(size + c, i, value).set(i, size + c, value)),
  );
  const variances = inverse(information).diag();
  expect(estimates).toHaveLength(size);
  const scores = truth.map((value, i) => Math.abs(estimates[i] - value) / Math.sqrt(variances[i]));
  expect(Math.max(...scores)).toBeLessThan(STANDARD_ERRORS);
}

/** A right model's deviance is chi-squared. */
function expectChiSquared(deviance: number, freedom: number) {
  expect(Math.abs(deviance - freedom)).toBeLessThan(STANDARD_ERRORS * Math.sqrt(2 * freedom));
}

const cellsOf = (cellAt: (x: number, t: number) => Cell | []) =>
  AGES.flatMap((_, x) => YEARS.flatMap((_, t) => cellAt(x, t)));
const all = (values: unknown[], value: number) => values.map(() => value);
const indexOf = (fit, kind, sex) => fit.indices.find((index) => index.kind === kind && index.sex === sex);
const wave = (sex) => (sex === 'MALE' ? 1.3 : 2.2);
/** The history has ages that the models do not describe. */
const place = (age) => Math.max(0, Math.min(AGES.length - 1, age - AGES[0]));

test('Cairns-Blake-Dowd recovers each year’s level and slope', () => {
  const level = (sex) => YEARS.map((_, t) => -3 - 0.02 * t + 0.03 * Math.sin(wave(sex) * t));
  const slope = (sex) => YEARS.map((_, t) => 0.1 + 0.0004 * t + 0.002 * Math.cos(wave(sex) * t));
  const truth = { MALE: [level('MALE'), slope('MALE')], FEMALE: [level('FEMALE'), slope('FEMALE')] };
  const q = (x, t, sex) => 1 / (1 + Math.exp(-truth[sex][0][t] - (AGES[x] - 72) * truth[sex][1][t]));
  const m = (x, t, sex) => q(x, t, sex) / (1 - q(x, t, sex) / 2);
  const data = historyOf((age, year, sex) => m(place(age), year - 1990, sex), { draw: poissonDrawer(1) });
  const fit = actuarialFit({ spec: { cairnsBlakeDowd: WINDOW }, data });
  for (const sex of SEXES) {
    const cells = cellsOf((x, t) => ({
      // logit q is ln(D/(E - D/2)), so this is one over its variance with Poisson deaths D.
      weight: 1e5 * m(x, t, sex) * (1 - m(x, t, sex) / 2) ** 2,
      slopes: [
        [t, 1],
        [YEARS.length + t, AGES[x] - 72],
      ],
    }));
    const estimates = ['LEVEL', 'SLOPE'].flatMap((kind) => indexOf(fit, kind, sex).values);
    expectRecovered(estimates, truth[sex].flat(), cells);
    expectChiSquared(fit.deviance[sex], cells.length - estimates.length);
  }
});

test('the age-period-cohort model recovers its three effects', () => {
  // All but the three oldest and the three youngest.
  const cohorts = range(1990 - 89 + 3, 2019 - 55 - 3);
  const trend = centred(cohorts);
  const withoutTrend = (values) => {
    const slope = sum(values.map((value, c) => value * trend[c])) / sum(trend.map((value) => value ** 2));
    return centred(values.map((value, c) => value - slope * trend[c]));
  };
  const effectsOf = (sex) => ({
    a: AGES.map((age) => -10 + 0.09 * age + 0.05 * Math.sin(age)),
    k: centred(YEARS.map((_, t) => -0.02 * t + 0.03 * Math.sin(wave(sex) * t))),
    g: withoutTrend(
      cohorts.map((cohort) => 0.1 * Math.sin(cohort / (5 * wave(sex))) + (cohort === 1919 ? 0.1 : 0)),
    ),
  });
  const truth = { MALE: effectsOf('MALE'), FEMALE: effectsOf('FEMALE') };
  const cohortOf = (x, t) => cohorts.indexOf(YEARS[t] - AGES[x]);
  const m = (x, t, sex) => Math.exp(truth[sex].a[x] + truth[sex].k[t] + (truth[sex].g[cohortOf(x, t)] ?? 0));
  const data = historyOf((age, year, sex) => m(place(age), year - 1990, sex), { draw: poissonDrawer(2) });
  const fit = actuarialFit({ spec: { agePeriodCohort: WINDOW }, data });
  for (const sex of SEXES) {
    const { a, k, g } = truth[sex];
    const cells = cellsOf((x, t) =>
      cohortOf(x, t) === -1
        ? []
        : {
            weight: 1e5 * m(x, t, sex),
            slopes: [
              [x, 1],
              [a.length + t, 1],
              [a.length + k.length + cohortOf(x, t), 1],
            ],
          },
    );
    const constraints = [
      [...all(a, 0), ...all(k, 1), ...all(g, 0)],
      [...all(a, 0), ...all(k, 0), ...all(g, 1)],
      [...all(a, 0), ...all(k, 0), ...trend],
    ];
    const estimates = [
      fit.a[sex],
      indexOf(fit, 'LEVEL', sex).values,
      indexOf(fit, 'COHORT', sex).values,
    ].flat();
    expect(indexOf(fit, 'COHORT', sex).years).toEqual(cohorts);
    expectRecovered(estimates, [...a, ...k, ...g], cells, constraints);
    expectChiSquared(fit.deviance[sex], cells.length - estimates.length + constraints.length);
  }
});

test('Li-Lee recovers the shared trend and each sex’s deviation', () => {
  const shares = (values) => values.map((value) => value / sum(values));
  const termsOf = (gap, b, k) => ({
    a: AGES.map((age) => gap - 10 + 0.09 * age),
    b: shares(AGES.map(b)),
    k: centred(YEARS.map(k)),
  });
  const truth = {
    BOTH: termsOf(
      0,
      (age) => 120 - age,
      (year) => -0.7 * year + Math.sin(year),
    ),
    MALE: termsOf(
      0.3,
      (age) => 100 - age,
      (year) => 2 * Math.sin(year / 2),
    ),
    FEMALE: termsOf(
      -0.3,
      (age) => age - 30,
      (year) => 2 * Math.cos(year / 1.5),
    ),
  };
  const term = (x, t, who) => truth[who].b[x] * truth[who].k[t];
  const m = (x, t, who) =>
    Math.exp(truth[who].a[x] + term(x, t, 'BOTH') + (who === 'BOTH' ? 0 : term(x, t, who)));
  // The model takes the sexes together to follow Lee-Carter. These shares of the exposure make that exactly true.
  const exposure = (x, t, who) => {
    const men = (m(x, t, 'BOTH') - m(x, t, 'FEMALE')) / (m(x, t, 'MALE') - m(x, t, 'FEMALE'));
    return (4e4 / Math.exp(truth.BOTH.a[x])) * { BOTH: 1, MALE: men, FEMALE: 1 - men }[who];
  };
  const data = historyOf((age, year, sex) => m(place(age), year - 1990, sex), {
    ages: AGES,
    exposureAt: (age, year, sex) => exposure(place(age), year - 1990, sex),
    draw: poissonDrawer(3),
  });
  const fit = actuarialFit({ spec: { liLee: { ...WINDOW, fromAge: 55 } }, data });
  for (const who of ['BOTH', ...SEXES]) {
    const { a, b, k } = truth[who];
    // A sex's errors take the shared trend as known. Its fit absorbs some of that sex's chance, so they are no larger.
    const cells = cellsOf((x, t) => ({
      weight: exposure(x, t, who) * m(x, t, who),
      slopes: [
        [x, 1],
        [a.length + x, k[t]],
        [2 * a.length + t, b[x]],
      ],
    }));
    const constraints = [
      [...all(a, 0), ...all(b, 1), ...all(k, 0)],
      [...all(a, 0), ...all(b, 0), ...all(k, 1)],
    ];
    const { loadings, values } =
      who === 'BOTH' ? indexOf(fit, 'LEVEL', null) : indexOf(fit, 'DEVIATION', who);
    // The fit does not keep the a of both sexes together.
    expectRecovered([fit.a[who] ?? a, loadings, values].flat(), [...a, ...b, ...k], cells, constraints);
  }
});
