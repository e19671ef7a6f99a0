import {
  AGE_COUNT,
  type BySex,
  checkedPath,
  checkInteger,
  checkLength,
  checkNumber,
  checkWindow,
  type FieldPath,
  type FitWindow,
  invalidInput,
  type Overrides,
  type Path,
  type Range,
  SEX_KEY,
  SEXES,
  within,
  YEARS,
} from '../../core/index.ts';

/** One field of a spec. What a change displaces, and how a spec is read back, follow from these declarations. */
export interface Field<Value> {
  /** Refuses a bad value. What it returns is stored instead, and null removes the field. */
  check?(value: Value, name: string): Value | null | void;
  /** Giving it replaces an inherited model that does not have it. Giving any other such field is refused. */
  readonly choosesModel?: boolean;
  /** Inherited fields that giving it removes. Two fields that displace each other cannot be given together. */
  readonly displaces?: readonly string[];
  /** Without one of these it is refused if given, and dropped if inherited. */
  readonly needs?: readonly string[];
  /** Whether the value names years of a dataset. */
  namesYears?(value: Value): boolean;
  /** For a group of fields that is changed one by one: what a change keeps of the inherited group. */
  keeps?(inherited: Value | undefined, changes: Value): Value | undefined;
  /** Set where the API spells the value otherwise than it is stored. */
  readonly spelling?: {
    /** The package takes either spelling. */
    isStored(value: object): boolean;
    toInput(stored: Value): unknown;
    fromInput(input: unknown): Value;
  };
}

export type Fields<Spec> = { readonly [Name in keyof Spec]-?: Field<NonNullable<Spec[Name]>> };

/** Changes to a spec in which the named groups of fields may be given in part. */
export type GroupOverrides<Spec, Group extends keyof Spec> = Overrides<Omit<Spec, Group>> & {
  readonly [Key in Group]?: Overrides<NonNullable<Spec[Key]>> | null;
};

export const YEAR_FIELD: Field<number> = { check: (year, name) => checkInteger([name], year, YEARS) };

export const DATASET_YEAR_FIELD: Field<number> = { ...YEAR_FIELD, namesYears: () => true };

/** Chooses a model that follows the dataset year by year. */
export const DATASET_FLAG_FIELD: Field<boolean> = { choosesModel: true, namesYears: () => true };

export const WINDOW_FIELD: Field<FitWindow> = {
  check: (window, name) => within([name], () => checkWindow(window)),
  namesYears: () => true,
};

export function pathField(range: Range): Field<Path> {
  return { check: (points, name) => checkedPath(name, points, range) };
}

/** Figures that are given or else estimated over a window. A new window discards the inherited ones. */
export function uncertaintyField<Group extends { readonly window?: FitWindow }>(
  checkFigures: (group: Group) => void,
): Field<Group> {
  return {
    check: (group, name) =>
      within([name], () => {
        within(['window'], () => group.window && checkWindow(group.window));
        checkFigures(group);
      }),
    namesYears: ({ window }) => window != null,
    keeps: (inherited, { window }) => (window ? undefined : inherited),
  };
}

export function missingUncertainty(field: string): never {
  throw invalidInput(['uncertainty', field], `uncertainty needs ${field}, or a window to estimate it from.`);
}

const MAX_SOURCE_LENGTH = 10_000;

export function checkSource(name: string, source: string): void {
  checkLength([name, 'source'], source, MAX_SOURCE_LENGTH);
}

/** Ready-made coefficients, by age from 0. */
export function checkCoefficients(field: FieldPath, values: BySex<readonly number[]>, range: Range): void {
  for (const sex of SEXES) {
    const own = [...field, SEX_KEY[sex]];
    if (values[sex].length === 0)
      throw invalidInput(own, `${own.join('.')} needs a value for each age from 0.`);
    checkByAge(own, values[sex], range);
  }
}

export function checkByAge(field: FieldPath, values: readonly number[], range: Range): void {
  checkLength(field, values, AGE_COUNT);
  values.forEach((value, age) => checkNumber([...field, age], value, range));
}
