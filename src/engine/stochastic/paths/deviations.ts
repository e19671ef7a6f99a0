import type { BySex } from '../../sex.ts';
import type { Arma } from '../fit/arma.ts';
import type { MortalityNoise } from '../mortality/mortality-noise.ts';
import { drawNormals } from './normals.ts';
import type { RandomModel } from './random-model.ts';

/** One path's gaps to the central path, for each year from the base year on. */
export interface Deviations {
  /** Of the index k. */
  readonly mortality: BySex<Float64Array>;
  /** Of the logit of the total fertility rate. */
  readonly fertility: Float64Array;
  /** Of net migration, in persons. */
  readonly migration: Float64Array;
}

type Draw = (seed: number, path: number) => void;

/** The function returned overwrites its last result. A later `lastYear` extends the same paths. */
export function deviationDrawer(
  model: RandomModel,
  lastYear: number,
): (seed: number, path: number) => Deviations {
  const { mortality, fertility, migration } = model;
  const { baseYear } = model.central;
  const series = (): Float64Array => new Float64Array(lastYear - baseYear + 1);
  const out = { mortality: { MALE: series(), FEMALE: series() }, fertility: series(), migration: series() };
  const draws = [
    mortality && randomWalks(out.mortality, mortality, baseYear),
    fertility && arma(out.fertility, fertility, fertility.knownUntil + 1 - baseYear, 'fertility'),
    migration && arma(out.migration, { ...migration, theta: 0 }, 1, 'migration'),
  ];
  return (seed, path) => {
    for (const draw of draws) draw?.(seed, path);
    return out;
  };
}

/** Each path draws its error in the drift once. The errors are correlated as the shocks are. */
function randomWalks({ MALE, FEMALE }: BySex<Float64Array>, noise: MortalityNoise, baseYear: number): Draw {
  const { sigma, driftError, correlation } = noise;
  const independence = Math.sqrt(1 - correlation * correlation);
  const first = (noise.knownUntil ?? baseYear) + 1 - baseYear;
  const lastMoving = noise.frozenFrom - baseYear;
  const normals = new Float64Array(2 + 2 * Math.max(0, MALE.length - first));
  return (seed, path) => {
    drawNormals(normals, seed, path, 'mortality');
    const maleDrift = driftError.male * normals[0];
    const femaleDrift = driftError.female * (correlation * normals[0] + independence * normals[1]);
    let male = 0;
    let female = 0;
    for (let t = first, n = 2; t < MALE.length; t++, n += 2) {
      if (t <= lastMoving) {
        male += maleDrift + sigma.male * normals[n];
        female += femaleDrift + sigma.female * (correlation * normals[n] + independence * normals[n + 1]);
      }
      if (t < 0) continue;
      MALE[t] = male;
      FEMALE[t] = female;
    }
  };
}

/** `first` is the index of the first shock, which is negative where that precedes the base year. */
function arma(
  out: Float64Array,
  { phi, theta, sigma }: Arma,
  first: number,
  stream: 'fertility' | 'migration',
): Draw {
  const normals = new Float64Array(2 * Math.ceil(Math.max(0, out.length - first) / 2));
  return (seed, path) => {
    drawNormals(normals, seed, path, stream);
    let value = 0;
    let lastShock = 0;
    for (let t = first; t < out.length; t++) {
      const shock = sigma * normals[t - first];
      value = phi * value + shock + theta * lastShock;
      lastShock = shock;
      if (t >= 0) out[t] = value;
    }
  };
}
