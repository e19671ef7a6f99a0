import { type AgeVector, ageVector } from '../../core/ages.ts';
import { probabilityOfRate, rateOfProbability } from '../../core/death-probability.ts';
import { within } from '../../core/errors.ts';
import { type MaleFemale, maleFemale } from '../../core/sexes.ts';
import type { Warning } from '../../core/warnings.ts';
import { type Component, missingUncertainty } from '../common/component.ts';
import { fitOnce, type MortalityFit } from './fit-lee-carter.ts';
import { leeCarterModel } from './lee-carter.ts';
import type { MortalitySpec } from './mortality.ts';

/** How far each sex's k strays from its central path, and how each age answers. */
export interface MortalityNoise {
  readonly b: MaleFemale<readonly number[]>;
  readonly sigma: MaleFemale<number>;
  readonly driftError: MaleFemale<number>;
  readonly correlation: number;
  /** The fit that supplied whatever was not given. */
  readonly fit: MortalityFit | null;
  /** The last year whose rates are known. Null where that is the scenario's base year. */
  readonly knownUntil: number | null;
  /** From this year on, k stays where it is. */
  readonly frozenFrom: number;
  readonly warnings: readonly Warning[];
}

/** Null if the spec has nothing random in it. */
export function mortalityNoise({ spec, data }: Component<MortalitySpec>): MortalityNoise | null {
  const model = leeCarterModel(spec, data);
  if (!spec.uncertainty && !model?.fit) return null;
  const { window, ...given } = spec.uncertainty ?? {};
  const fit = window
    ? within(['uncertainty', 'window'], () => fitOnce(window, data)(spec.leeCarterOptions))
    : (model?.fit ?? null);
  const fitted = <Key extends 'b' | 'sigma' | 'driftError'>(
    key: Key,
  ): MaleFemale<MortalityFit['MALE'][Key]> | null => fit && maleFemale((sex) => fit[sex][key]);
  return {
    b: given.b ?? fitted('b') ?? model?.parameters.b ?? missingUncertainty('b'),
    sigma: given.sigma ?? fitted('sigma') ?? missingUncertainty('sigma'),
    driftError: given.driftError ?? fitted('driftError') ?? { male: 0, female: 0 },
    correlation: given.correlation ?? fit?.correlation ?? 0,
    fit,
    knownUntil: model?.parameters.year ?? null,
    frozenFrom: spec.improvementEndYear ?? Infinity,
    warnings: fit ? [...fit.MALE.warnings, ...fit.FEMALE.warnings] : [],
  };
}

/** Multiplies each death rate by exp(b(x) deviation). Certain survival and certain death stay so. */
export function shiftedMortality(qx: AgeVector, b: AgeVector, deviation: number): AgeVector {
  if (deviation === 0) return qx;
  return ageVector((age) =>
    qx[age] === 0 || qx[age] === 1
      ? qx[age]
      : probabilityOfRate(rateOfProbability(qx[age]) * Math.exp(b[age] * deviation)),
  );
}
