import type { FertilitySpec } from '../engine/models/fertility/fertility.ts';
import type { MigrationSpec } from '../engine/models/migration/migration.ts';
import type { MortalitySpec } from '../engine/models/mortality/mortality.ts';
import { type ComponentRow, readDefinition } from '../services/assumptions/components.ts';
import { oncePer } from '../services/once-per.ts';

type FieldResolvers<Spec, Field extends keyof Spec> = {
  [Name in Field]-?: (row: ComponentRow) => Spec[Name];
};

export const definitionOf = oncePer((row: ComponentRow) => readDefinition(row));

function fieldsOf<Spec>(): <Field extends keyof Spec>(...fields: Field[]) => FieldResolvers<Spec, Field> {
  return <Field extends keyof Spec>(...fields: Field[]) =>
    Object.fromEntries(
      fields.map((field) => [field, (row: ComponentRow) => (definitionOf(row).spec as Spec)[field]]),
    ) as unknown as FieldResolvers<Spec, Field>;
}

// Each makes resolvers that return the named fields of a component's spec as they are.
export const mortalityFields = fieldsOf<MortalitySpec>();
export const fertilityFields = fieldsOf<FertilitySpec>();
export const migrationFields = fieldsOf<MigrationSpec>();
