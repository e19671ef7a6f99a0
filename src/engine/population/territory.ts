import { type FieldPath, invalidInput, listNames, UserError, type Warning, warning } from '../core/index.ts';
import type { ObservedData } from '../data/index.ts';

/** A zone or a larger region. The level is needed only where the name is ambiguous. */
export interface RegionName {
  readonly region: string;
  readonly level?: string | null;
}

/** The level at which every zone is a region of its own. */
export const ZONE_LEVEL = 'zone';
/** Takes the zones that the zone table leaves out, so that every level adds up to the whole. */
const UNASSIGNED = '(unassigned)';

export interface Level {
  readonly name: string;
  /** By the zone's index. */
  readonly regionOfZone: readonly string[];
  readonly zonesOfRegion: ReadonlyMap<string, readonly number[]>;
}

/** The zones, and the levels that group them. Both are empty for a territory that is not divided. */
export interface Territory {
  readonly name?: string;
  readonly zones: readonly string[];
  readonly levels: readonly Level[];
  readonly warnings: readonly Warning[];
}

export function territoryOf(
  zones: readonly string[],
  { hierarchy, territory: name }: Pick<ObservedData, 'hierarchy' | 'territory'>,
): Territory {
  if (zones.length === 0) return { name, zones, levels: [], warnings: [] };
  const rows = new Map(hierarchy?.zones.map(({ name, regions }) => [name, regions]));
  const larger = (hierarchy?.levels ?? []).map((name, index) =>
    // A user's own level of that name must not hide the zones.
    levelOf(
      name === ZONE_LEVEL ? `${name} (table)` : name,
      zones.map((zone) => rows.get(zone)?.[index] ?? UNASSIGNED),
    ),
  );
  const unassigned = hierarchy ? zones.filter((zone) => !rows.has(zone)) : [];
  const message = `The zone table does not list ${listNames(unassigned)}. At each level they form the region "${UNASSIGNED}".`;
  return {
    name,
    zones,
    levels: [levelOf(ZONE_LEVEL, zones), ...larger],
    warnings: unassigned.length > 0 ? [warning('ZONES_UNASSIGNED', message, { zones: unassigned })] : [],
  };
}

function levelOf(name: string, regionOfZone: readonly string[]): Level {
  const zonesOfRegion = new Map<string, number[]>(regionOfZone.map((region) => [region, []]));
  regionOfZone.forEach((region, zone) => zonesOfRegion.get(region)?.push(zone));
  return { name, regionOfZone, zonesOfRegion };
}

export function findLevel({ levels }: Territory, name: string, field: FieldPath): Level {
  const level = levels.find((candidate) => candidate.name === name);
  if (level) return level;
  if (levels.length === 0) throw undivided(field);
  const known = listNames(levels.map((candidate) => candidate.name));
  throw invalidInput(field, `There is no level ${JSON.stringify(name)}. The levels are: ${known}.`);
}

/** The indices of a region's zones, rising. */
export function zonesOfRegion(territory: Territory, { region, level }: RegionName): readonly number[] {
  if (territory.levels.length === 0) throw undivided(['region']);
  const searched = level == null ? territory.levels : [findLevel(territory, level, ['level'])];
  const matches = searched.filter((candidate) => candidate.zonesOfRegion.has(region));
  if (matches.length === 0) {
    const known = searched.map(
      ({ name, zonesOfRegion }) => `${name}: ${listNames([...zonesOfRegion.keys()])}`,
    );
    const message = `There is no region ${JSON.stringify(region)}. The regions are, by level, ${known.join('; ')}.`;
    throw new UserError('NOT_FOUND', ['region'], message);
  }
  const [zones, ...others] = matches.map((match) => match.zonesOfRegion.get(region) ?? []);
  if (others.every((other) => other.join() === zones.join())) return zones;
  const levels = listNames(matches.map(({ name }) => name));
  throw invalidInput(
    ['level'],
    `${JSON.stringify(region)} names different regions at the levels ${levels}. Give level.`,
  );
}

export interface Crossing {
  /** One name for each level. */
  readonly regions: readonly string[];
  readonly zones: readonly number[];
}

/** Groups zones by their regions at all of these levels. Crossings without a zone are left out. */
export function crossLevels(levels: readonly Level[], zones: readonly number[]): Crossing[] {
  const crossings = new Map<string, { regions: string[]; zones: number[] }>();
  for (const zone of zones) {
    const regions = levels.map(({ regionOfZone }) => regionOfZone[zone]);
    const key = JSON.stringify(regions);
    const crossing = crossings.get(key) ?? { regions, zones: [] };
    crossing.zones.push(zone);
    crossings.set(key, crossing);
  }
  return [...crossings.values()];
}

function undivided(field: FieldPath): UserError {
  return invalidInput(
    field,
    "The dataset's population of the base year is not given by zone, so there are no regions.",
  );
}

export interface NamedLevel {
  readonly name: string;
  readonly regions: readonly { readonly name: string; readonly zones: readonly string[] }[];
}

/** The levels and their regions, as far as these zones belong to them. */
export function namedLevels(
  territory: Territory,
  zones: readonly number[] = [...territory.zones.keys()],
): NamedLevel[] {
  return territory.levels.map((level) => ({
    name: level.name,
    regions: crossLevels([level], zones).map(({ regions: [name], zones: own }) => ({
      name,
      zones: own.map((zone) => territory.zones[zone]),
    })),
  }));
}
