import { type Difference, differences } from '../../engine/analysis/index.ts';
import { statedSettings } from '../../engine/projection/index.ts';
import type { ComponentDefinition, ScenarioDefinition } from '../definitions.ts';
import { shortened } from '../labels.ts';

const MAX_VALUE_LENGTH = 1000;

/** By content: two components with the same assumptions do not differ, whatever their ids and names. */
export function assumptionDifferences(definitions: readonly ScenarioDefinition[]): Difference[] {
  return differences(definitions.map(comparable)).map(({ field, values }) => ({
    field,
    values: values.map((value) => value && shortened(value, MAX_VALUE_LENGTH)),
  }));
}

function comparable({ datasetId, settings, mortality, fertility, migration }: ScenarioDefinition): object {
  const fields = (part: ComponentDefinition): object => ({
    datasetId: part.datasetId === datasetId ? null : part.datasetId,
    ...part.spec,
    blend: part.blend && { weight: part.blend.weight, ...fields(part.blend.other) },
  });
  return {
    datasetId,
    ...statedSettings(settings),
    mortality: fields(mortality),
    fertility: fields(fertility),
    migration: migration ? fields(migration) : { closed: true },
  };
}
