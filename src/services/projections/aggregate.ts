import {
  checkLength,
  invalidInput,
  listNames,
  type Warning,
  warning,
  within,
} from '../../engine/core/index.ts';
import { tablesInYear } from '../../engine/data/index.ts';
import { type Projection, sumInOrder, totalPopulation, withWarnings } from '../../engine/population/index.ts';
import type { Context } from '../context.ts';
import { LIMITS } from '../limits.ts';
import { scenarios } from '../lookups.ts';
import { type Projected, projectSaved } from './project.ts';

const FIELD = 'scenarioIds';
/** One field of a larger sum, such as a cohort's life expectancy, would hold up the event loop. */
const MAX_MEMBERS_ON_LOOP = 4;

interface Member extends Projected {
  readonly name: string;
}

/** A sum of scenarios, or a part of one. It has no assumptions of its own. */
export interface Summed {
  readonly projection: Projection;
  /** Those of the whole sum, in the order of its zones. */
  readonly members: readonly Member[];
  readonly assumptions?: undefined;
}

export async function aggregate(context: Context, ids: readonly string[]): Promise<Summed> {
  checkIds(ids);
  if (ids.length > MAX_MEMBERS_ON_LOOP) context.budget.needsThread();
  const each = <Result>(read: (index: number) => Promise<Result>): Promise<Result[]> =>
    Promise.all(ids.map((_, index) => within([FIELD, index], () => read(index))));
  const rows = await each((index) => scenarios.require(context, ids[index], []));
  const members = await each(async (index) => {
    const { id, name } = rows[index];
    const isShared = rows.some((other) => other.name === name && other.id !== id);
    return { ...(await projectSaved(context, rows[index])), name: isShared ? `${name} (${id})` : name };
  });
  const sum = within([FIELD], () =>
    sumInOrder(
      members.map(({ name }) => name),
      members.map(({ projection }) => projection),
    ),
  );
  const doubts = (): Warning[] => [
    ...countedTwice(members),
    ...differentDays(members),
    ...differentYears(members, sum),
  ];
  return { projection: withWarnings(sum, doubts), members };
}

function checkIds(ids: readonly string[]): void {
  if (ids.length === 0) throw invalidInput([FIELD], `${FIELD} needs at least one scenario.`);
  checkLength([FIELD], ids, LIMITS.pageSize);
  const repeated = ids.findIndex((id, index) => ids.indexOf(id) < index);
  if (repeated === -1) return;
  const message = `${FIELD} has ${JSON.stringify(ids[repeated])} twice, which would count its people twice.`;
  throw invalidInput([FIELD, repeated], message);
}

/** Members overlap if they have one dataset, one territory or the very same people, or if one is a region of another. */
function countedTwice(members: readonly Member[]): Warning[] {
  const described = members.map(({ name, definition, assumptions: { data }, projection }) => ({
    name,
    datasetId: definition.datasetId,
    territory: data.territory,
    places: new Set([
      data.territory,
      ...data.tables.map(({ region }) => region),
      ...(data.hierarchy?.zones.flatMap(({ regions }) => regions) ?? []),
    ]),
    start: `${projection.baseYear} ${Math.round(totalPopulation(projection, projection.baseYear))}`,
  }));
  type Described = (typeof described)[number];
  const holds = (one: Described, other: Described): boolean =>
    one.datasetId === other.datasetId ||
    one.start === other.start ||
    (other.territory !== undefined && one.places.has(other.territory));
  const names = described
    .filter((one) => described.some((other) => other !== one && (holds(one, other) || holds(other, one))))
    .map(({ name }) => name);
  if (names.length === 0) return [];
  const message = `The sum probably counts people twice: each of ${listNames(names)} shares its dataset, its territory or its starting population with another. To set variants of one place side by side, use compare.`;
  return [warning('COUNTED_TWICE', message, { members: names })];
}

function differentDays(members: readonly Member[]): Warning[] {
  const names = members.flatMap(({ name, assumptions: { data, baseYear } }) =>
    tablesInYear(data, 'POPULATION', baseYear).some(({ midYear }) => midYear) ? name : [],
  );
  if (names.length === 0 || names.length === members.length) return [];
  const message = `The sum mixes two days: the populations of ${listNames(names)} are for mid-year, and the others for 31 December.`;
  return [warning('MID_YEAR_POPULATION', message, { members: names })];
}

function differentYears(members: readonly Member[], { baseYear, endYear }: Projection): Warning[] {
  if (members.every(({ projection }) => projection.baseYear === baseYear && projection.endYear === endYear))
    return [];
  const message = `The scenarios cover different years, so they are summed from ${baseYear} to ${endYear} only.`;
  return [warning('DIFFERENT_YEARS', message, { baseYear, endYear })];
}
