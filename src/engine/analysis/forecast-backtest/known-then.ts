import { memoize } from '../../core/index.ts';
import { type AgeTable, dataUpTo, type ObservedData, periodOf } from '../../data/index.ts';
import type { Component } from '../../models/index.ts';
import {
  type Assumptions,
  COMPONENT_FIELDS,
  type NamedParts,
  newAssumptions,
  type RateField,
} from '../../projection/index.ts';
import type { Origin } from './origins.ts';
import type { BacktestModel } from './question.ts';

interface Sources {
  readonly data: ObservedData;
  /** The back-test's own copy of a dataset. */
  readonly copyOf: (data: ObservedData) => ObservedData;
  readonly named?: NamedParts;
  readonly alone?: RateField;
}

/** A model's assumptions at an origin. Every dataset that they read is cut there, however it was named. */
export function assumptionsAt(
  { origin, outcomes }: Origin,
  model: BacktestModel,
  { data, copyOf, named, alone }: Sources,
): Assumptions {
  const cut = memoize((whole: ObservedData) =>
    lastYears(dataUpTo(copyOf(whole), origin), origin, model.historyYears),
  );
  // Fits are remembered with their spec, so a saved component's own would keep every cut alive.
  const known = ({ spec, data, blend }: Component<object>): Component<object> => ({
    spec: structuredClone(spec),
    data: cut(data),
    ...(blend && { blend: { ...blend, other: known(blend.other) } }),
  });
  const changes = (alone ? [alone] : COMPONENT_FIELDS).map(
    (field) =>
      [
        field,
        // Null closes the population.
        field === 'migration' && model[field] === null ? null : (model[field] ?? { automatic: {} }),
      ] as const,
  );
  return newAssumptions(
    cut(data),
    { baseYear: origin, endYear: outcomes[outcomes.length - 1].year, ...Object.fromEntries(changes) },
    named && {
      component: (field, id) => known(named.component(field, id)),
      dataset: (id) => cut(named.dataset(id)),
    },
  );
}

/** The tables that lie within these years, and the population that the first of them opens with. */
function lastYears(data: ObservedData, origin: number, count?: number | null): ObservedData {
  if (count == null) return data;
  const isKept = (table: AgeTable): boolean =>
    periodOf(table).fromYear > origin - count - Number(table.measure === 'POPULATION');
  return { ...data, tables: data.tables.filter(isKept) };
}
