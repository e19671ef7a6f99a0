import { checkLength, type FieldPath, invalidInput, yearsFromTo } from '../core/index.ts';
import { NATIONALITIES, type Nationality } from '../data/index.ts';
import type { Part, Projection } from './projection.ts';
import {
  crossLevels,
  findLevel,
  type Level,
  type Territory,
  ZONE_LEVEL,
  zonesOfRegion,
} from './territory.ts';

export interface SubpopulationChoice {
  readonly region?: string | null;
  readonly level?: string | null;
  readonly nationality?: Nationality | null;
}

export interface BreakdownChoice {
  /** By default the zones, if there are any and `byNationality` is not set. */
  readonly levels?: readonly string[] | null;
  readonly byNationality?: boolean | null;
}

export interface BreakdownPart {
  readonly name: string;
  /** One for each level. */
  readonly regions: readonly string[];
  readonly zones: readonly string[];
  readonly nationality: Nationality | null;
  readonly projection: Projection;
}

/** The name of a part that no level or nationality divides. */
export const WHOLE = 'All';
const MAX_LEVELS = 20;

export function requirePart({ part }: Projection, field: FieldPath): Part {
  if (part) return part;
  throw invalidInput(
    field,
    'This projection has no regions or nationalities. Give byZone: true for regions, or the method SWISS for both.',
  );
}

export function checkChoice({ region, level }: SubpopulationChoice): void {
  if (region == null && level != null)
    throw invalidInput(['level'], 'level says where to look for region, so it needs one.');
}

/** The indices of the region's zones, or undefined for the whole territory. */
export function chosenZones(
  territory: Territory,
  { region, level }: SubpopulationChoice,
): readonly number[] | undefined {
  if (region == null) return undefined;
  const isPart = territory.levels.some(({ zonesOfRegion }) => zonesOfRegion.has(region));
  return region === territory.name && level == null && !isPart
    ? undefined
    : zonesOfRegion(territory, { region, level });
}

/** Of a subpopulation again, it gives the people who are in both. */
export function subpopulation(
  projection: Projection,
  { region, level, nationality }: SubpopulationChoice,
): Projection {
  checkChoice({ region, level });
  if (region == null && nationality == null) return projection;
  const part = requirePart(projection, [region == null ? 'nationality' : 'region']);
  const { results, selection } = part;
  if (nationality) checkNationalities(part, ['nationality']);
  if (nationality && (selection.nationality ?? nationality) !== nationality) {
    throw invalidInput(
      ['nationality'],
      `This subpopulation is ${selection.nationality}, so none of it is ${nationality}.`,
    );
  }
  const chosen = chosenZones(results.territory, { region, level });
  const named = chosen && new Set(chosen);
  const zones = selection.zones.filter((zone) => named?.has(zone) ?? true);
  if (zones.length === 0)
    throw invalidInput(
      ['region'],
      `${JSON.stringify(region)} has no zone in common with this subpopulation.`,
    );
  return part.select({ zones, nationality: nationality ?? selection.nationality });
}

const wholes = new WeakMap<Part['results'], Projection>();

/** The population that a region or a nationality is a part of. All of its parts get the same object. */
export function wholeOf(projection: Projection): Projection {
  const { part } = projection;
  if (!part) return projection;
  const { results, selection, select } = part;
  if (selection.zones.length === results.zoneCount && !selection.nationality) return projection;
  if (!wholes.has(results)) wholes.set(results, select({ zones: yearsFromTo(0, results.zoneCount - 1) }));
  return wholes.get(results) as Projection;
}

/** Parts that add up to the projection: one for each region of a level, or each crossing of several. */
export function breakdown(
  projection: Projection,
  { levels, byNationality }: BreakdownChoice = {},
): BreakdownPart[] {
  const part = requirePart(projection, [byNationality && !levels?.length ? 'byNationality' : 'levels']);
  const { selection } = part;
  if (byNationality) checkNationalities(part, ['byNationality']);
  const nationalities = byNationality && !selection.nationality ? NATIONALITIES : [selection.nationality];
  const crossings = crossLevels(
    findLevels(part, levels ?? (byNationality || zoneNames(part).length === 0 ? [] : [ZONE_LEVEL])),
    selection.zones,
  );
  return crossings.flatMap(({ regions, zones }) =>
    nationalities.map((nationality) => ({
      name: [...regions, ...(byNationality && nationality ? [nationality] : [])].join(' / ') || WHOLE,
      regions,
      zones: zoneNames(part, zones),
      nationality: nationality ?? null,
      projection: part.select({ zones, nationality }),
    })),
  );
}

function findLevels({ results }: Part, names: readonly string[]): Level[] {
  checkLength(['levels'], names, MAX_LEVELS);
  return names.map((name, index) => findLevel(results.territory, name, ['levels', index]));
}

/** Empty for a territory that is not divided. */
export function zoneNames({ results, selection }: Part, zones = selection.zones): string[] {
  return zones.flatMap((zone) => results.territory.zones[zone] ?? []);
}

function checkNationalities({ results }: Part, field: FieldPath): void {
  if (!results.hasNationalities)
    throw invalidInput(
      field,
      'This population is not given by nationality. That needs the method SWISS, and a dataset that has nationalities.',
    );
}
