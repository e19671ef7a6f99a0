import { moneyIndicator } from '../pension/money-basis.ts';
import { type PensionModel, pensionModel } from '../pension/pension-model.ts';
import { PERSON_FIGURES, personIndicator } from '../pension/person-indicators.ts';
import { REFORM_SAVINGS } from '../pension/reform-saving.ts';
import {
  type FigureKind,
  lacksFixedRate,
  MONEY_FLOWS,
  type MoneyKind,
  YEARLY_FIGURES,
  yearlyIndicator,
} from '../pension/system-indicators.ts';
import { invalidInput } from '../user-error.ts';
import type { Definition, IndicatorOptions } from './definition.ts';
import type { Indicator } from './indicator.ts';

export const PENSION_DEFINITIONS = {
  ...define(YEARLY_FIGURES, ['pension'], (kind, options) => yearlyIndicator(modelFor(kind, options), kind)),
  ...define(MONEY_FLOWS, ['pension', 'basis', 'discountRate'], (kind, options) =>
    moneyIndicator(modelFor(kind, options), MONEY_FLOWS[kind], options),
  ),
  ...define(REFORM_SAVINGS, ['pension', 'baselinePension', 'basis', 'discountRate'], (kind, options) => {
    const [model, baseline] = [modelIn('pension', kind, options), modelIn('baselinePension', kind, options)];
    return REFORM_SAVINGS[kind]({ model, baseline }, options);
  }),
  ...define(PERSON_FIGURES, ['pension', 'birthYear', 'sex', 'career'], (kind, options) => {
    const { birthYear, sex, career } = options;
    if (birthYear == null) throw invalidInput(['birthYear'], `${kind} needs birthYear.`);
    return personIndicator(modelIn('pension', kind, options), kind, { birthYear, sex, career });
  }),
};

function define<Kind extends string>(
  kinds: Record<Kind, unknown>,
  reads: Definition['reads'],
  create: (kind: Kind, options: IndicatorOptions) => Indicator,
): Record<Kind, Definition> {
  const definitions = (Object.keys(kinds) as Kind[]).map((kind): [Kind, Definition] => [
    kind,
    { reads, create: (options) => create(kind, options) },
  ]);
  return Object.fromEntries(definitions) as Record<Kind, Definition>;
}

function modelIn(
  field: 'pension' | 'baselinePension',
  kind: string,
  options: IndicatorOptions,
): PensionModel {
  const input = options[field];
  if (!input) throw invalidInput([field], `${kind} needs ${field}, or ${field}SystemId for a saved system.`);
  return pensionModel(input, [field]);
}

function modelFor(kind: MoneyKind | FigureKind, options: IndicatorOptions): PensionModel {
  const model = modelIn('pension', kind, options);
  if (!lacksFixedRate(model, kind)) return model;
  throw invalidInput(['pension', 'fixedContributionRate'], `${kind} needs a fixedContributionRate.`);
}
