import { checkInteger, checkLength, checkNumber, invalidInput, within, YEARS } from '../../core/index.ts';
import type { ObservedData } from '../../data/index.ts';
import type { IndicatorInput } from '../../indicators/index.ts';
import { type AssumptionChanges, COMPONENT_FIELDS, MAX_HORIZON_YEARS } from '../../projection/index.ts';
import { DEFAULT_SEED } from '../../simulation/index.ts';
import { type Origin, originsOf } from './origins.ts';
import { defaultKind, type Observable, subjectOf } from './outcomes.ts';

/** A component that is left out is the automatic one. */
export interface BacktestModel extends Pick<AssumptionChanges, 'mortality' | 'fertility' | 'migration'> {
  readonly label: string;
  /** It sees only this many years up to each origin. */
  readonly historyYears?: number | null;
}

export interface ForecastBacktestQuestion {
  readonly indicator?: IndicatorInput | null;
  readonly models?: readonly BacktestModel[] | null;
  readonly origins?: readonly number[] | null;
  readonly horizon?: number | null;
  /** The last year whose outcome is scored. */
  readonly toYear?: number | null;
  readonly levels?: readonly number[] | null;
  readonly paths?: number | null;
  readonly seed?: number | null;
}

/** A question that is checked, and has its defaults. */
export interface Settled {
  readonly indicator: IndicatorInput;
  readonly subject: Observable;
  readonly models: readonly BacktestModel[];
  readonly origins: readonly Origin[];
  readonly levels: readonly number[];
  readonly paths: number;
  readonly seed: number;
}

const DEFAULTS = { horizon: 20, levels: [0.8, 0.95], paths: 1000 };
const MAX = { models: 10, origins: 50, levels: 10, labelLength: 200 };
const LEVELS = { min: 0.01, max: 0.999 };

const ALL_YEARS = { fromYear: YEARS.min, toYear: YEARS.max };
/** Our choice: one generation, which most countries' mortality and fertility have kept one course for. */
const RECENT_YEARS = 30;

/** The recommended model, the classic one, and the benchmark that any model should beat. */
function defaultModels({ alone }: Observable): BacktestModel[] {
  const leeCarter = alone && { [alone]: { leeCarter: ALL_YEARS } };
  return [
    { label: 'Automatic' },
    ...(leeCarter
      ? [{ label: `Lee-Carter, last ${RECENT_YEARS} years`, historyYears: RECENT_YEARS, ...leeCarter }]
      : []),
    { label: 'No change', mortality: {}, fertility: {}, migration: { observed: true } },
  ];
}

export function settle(data: ObservedData, question: ForecastBacktestQuestion): Settled {
  const indicator = question.indicator ?? { kind: defaultKind(data) };
  const subject = subjectOf(indicator.kind);
  const part = (['region', 'level', 'nationality'] as const).find((option) => indicator[option] != null);
  if (part)
    throw invalidInput(
      ['indicator', part],
      `A back-test of forecasts is for the whole population, so it takes no ${part}.`,
    );
  const models = question.models ?? defaultModels(subject);
  checkList(
    'models',
    models.map(({ label }) => label),
  );
  models.forEach((model, index) => within(['models', index], () => checkModel(model, subject)));
  const levels = question.levels ?? DEFAULTS.levels;
  checkList('levels', levels);
  levels.forEach((level, index) => checkNumber(['levels', index], level, LEVELS));
  const { origins, toYear } = question;
  const horizon = question.horizon ?? DEFAULTS.horizon;
  if (origins) checkList('origins', origins);
  checkInteger(['horizon'], horizon, { min: 1, max: MAX_HORIZON_YEARS });
  checkInteger(['toYear'], toYear, YEARS);
  return {
    indicator,
    subject,
    models,
    origins: originsOf(data, subject, { origins, horizon, toYear }),
    levels,
    paths: question.paths ?? DEFAULTS.paths,
    seed: question.seed ?? DEFAULT_SEED,
  };
}

function checkList(field: 'models' | 'origins' | 'levels', items: readonly (string | number)[]): void {
  checkLength([field], items, MAX[field]);
  if (items.length === 0) throw invalidInput([field], `${field} is empty. Leave it out for the default.`);
  const repeated = items.findIndex((item, index) => items.indexOf(item) < index);
  if (repeated !== -1)
    throw invalidInput([field, repeated], `${field} has ${JSON.stringify(items[repeated])} twice.`);
}

function checkModel(model: BacktestModel, { alone }: Observable): void {
  checkLength(['label'], model.label, MAX.labelLength);
  checkInteger(['historyYears'], model.historyYears, { min: 1, max: YEARS.max - YEARS.min });
  const given = COMPONENT_FIELDS.filter((field) => model[field]);
  // Its scores would be the automatic model's, under another name.
  if (alone && given.length > 0 && !given.includes(alone))
    throw invalidInput(
      [given[0]],
      `This indicator reads ${alone} alone, but the model gives only ${given.join(' and ')}.`,
    );
}
