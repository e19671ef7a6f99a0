import { fieldsOf, type Kind, specAsInput } from '../engine/models/index.ts';
import { type ComponentRow, readDefinition } from '../services/assumptions/components.ts';
import { oncePer } from '../services/once-per.ts';

export const definitionOf = oncePer((row: ComponentRow) => readDefinition(row));

/** A resolver for every field that the kind's models declare. Each returns it as the API takes it. */
export function specFields(kind: Kind): Record<string, (row: ComponentRow) => unknown> {
  const inputOf = oncePer((row: ComponentRow) => specAsInput(kind, definitionOf(row).spec));
  return Object.fromEntries(
    Object.keys(fieldsOf(kind)).map((name) => [name, (row: ComponentRow) => inputOf(row)[name]]),
  );
}
