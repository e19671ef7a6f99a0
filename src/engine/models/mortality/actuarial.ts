import {
  AGES,
  checkInteger,
  checkWindow,
  type FitWindow,
  invalidInput,
  MAX_AGE,
  memoizeFor,
  warning,
  within,
} from '../../core/index.ts';
import type { ObservedData } from '../../data/index.ts';
import { type Component, type Field, type Fields, WINDOW_FIELD } from '../common/index.ts';
import { type ActuarialDefinition, AGE_PERIOD_COHORT, CAIRNS_BLAKE_DOWD, LI_LEE } from './actuarial-fits.ts';
import { type AgeRange, historyOf, MIN_AGES } from './actuarial-history.ts';
import { withProcesses } from './actuarial-indices.ts';
import { type ActuarialFit, actuarialRates, indexSampler } from './actuarial-rates.ts';
import { MIN_LAST_AGE } from './death-surface.ts';
import {
  COMMON_MORTALITY_FIELDS,
  type CommonMortalitySpec,
  improvementEnd,
  type MortalityRateModel,
} from './mortality-model.ts';

/** The years and ages that a model is fitted to. */
export interface ActuarialWindow extends FitWindow {
  readonly fromAge?: number | null;
  readonly toAge?: number | null;
}

/** Each model under the field that chooses it. */
const DEFINITIONS = {
  liLee: LI_LEE,
  cairnsBlakeDowd: CAIRNS_BLAKE_DOWD,
  agePeriodCohort: AGE_PERIOD_COHORT,
} as const;

type ModelField = keyof typeof DEFINITIONS;
type ActuarialSpec<Name extends ModelField> = CommonMortalitySpec & Readonly<Record<Name, ActuarialWindow>>;

/** A fit is remembered for as long as the spec's window exists. */
const fitsOf = memoizeFor((window: ActuarialWindow, name: ModelField) =>
  memoizeFor<ObservedData, void, ActuarialFit>((data) =>
    within([name], () => fitModel(DEFINITIONS[name], window, data)),
  ),
);

export const ACTUARIAL_MODELS = [
  rateModel('liLee'),
  rateModel('cairnsBlakeDowd'),
  rateModel('agePeriodCohort'),
] as const;

/** Null if the component is none of these models. */
export function actuarialFit({
  spec,
  data,
}: Component<Partial<Record<ModelField, ActuarialWindow>>>): ActuarialFit | null {
  const name = (Object.keys(DEFINITIONS) as ModelField[]).find((field) => spec[field]);
  const window = name && spec[name];
  return window ? fitsOf(window, name)(data) : null;
}

function rateModel<Name extends ModelField>(name: Name): MortalityRateModel<ActuarialSpec<Name>> {
  const definition: ActuarialDefinition = DEFINITIONS[name];
  const field: Field<ActuarialWindow> = {
    ...WINDOW_FIELD,
    check: (window) => within([name], () => checkAgesAndYears(window, definition)),
    choosesModel: true,
    // An inherited `uncertainty` belongs to another model, and would hide what this fit estimates.
    displaces: ['uncertainty'],
  };
  const fitted = (spec: ActuarialSpec<Name>, data: ObservedData): [ActuarialFit, number] => {
    const fit = fitsOf(spec[name], name)(data);
    return [fit, improvementEnd(spec, Math.max(...fit.years), 'the last year fitted')];
  };
  return {
    name: definition.name.replace('A', 'a'),
    fields: { ...COMMON_MORTALITY_FIELDS, [name]: field } as Fields<ActuarialSpec<Name>>,
    fit(spec, data, baseYear) {
      const [fit, lastMoving] = fitted(spec, data);
      const central = actuarialRates(fit, data, lastMoving);
      const [firstYear] = fit.years;
      if (firstYear <= baseYear + 1) return central;
      const message = `The fit of mortality starts in ${firstYear}; that year's indices also serve the years before it.`;
      const carried = warning('RATES_CARRIED_BACK', message, { subject: 'mortality', firstYear });
      return { ...central, warnings: [...central.warnings, carried] };
    },
    isRandom: true,
    isSlowToFit: true,
    takesPlainSteps: true,
    defaultSampler(spec, setting) {
      const [fit, lastMoving] = fitted(spec, setting.data);
      return indexSampler(fit, setting.baseYear, lastMoving);
    },
  };
}

function fitModel(
  definition: ActuarialDefinition,
  window: ActuarialWindow,
  data: ObservedData,
): ActuarialFit {
  const { name, link } = definition;
  const history = historyOf(data, { ...window, ...agesOf(window, definition) }, name);
  const { years, ages, hasCounts, warnings } = history;
  const { a, terms, deviance } = definition.fit(history, link);
  return {
    link,
    years,
    ages,
    a,
    indices: withProcesses(terms),
    deviance: hasCounts ? deviance : null,
    warnings,
  };
}

function agesOf({ fromAge, toAge }: ActuarialWindow, { usualAges }: ActuarialDefinition): AgeRange {
  return { fromAge: fromAge ?? usualAges.fromAge, toAge: toAge ?? usualAges.toAge };
}

function checkAgesAndYears(window: ActuarialWindow, definition: ActuarialDefinition): void {
  checkWindow(window);
  const { fromAge, toAge } = agesOf(window, definition);
  checkInteger(['fromAge'], fromAge, AGES);
  checkInteger(['toAge'], toAge, { min: MIN_LAST_AGE, max: MAX_AGE - 1 });
  if (toAge - fromAge + 1 >= MIN_AGES) return;
  const message = `${definition.name} needs at least ${MIN_AGES} ages, but fromAge is ${fromAge} and toAge is ${toAge}.`;
  throw invalidInput(['fromAge'], message);
}
