import { invalidInput, memoize, overridden } from '../../core/index.ts';
import type { Field } from './declared-fields.ts';
import { type AnyModel, isSet, type Kind, modelOf } from './rate-model.ts';

type Values = Readonly<Record<string, unknown>>;

/** Every field of a kind's models. */
export const fieldsOf = memoize(({ models }: Kind): Readonly<Record<string, Field<unknown>>> =>
  Object.fromEntries(models.flatMap(({ fields }) => Object.entries<Field<unknown>>({ ...fields }))),
);

/** A spec with checked changes: an absent field is kept, and null removes it. */
export function changeSpec<Spec extends object>(kind: Kind<Spec>, base: Spec, changes: object): Spec {
  const fields = fieldsOf(kind);
  const entries = Object.entries<unknown>({ ...changes }).filter(([, value]) => value !== undefined);
  for (const [name] of entries) checkKnown(name, Object.keys(fields));
  const given = entries.flatMap(([name, value]) => (isSet(value) ? name : []));
  const removed = entries.flatMap(([name, value]) => (isSet(value) ? [] : name));
  const inherited = only({ ...base } as Values, (name) => !removed.includes(name));
  const model = chosenModel(kind, inherited, { ...changes });
  const displaced = given.flatMap((name) => fields[name].displaces ?? []);
  const kept = only(inherited, (name) => name in model.fields && !displaced.includes(name));

  const checked = entries.map(([name, value]) => [
    name,
    value === null ? null : stored(name, fields[name], kept[name], value),
  ]);
  const spec = overridden(kept, Object.fromEntries(checked) as Values);
  const result = only(spec, (name) => {
    const needs = fields[name].needs;
    if (!needs || needs.some((other) => isSet(spec[other]))) return true;
    if (!given.includes(name)) return false;
    throw invalidInput([name], `${name} needs ${needs.join(' or ')}, but there is none.`);
  }) as Spec;
  kind.checkChange?.(result, given);
  return result;
}

/** Whether a spec, or changes to one, name years of a dataset. */
export function namesYears(kind: Kind, values: object): boolean {
  return Object.entries({ ...values }).some(
    ([name, value]) => isSet(value) && fieldsOf(kind)[name]?.namesYears?.(value),
  );
}

/** The spec as the API spells it. As changes to an empty spec, it gives the spec back. */
export function specAsInput(kind: Kind, spec: object): Record<string, unknown> {
  return Object.fromEntries(
    Object.entries({ ...spec }).map(([name, value]) => {
      const spelling = isSet(value) ? fieldsOf(kind)[name]?.spelling : undefined;
      return [name, spelling?.isStored(Object(value) as object) ? spelling.toInput(value) : value];
    }),
  );
}

function stored(name: string, field: Field<unknown>, inherited: unknown, input: unknown): unknown {
  let value = field.spelling?.isStored(input as object) === false ? field.spelling.fromInput(input) : input;
  if (field.keeps) value = overridden(field.keeps(inherited, value) ?? {}, value as object);
  const checked = field.check?.(value, name);
  return checked === undefined ? value : checked;
}

/** The inherited model if it has all the given fields, or else the one that they choose. */
function chosenModel(kind: Kind, inherited: Values, changes: Values): AnyModel {
  const fields = fieldsOf(kind);
  const given = Object.keys(changes).filter((name) => isSet(changes[name]));
  const havingAll = (names: readonly string[]): AnyModel[] =>
    kind.models.filter((model) => names.every((name) => name in model.fields));
  const displaces = (one: string, other: string): boolean => fields[one].displaces?.includes(other) ?? false;
  // The error names a flag if there is one, and else the field of the model that has more of them, or comes later.
  const blamed = kind.models
    .toReversed()
    .sort((a, b) => Object.keys(b.fields).length - Object.keys(a.fields).length);
  const rank = (name: string): number =>
    changes[name] === true ? -1 : blamed.findIndex((model) => name in model.fields);
  for (const one of given.toSorted((a, b) => rank(a) - rank(b))) {
    const rival = given.findLast(
      (other) => havingAll([one, other]).length === 0 || (displaces(one, other) && displaces(other, one)),
    );
    if (rival) throw invalidInput([one], `${one} and ${rival} exclude each other. Give one of them.`);
  }
  const [present, candidates] = [modelOf(kind, inherited), havingAll(given)];
  if (candidates.includes(present)) return present;
  const chooses = (name: string): boolean => fields[name]?.choosesModel === true;
  const [wanted] = candidates;
  if (given.some(chooses) || !Object.keys(inherited).some(chooses)) return wanted;
  const stray = given.find((name) => !(name in present.fields)) ?? '';
  const remedy = Object.keys(wanted.fields).find(chooses);
  throw invalidInput(
    [stray],
    `${stray} belongs to ${wanted.name}, but this component is ${present.name}. Give ${remedy} to replace it.`,
  );
}

function checkKnown(name: string, known: readonly string[]): void {
  if (!known.includes(name))
    throw invalidInput([name], `There is no field ${name}. The fields are: ${known.join(', ')}.`);
}

function only(values: Values, keeps: (name: string) => boolean): Values {
  return Object.fromEntries(Object.entries(values).filter(([name]) => keeps(name)));
}
