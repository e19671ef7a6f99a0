import { invalidInput, UserError } from '../../engine/core/index.ts';
import { COMPONENT_FIELDS, type ComponentField } from '../../engine/projection/index.ts';
import type { AssumptionsInput } from '../assumptions/compose.ts';
import type { Context } from '../context.ts';
import { COMPONENT_KINDS } from '../definitions.ts';
import { createOnce, type Prepared } from '../idempotency.ts';
import { checkLabels, shortened } from '../labels.ts';
import { LIMITS } from '../limits.ts';
import { components, scenarios } from '../lookups.ts';
import {
  checkedDefinition,
  prepareScenario,
  type ScenarioLabels,
  type ScenarioRow,
} from '../scenarios/scenarios.ts';

/** Five of each kind. */
const MAX_COMBINATIONS = 125;

export interface ScenarioComposeInput extends ScenarioLabels {
  readonly assumptions?: AssumptionsInput | null;
  readonly mortalityIds?: readonly string[] | null;
  readonly fertilityIds?: readonly string[] | null;
  readonly migrationIds?: readonly (string | null | undefined)[] | null;
  readonly idempotencyKey?: string | null;
}

/** One component, as a part of a scenario's name and of its assumptions. */
interface Choice {
  readonly label: string;
  readonly assumptions: AssumptionsInput;
}

export function composeScenarios(context: Context, input: ScenarioComposeInput): Promise<ScenarioRow[]> {
  async function prepare(): Promise<Prepared<ScenarioRow>[]> {
    checkLabels(input);
    const prepared = [];
    for (const combination of await combinationsOf(context, input)) {
      prepared.push(await prepareCombination(context, input, combination));
    }
    return prepared;
  }
  return createOnce(context, { operation: 'scenarioCompose', input, results: scenarios, prepare });
}

async function combinationsOf(context: Context, input: ScenarioComposeInput): Promise<Choice[][]> {
  const lists = COMPONENT_FIELDS.flatMap((field) => {
    const ids = input[`${field}Ids`];
    return ids ? [{ field, ids }] : [];
  });
  if (lists.length === 0)
    throw invalidInput([], 'Give at least one of mortalityIds, fertilityIds and migrationIds.');
  const empty = lists.find(({ ids }) => ids.length === 0);
  if (empty)
    throw invalidInput([`${empty.field}Ids`], `${empty.field}Ids is empty. Name a component, or omit it.`);
  const count = lists.reduce((product, { ids }) => product * ids.length, 1);
  if (count > MAX_COMBINATIONS) {
    throw new UserError(
      'LIMIT_EXCEEDED',
      [],
      `The lists make ${count} combinations; the limit is ${MAX_COMBINATIONS}.`,
    );
  }
  let combinations: Choice[][] = [[]];
  for (const { field, ids } of lists) {
    const choices = await choicesOf(context, field, ids, input.assumptions?.[field]);
    combinations = combinations.flatMap((chosen) => choices.map((choice) => [...chosen, choice]));
  }
  return combinations;
}

async function choicesOf(
  context: Context,
  field: ComponentField,
  ids: readonly (string | null | undefined)[],
  overrides: AssumptionsInput[ComponentField],
): Promise<Choice[]> {
  const list = `${field}Ids`;
  if (overrides?.componentId != null) {
    throw invalidInput(
      ['assumptions', field, 'componentId'],
      `Give either ${list} or ${field}.componentId, not both.`,
    );
  }
  return Promise.all(
    ids.map(async (id, index) => {
      if (ids.indexOf(id) < index)
        throw invalidInput([list, index], `${list} names ${JSON.stringify(id)} twice.`);
      if (id == null) return { label: 'no migration', assumptions: { [field]: null } };
      const { kind, builtIn, name } = await components.require(context, id, [list, index]);
      if (kind !== COMPONENT_KINDS[field])
        throw invalidInput([list, index], `${list} names a ${kind} component.`);
      return { label: builtIn ? id : name, assumptions: { [field]: { ...overrides, componentId: id } } };
    }),
  );
}

async function prepareCombination(
  context: Context,
  input: ScenarioComposeInput,
  combination: readonly Choice[],
): Promise<Prepared<ScenarioRow>> {
  const labels = combination.map(({ label }) => label).join(', ');
  const assumptions = combination.reduce(
    (all, choice) => ({ ...all, ...choice.assumptions }),
    input.assumptions ?? {},
  );
  const definition = await checkedDefinition(context, assumptions).catch((error: unknown) => {
    throw error instanceof UserError
      ? new UserError(error.code, error.field, `With ${labels}: ${error.message}`)
      : error;
  });
  return prepareScenario(
    context,
    { ...input, name: shortened(`${input.name}: ${labels}`, LIMITS.nameLength) },
    definition,
  );
}
