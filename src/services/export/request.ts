import type { AgeGrouping } from '../../engine/indicators/index.ts';
import type { SubpopulationChoice } from '../../engine/population/index.ts';
import type { AssumptionsInput } from '../assumptions/compose.ts';
import type { IndicatorRequest } from '../indicators/indicators.ts';
import type { Locale } from './csv.ts';

/** The parameters of an export. docs/export.md describes them. */
export interface ExportRequest extends SubpopulationChoice, AgeGrouping {
  readonly scenario?: readonly string[];
  readonly run?: string;
  readonly assumptions?: AssumptionsInput;
  readonly breakdown?: readonly string[];
  readonly byNationality?: boolean;
  readonly indicator?: readonly IndicatorRequest[];
  readonly year?: readonly number[];
  readonly birthYear?: readonly number[];
  readonly fromAge?: number;
  readonly quantile?: readonly number[];
  readonly fromPath?: number;
  readonly toPath?: number;
  readonly locale?: Locale;
  readonly comments?: boolean;
}

export type Parameter = keyof ExportRequest;

/** As GraphQL types, so that assumptions and indicators are read exactly as the API reads them. */
export const PARAMETER_TYPES: Record<Parameter, string> = {
  scenario: '[String!]',
  run: 'String',
  assumptions: 'AssumptionsInput',
  region: 'String',
  level: 'String',
  nationality: 'Nationality',
  breakdown: '[String!]',
  byNationality: 'Boolean',
  indicator: '[IndicatorInput!]',
  year: '[Int!]',
  groupWidth: 'Int',
  openAge: 'Int',
  birthYear: '[Int!]',
  fromAge: 'Int',
  quantile: '[Float!]',
  fromPath: 'Int',
  toPath: 'Int',
  locale: 'ExportLocale',
  comments: 'Boolean',
};
