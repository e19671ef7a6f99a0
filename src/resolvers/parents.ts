import type { AutomaticDescription } from '../engine/analysis/index.ts';
import type { LifeTable, YearRates } from '../engine/core/index.ts';
import type { AgeTable, ObservedData } from '../engine/data/index.ts';
import type { AgeProfile, PensionModel, Reform, Series } from '../engine/indicators/index.ts';
import type {
  ActuarialFit,
  FertilityFit,
  MigrationSharesInput,
  MortalityDescription,
  ProfileFit,
  TrendFit,
} from '../engine/models/index.ts';
import type { Projection } from '../engine/population/index.ts';
import type { Distribution, Forecaster, PyramidDistribution } from '../engine/simulation/index.ts';
import type { Comparison } from '../services/analysis/compare.ts';
import type { Solution } from '../services/analysis/questions.ts';
import type { ComponentRow } from '../services/assumptions/components.ts';
import type { DatasetRow } from '../services/datasets/datasets.ts';
import type { Imported } from '../services/datasets/import-dataset.ts';
import type { Forecast } from '../services/forecast/read-forecast.ts';
import type { DefinitionRow } from '../services/indicators/saved-definitions.ts';
import type { NodeRow } from '../services/nodes.ts';
import type { Page } from '../services/paging.ts';
import type { Summed } from '../services/projections/aggregate.ts';
import type { Projected } from '../services/projections/project.ts';
import type { RunRow } from '../services/scenarios/runs.ts';
import type { ScenarioRow, VersionRow } from '../services/scenarios/scenarios.ts';

/**
 * What the resolvers of each GraphQL type receive as their parent. A type that is not listed has the shape
 * of its SDL. The build reads these keys to generate the resolvers' types.
 */
interface Parents {
  ActuarialFit: ActuarialFit;
  AgeProfile: DefinitionRow;
  AgeProfileConnection: Page<DefinitionRow>;
  AgeProfileDefinition: AgeProfile;
  AgeValues: AgeTable;
  Assumptions: AssumptionsParent;
  AutomaticFit: AutomaticDescription;
  Comparison: Comparison;
  Component: ComponentParent;
  ComponentConnection: Page<ComponentRow>;
  Dataset: DatasetParent;
  DatasetConnection: Page<DatasetRow>;
  Distribution: Distribution;
  FertilityComponent: ComponentParent;
  FertilityFit: FertilityFit;
  FileReport: Imported['files'][number];
  Forecast: Forecast;
  LifeTable: LifeTable;
  MigrationComponent: ComponentParent;
  MigrationShares: MigrationSharesInput;
  MortalityComponent: ComponentParent;
  MortalityForecast: Forecaster;
  MortalityModel: MortalityDescription;
  Node: NodeRow;
  PensionComparison: PensionComparisonParent;
  PensionProjection: PensionProjectionParent;
  PensionSystem: DefinitionRow;
  PensionSystemConnection: Page<DefinitionRow>;
  ProfileFit: ProfileFit;
  Projection: Projected | Summed;
  PyramidDistribution: PyramidDistribution;
  Rates: YearRates;
  Run: RunRow;
  RunConnection: Page<RunRow>;
  Scenario: ScenarioRow;
  ScenarioConnection: Page<ScenarioRow>;
  ScenarioVersion: VersionRow;
  ScenarioVersionConnection: Page<VersionRow>;
  Series: Series;
  Solution: Solution;
  TrendFit: TrendFit;
}

export type ParentOf<Type extends keyof Parents> = Parents[Type];

/** A scenario, a version or a run. */
export type AssumptionsParent = ScenarioRow | VersionRow | RunRow;

/** Reached through a scenario, a component without a dataset of its own reads that scenario's. */
export type ComponentParent = ComponentRow & { readonly scenarioDatasetId?: string };

/** A dataset that is not stored, as in a dry run, brings its contents along. */
export type DatasetParent = DatasetRow & { readonly data?: ObservedData };

export interface PensionProjectionParent {
  readonly projection: Projection;
  readonly model: PensionModel;
}

export interface PensionComparisonParent extends PensionProjectionParent, Reform {}
