import { type AgeVector, lastKnownYear, type Schedule } from '../../core/index.ts';
import { fertilityYears, type ObservedData } from '../../data/index.ts';
import { componentResolver, fertilitySchedule, type FertilitySpec } from '../../models/index.ts';
import { type Assumed, blended, type Cohorts, fixed, FORMULA, setsOnly } from './assumed.ts';
import { nationalityViews } from './canton-tables.ts';
import {
  byNationality,
  CELL_COUNT,
  cellOf,
  type Cells,
  cellsByGroup,
  GROUP_LENGTH,
  mixCells,
  NO_CELLS,
} from './cell-layout.ts';

/** 105 boys to 100 girls, as the Swiss Federal Statistical Office assumes. */
const SWISS_MALE_SHARE = 105 / 205;

export interface SwissFertility {
  /** By the mother's nationality and age reached; zero for men. */
  readonly rates: Cells;
  readonly maleShare: number;
}

/** The dataset's own rates by nationality. A path or a model sets the rates of all women together. */
export const swissFertility = componentResolver<FertilitySpec, Assumed<SwissFertility>>(
  (spec, data, baseYear) => {
    const maleShare = spec.maleShare ?? SWISS_MALE_SHARE;
    const share = Float64Array.of(maleShare);
    if (setsOnly(spec, ['patternYear', 'maleShare'])) {
      const { at, warnings } = ownFertility(data, baseYear, spec.patternYear);
      return { at: (year) => fixed({ rates: at(year), maleShare }, [at(year), share]), warnings };
    }
    const { at, warnings } = fertilitySchedule({ spec, data }, baseYear);
    const years = fertilityYears(data);
    const patternYear = spec.patternYear ?? lastKnownYear(years, baseYear);
    const pattern = years.length > 0 ? ownFertility(data, baseYear, patternYear).at(baseYear) : NO_CELLS;
    return {
      at: (year) => ({
        inputs: [Float64Array.of(FORMULA.scaledFertility), pattern, at(year).rates, share],
        given: (cohorts) => ({ rates: scaledTo(at(year).rates, pattern, cohorts), maleShare }),
      }),
      warnings,
    };
  },
  blended((own, other, weight) => ({
    rates: mixCells(own.rates, other.rates, weight),
    maleShare: own.maleShare + (other.maleShare - own.maleShare) * weight,
  })),
);

export function ownFertility(data: ObservedData, baseYear: number, patternYear?: number): Schedule<Cells> {
  const views = nationalityViews(data, 'FERTILITY_RATE');
  const spec = patternYear === undefined ? {} : { patternYear };
  const schedules = byNationality((nationality) =>
    fertilitySchedule({ spec, data: views[nationality] }, baseYear),
  );
  return {
    at: (year) =>
      cellsByGroup(({ nationality, sex }) =>
        sex === 'FEMALE' ? schedules[nationality].at(year).rates : NO_CELLS,
      ),
    warnings: [...schedules.NATIONAL.warnings, ...schedules.FOREIGN.warnings],
  };
}

/** Meets `target` at each age over all zones and both nationalities, which keep their ratio in `pattern`. */
function scaledTo(target: AgeVector, pattern: Cells, cohorts: Cohorts): Cells {
  const [women, weighted] = [cohorts(), cohorts('FERTILITY')];
  const rates = new Float64Array(CELL_COUNT);
  for (let age = 0; age < GROUP_LENGTH; age++) {
    if (target[age] === 0) continue;
    const [national, foreign] = [cellOf('NATIONAL', 'FEMALE', age), cellOf('FOREIGN', 'FEMALE', age)];
    const wanted = target[age] * (women[national] + women[foreign]);
    const implied = pattern[national] * weighted[national] + pattern[foreign] * weighted[foreign];
    const exposed = weighted[national] + weighted[foreign];
    const even = exposed > 0 ? wanted / exposed : target[age];
    rates[national] = (pattern[national] * wanted) / implied;
    rates[foreign] = (pattern[foreign] * wanted) / implied;
    // Where the pattern leaves the births to next to nobody, its ratio would mean over a birth a year.
    if (!(Math.max(rates[national], rates[foreign]) <= 1)) rates[national] = rates[foreign] = even;
  }
  return rates;
}
