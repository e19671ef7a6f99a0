import { overridden } from '../../engine/core/index.ts';
import type { FertilitySpec, MigrationSpec, MortalitySpec } from '../../engine/models/index.ts';
import type { Settings } from '../../engine/projection/index.ts';
import { withCoefficients } from './coefficients.ts';
import { readJson } from './data-files.ts';
import { FAMILY_FILE, type FamilyFile } from './family-file.ts';

export interface BuiltInComponent {
  readonly id: string;
  readonly kind: 'MORTALITY' | 'FERTILITY' | 'MIGRATION';
  readonly name: string;
  readonly description: string;
  readonly datasetId: string;
  readonly spec: MortalitySpec | FertilitySpec | MigrationSpec;
}

export interface BuiltInScenario {
  readonly id: string;
  readonly name: string;
  readonly description: string;
  readonly tags: readonly string[];
  readonly datasetId: string;
  readonly settings: Settings;
  readonly mortalityId: string;
  readonly fertilityId: string;
  readonly migrationId: string | null;
}

export interface Family {
  readonly order: number;
  readonly components: readonly BuiltInComponent[];
  readonly scenarios: readonly BuiltInScenario[];
}

/** In the order of a combination's codes. */
const KINDS = [
  ['fertility', 'FERTILITY'],
  ['mortality', 'MORTALITY'],
  ['migration', 'MIGRATION'],
] as const;

export function readFamily(id: string): Family {
  const file = readJson(`families/${id}.json`, FAMILY_FILE);
  const combined = file.combinations.map((combination) => combine(id, file, combination));
  return {
    order: file.order,
    components: componentsOf(id, file),
    scenarios: [...combined, ...file.scenarios].map((scenario) => ({
      ...scenario,
      tags: [...file.tags, ...scenario.tags],
      datasetId: file.datasetId,
      settings: withCoefficients({ adjustments: [], ...file.settings, ...scenario.settings }) as Settings,
    })),
  };
}

function componentsOf(familyId: string, file: FamilyFile): BuiltInComponent[] {
  return KINDS.flatMap(([key, kind]) => {
    const group = file[key];
    if (!group) return [];
    return group.variants.map(({ code, name, description, spec }) => ({
      id: `${familyId}-${code}`,
      kind,
      name: `${file.name}, ${code}: ${name}`,
      description: sentences(description, file.description, group.note),
      datasetId: file.datasetId,
      spec: withCoefficients(overridden(group.spec, spec)) as BuiltInComponent['spec'],
    }));
  });
}

function combine(
  familyId: string,
  file: FamilyFile,
  { codes, label }: FamilyFile['combinations'][number],
): FamilyFile['scenarios'][number] {
  const [fertility, mortality, migration] = codes.split('-');
  const parts = KINDS.map(([key], index) => {
    const code = codes.split('-')[index];
    const group = file[key];
    if (code === group?.closedCode) return { description: 'Nobody arrives or leaves.', note: undefined };
    const variant = group?.variants.find((candidate) => candidate.code === code);
    if (!variant) throw new Error(`The family ${familyId} has no ${key} variant ${code}.`);
    return { description: variant.description, note: group?.note };
  });
  return {
    id: `${familyId}-${codes}`,
    name: `${file.name}, ${codes}${label ? ` (${label})` : ''}`,
    description: sentences(
      ...parts.map(({ description }) => description),
      file.description,
      ...parts.map(({ note }) => note),
    ),
    tags: [],
    settings: {},
    mortalityId: `${familyId}-${mortality}`,
    fertilityId: `${familyId}-${fertility}`,
    migrationId: migration === file.migration?.closedCode ? null : `${familyId}-${migration}`,
  };
}

function sentences(...parts: (string | undefined)[]): string {
  return parts.filter(Boolean).join(' ');
}
