import { mean, sum, type Warning, warning, yearsFromTo } from '../core/index.ts';
import { populationSize } from '../data/index.ts';
import { idleSettings } from '../methods/index.ts';
import { type Component, type MigrationSpec, modelOf, netIn, weightedParts } from '../models/index.ts';
import { type Assumptions, COMPONENT_FIELDS, type ComponentField, KINDS } from './assumptions.ts';
import { differInSize, USUAL_BASE_FLOWS } from './place-size.ts';

/** Rates that are held for more years than this shape the result, and so deserve a warning. */
const MAX_HELD_YEARS = 5;
/** Our choice: yearly flows above these shares of a population are not seen for long in any country. */
const LARGEST_SHARES = { net: 0.015, baseFlow: USUAL_BASE_FLOWS.max, 'uncertainty.sigma': 0.015 };
/** Our choice: a flow below this share of the component's own population was not inherited from there. */
const LEAST_SHARE = 0.001;

/** What the assumptions say that their author may not have meant. */
export function assumptionWarnings(assumptions: Assumptions): Warning[] {
  return [
    ...idleSettings(assumptions),
    ...closedByDefault(assumptions),
    ...COMPONENT_FIELDS.flatMap((field) => frozenRates(field, assumptions)),
    ...(assumptions.migration ? weightedParts(assumptions.migration) : []).flatMap((part) => [
      ...scaledBaseFlow(part.spec),
      ...flowsOutOfScale(part, assumptions),
    ]),
  ];
}

/** Older scenarios do not record `closedByDefault`. They count as such if they assume no other rates either. */
function closedByDefault({ migration, closedByDefault, mortality, fertility }: Assumptions): Warning[] {
  const assumesNothing = [mortality, fertility].every(({ spec }) => Object.keys(spec).length === 0);
  if (migration || !(closedByDefault ?? assumesNothing)) return [];
  const message =
    'Nobody arrives or leaves, because no migration was given. For most places that is far from true. Give migration: { automatic: {} } to forecast it from the dataset, figures of your own, or migration: null if a closed population is meant.';
  return [warning('CLOSED_BY_DEFAULT', message)];
}

const WAYS_TO_HOLD: Partial<Record<ComponentField, string>> = {
  mortality:
    'Give automatic: {} to forecast it from the dataset, trend or lifeExpectancy, or jumpOffYear if that is meant.',
  fertility:
    'Give automatic: {} to forecast it from the dataset, totalFertilityRate, or patternYear if that is meant.',
};

export function frozenRates(field: ComponentField, assumptions: Assumptions): Warning[] {
  const component: Component<object> | null = assumptions[field];
  return (component ? weightedParts(component) : []).flatMap(({ spec, data }) => {
    const year = modelOf<unknown, unknown>(KINDS[field], spec).frozenAfter?.(spec, data);
    if (year === undefined || assumptions.endYear - Math.max(year, assumptions.baseYear) <= MAX_HELD_YEARS)
      return [];
    const message = `The level of ${field} is held until ${assumptions.endYear}, because the dataset ends in ${year} and no change was assumed. ${WAYS_TO_HOLD[field] ?? ''}`;
    return [warning('RATES_FROZEN', message.trim(), { subject: field, year, endYear: assumptions.endYear })];
  });
}

function scaledBaseFlow({ baseFlow, baseFlowPlace }: MigrationSpec): Warning[] {
  if (baseFlow === undefined || baseFlowPlace?.scaledFrom == null) return [];
  const { scaledFrom, population } = baseFlowPlace;
  const message = `The inherited base flow of ${Math.round(scaledFrom)} was meant for a place of another size, so it was scaled to ${Math.round(baseFlow)} for these ${Math.round(population)} people. Give baseFlow to set it yourself.`;
  return [warning('BASE_FLOW_SCALED', message, { scaledFrom, baseFlow, population })];
}

/** Flows that suit the place whose data the component reads, and not this one. */
function flowsOutOfScale({ spec, data }: Component<MigrationSpec>, assumptions: Assumptions): Warning[] {
  if (data === assumptions.data) return [];
  const { baseYear, endYear } = assumptions;
  const [population, home] = [populationSize(assumptions.data, baseYear), populationSize(data, baseYear)];
  if (population === null || home === null || !differInSize(population, home)) return [];
  const byAge = mean(spec.netByAge?.map(({ male, female }) => sum(male) + sum(female)) ?? [0]);
  const flows = {
    net: mean(yearsFromTo(baseYear + 1, endYear).map((year) => Math.abs(netIn(spec, year) ?? byAge))),
    baseFlow: spec.baseFlow ?? 0,
    'uncertainty.sigma': spec.uncertainty?.sigma ?? 0,
  };
  return (Object.keys(flows) as (keyof typeof flows)[]).flatMap((field) => {
    const persons = flows[field];
    if (!(persons > LARGEST_SHARES[field] * population && persons > LEAST_SHARE * home)) return [];
    const message = `migration.${field} is about ${Math.round(persons)} a year among ${Math.round(population)} people, which no country sees for long. It would suit the ${Math.round(home)} people whose data the component reads. If it is inherited, give one for this place.`;
    return [warning('MIGRATION_OUT_OF_SCALE', message, { field, persons, population, inheritedFrom: home })];
  });
}
