import { type AgeVector, ageVector } from '../../ages.ts';
import type { Schedule } from '../../component.ts';
import { pacedElapsed } from '../../mortality/trend-pace.ts';
import { paceToTargets, unreachedTargets } from '../../mortality/trend-schedule.ts';
import type { TrendSpec } from '../../mortality/trend-spec.ts';
import { type BySex, bySex, type Sex } from '../../sex.ts';
import { probabilityOfRate } from './death-rates.ts';
import type { LeeCarterModel } from './lee-carter-model.ts';
import { SEX_KEY } from './lee-carter-spec.ts';

/** The central path: k follows its drift, at a pace that meets the targets if there are any. */
export function leeCarterSchedule(
  { parameters, jumpOff, warnings }: LeeCarterModel,
  spec: TrendSpec,
): Schedule<BySex<AgeVector>> {
  const after = (sex: Sex, elapsed: number): AgeVector => {
    const { rates, b } = jumpOff[sex];
    const change = parameters.drift[SEX_KEY[sex]] * elapsed;
    return ageVector((age) => probabilityOfRate(shiftedRate(rates[age], b[age] * change)));
  };
  const targets = spec.lifeExpectancy;
  const pace = targets && bySex((sex) => paceToTargets(targets, parameters.year, sex, after));
  return {
    at: (year) => bySex((sex) => after(sex, pace ? pacedElapsed(pace[sex], year) : year - parameters.year)),
    warnings: [...warnings, ...jumpOff.MALE.warnings, ...jumpOff.FEMALE.warnings, ...unreachedTargets(spec)],
  };
}

/** Zero and infinity stay as they are, even where the factor overflows or vanishes. */
function shiftedRate(rate: number, logFactor: number): number {
  return Math.exp(Math.log(rate) + logFactor);
}
