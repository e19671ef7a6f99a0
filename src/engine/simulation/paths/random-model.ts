import type { AgeVector } from '../../core/ages.ts';
import { invalidInput, within } from '../../core/errors.ts';
import { memoize } from '../../core/memoize.ts';
import type { Fertility, Migration, Mortality, YearRates } from '../../core/rates.ts';
import { type BySex, bySex, SEX_KEY } from '../../core/sexes.ts';
import { distinctWarnings, type Warning } from '../../core/warnings.ts';
import { yearsFromTo } from '../../core/years.ts';
import type { Arma } from '../../models/common/arma.ts';
import { noiseOf } from '../../models/common/component.ts';
import { drawNormals } from '../../models/common/normals.ts';
import { type FertilityNoise, fertilityNoise } from '../../models/fertility/fertility-noise.ts';
import { fromLogit } from '../../models/fertility/fertility-process.ts';
import { ratesOnLine } from '../../models/fertility/lee-carter-fertility.ts';
import {
  type MigrationLine,
  migrationLine,
  type MigrationNoise,
  migrationNoise,
  shiftedMigration,
} from '../../models/migration/migration-noise.ts';
import { migrationProfile } from '../../models/migration/migration-profile.ts';
import { slopesToMaxAge } from '../../models/mortality/fit-trend.ts';
import {
  type MortalityNoise,
  mortalityNoise,
  shiftedMortality,
} from '../../models/mortality/mortality-noise.ts';
import type { Projection } from '../../population/projection.ts';
import type { Assumptions, Method } from '../../projection/assumptions.ts';
import { project } from '../../projection/project.ts';

/** A scenario's central path, and how each component strays from it. Null where one does not. */
export interface RandomModel {
  readonly central: Projection;
  readonly method: 'DESTATIS' | 'LESLIE';
  readonly mortality: (MortalityNoise & { readonly loadings: BySex<AgeVector> }) | null;
  readonly fertility: FertilityNoise | null;
  readonly migration: (MigrationNoise & { readonly lineAt: (year: number) => MigrationLine }) | null;
  readonly warnings: readonly Warning[];
}

export function canSimulate(method: Method): method is RandomModel['method'] {
  return method === 'DESTATIS' || method === 'LESLIE';
}

/** Refuses whatever would otherwise fail in the middle of a simulation. */
export function randomModel(assumptions: Assumptions): RandomModel {
  const { method, baseYear, endYear } = assumptions;
  if (!canSimulate(method)) {
    throw invalidInput([], 'Only scenarios with the method DESTATIS or LESLIE can be simulated.');
  }
  const central = project(assumptions);
  const mortality = within(['mortality'], () => randomMortality(assumptions));
  const fertility = within(['fertility'], () => randomFertility(assumptions));
  const migration = within(['migration'], () => randomMigration(assumptions, central));
  if (!mortality && !fertility && !migration) {
    throw invalidInput(
      [],
      'Nothing in this scenario is random, so every path would be its projection. Give mortality, fertility or migration an uncertainty or a leeCarter model.',
    );
  }
  for (const year of yearsFromTo(baseYear, endYear)) {
    within(['fertility'], () => fertility?.logitAt(year));
    within(['migration'], () => migration?.lineAt(year));
  }
  const warnings = distinctWarnings([...central.warnings, ...(mortality?.warnings ?? [])]);
  return { central, method, mortality, fertility, migration, warnings };
}

function randomMortality({ mortality }: Assumptions): RandomModel['mortality'] {
  const noise = noiseOf(mortality, mortalityNoise);
  if (!noise) return null;
  const { sigma, driftError, b } = noise;
  if (sigma.male + sigma.female + driftError.male + driftError.female === 0) return null;
  return { ...noise, loadings: bySex((sex) => slopesToMaxAge(b[SEX_KEY[sex]])) };
}

function randomFertility({ fertility, baseYear, adjustments }: Assumptions): RandomModel['fertility'] {
  const noise = fertilityNoise(fertility, baseYear, adjustments);
  return noise?.sigma ? noise : null;
}

function randomMigration(
  { migration, baseYear }: Assumptions,
  central: Projection,
): RandomModel['migration'] {
  const noise = migration && noiseOf(migration, migrationNoise);
  if (!migration || !noise?.sigma) return null;
  const profile = memoize((year: number) => migrationProfile(migration.spec, migration.data, year).value);
  const lineAt = memoize((year: number) =>
    migrationLine(central.rates(year).migration, () => profile(baseYear)),
  );
  return { ...noise, lineAt };
}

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

/** Past the end year, a path is drawn further in stretches of this many years. */
const STRETCH = 128;

/**
 * One path's rates for any year from the base year on. Each component is computed when first read.
 * `knownMortality` may supply a year's mortality that the caller has at hand.
 */
export function pathRates(
  model: RandomModel,
  seed: number,
  path: number,
  knownMortality: (year: number) => Mortality | undefined = () => undefined,
): (year: number) => YearRates {
  const { baseYear, endYear } = model.central;
  const drawn = memoize((lastYear: number) => deviationDrawer(model, lastYear)(seed, path));
  const deviations = (year: number): Deviations =>
    drawn(endYear + STRETCH * Math.max(0, Math.ceil((year - endYear) / STRETCH)));

  const mortality = memoize((year: number): Mortality => {
    const [central, noise] = [model.central.rates(year).mortality, model.mortality];
    if (!noise || year < baseYear) return central;
    return (
      knownMortality(year) ??
      bySex((sex) =>
        shiftedMortality(central[sex], noise.loadings[sex], deviations(year).mortality[sex][year - baseYear]),
      )
    );
  });
  const fertility = memoize((year: number): Fertility => {
    const [central, noise] = [model.central.rates(year).fertility, model.fertility];
    if (!noise || year < baseYear) return central;
    const total = fromLogit(noise.logitAt(year) + deviations(year).fertility[year - baseYear], noise);
    return { ...central, rates: ratesOnLine(noise.lineAt(year), total) };
  });
  const migration = memoize((year: number): Migration => {
    const [central, noise] = [model.central.rates(year).migration, model.migration];
    if (!noise || year <= baseYear) return central;
    return shiftedMigration(noise.lineAt(year), deviations(year).migration[year - baseYear]);
  });

  const components = { mortality, fertility, migration };
  return (year) => new LazyRates(components, year);
}

/** A class, because an object literal with getters is slow to create. */
class LazyRates implements YearRates {
  constructor(
    private readonly components: { readonly [Kind in keyof YearRates]: (year: number) => YearRates[Kind] },
    private readonly year: number,
  ) {}

  get mortality(): Mortality {
    return this.components.mortality(this.year);
  }

  get fertility(): Fertility {
    return this.components.fertility(this.year);
  }

  get migration(): Migration {
    return this.components.migration(this.year);
  }
}
