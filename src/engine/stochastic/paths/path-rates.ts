import type { Fertility } from '../../fertility/fertility-schedule.ts';
import { memoize } from '../../memoize.ts';
import type { Migration } from '../../migration/migration.ts';
import type { Mortality } from '../../mortality/mortality-schedule.ts';
import type { YearRates } from '../../projection/year-rates.ts';
import { bySex } from '../../sex.ts';
import { fromLogit } from '../fertility/bounds.ts';
import { ratesOnLine } from '../fertility/fertility-model.ts';
import { shiftedMigration } from '../migration/migration-line.ts';
import { shiftedMortality } from '../mortality/mortality-noise.ts';
import { deviationDrawer, type Deviations } from './deviations.ts';
import type { RandomModel } from './random-model.ts';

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
