// Plain assignability would not do: it overlooks the removal of an optional field, and refuses additions.

/** Alternatives joined by ` | `: a primitive, a literal, `absent`, or `@` and the name of a shape. */
type Reference = string;

interface Call {
  readonly parameters: readonly Reference[];
  readonly returns: Reference;
}

export interface Shape {
  readonly item?: Reference;
  readonly isMutable?: boolean;
  readonly calls?: readonly Call[];
  readonly fields?: Readonly<Record<string, Reference>>;
}

export interface Types {
  readonly exports: Record<string, Reference>;
  readonly shapes: Record<string, Shape>;
}

/** Programs pass these on but never build them, so they may gain fields that are always set. */
const MADE_BY_THE_PACKAGE = ['Projection', 'Warning'];

const split = (reference: Reference) => reference.split(' | ');
const isShape = (alternative: string) => alternative.startsWith('@');
const isLiteral = (alternative: string) => alternative.startsWith("'");
const isOptional = (reference: Reference) => split(reference).includes('absent');
const fewest = (options: string[][]) => options.reduce((a, b) => (b.length < a.length ? b : a));

/** What would stop a program that was written against `old` from compiling against `now`. */
export function breakingChanges(old: Types, now: Types): string[] {
  const compared = new Map<string, string[]>();

  /** `isRead` if the program receives the value, and not if it supplies it. */
  function references(before: Reference, after: Reference | undefined, isRead: boolean, path: string) {
    if (after === undefined) return [`${path} is gone.`];
    const [was, is] = [split(before), split(after)];
    const [given, accepted] = isRead ? [is, was] : [was, is];
    const changed = [`${path} was ${before}, and is ${after}.`];
    if (was.some((one) => isLiteral(one) && !is.includes(one) && !is.includes('string'))) return changed;
    return given.flatMap((one): string[] => {
      if (accepted.includes('unknown')) return [];
      if (isLiteral(one)) return accepted.includes('string') || accepted.some(isLiteral) ? [] : changed;
      if (!isShape(one)) return accepted.includes(one) ? [] : changed;
      const options = accepted
        .filter(isShape)
        .map((other) => (isRead ? shapes(other, one, true) : shapes(one, other, false)));
      return options.length > 0 ? fewest(options) : changed;
    });
  }

  function shapes(before: string, after: string, isRead: boolean): string[] {
    const [key, path] = [`${before} ${after} ${isRead}`, before.slice(1)];
    if (!isRead && MADE_BY_THE_PACKAGE.includes(path)) return [];
    if (!compared.has(key)) {
      // Set first, because types refer to themselves.
      compared.set(key, []);
      compared.set(key, [...new Set(members(old.shapes[path], now.shapes[after.slice(1)], isRead, path))]);
    }
    return compared.get(key)!;
  }

  function members(was: Shape, is: Shape, isRead: boolean, path: string): string[] {
    if (was.item && is.item) {
      const [given, accepted] = isRead ? [is, was] : [was, is];
      if (accepted.isMutable && !given.isMutable) return [`${path} has changed whether it is readonly.`];
      return references(was.item, is.item, isRead, `${path}[]`);
    }
    if (was.calls && is.calls)
      return was.calls.flatMap((call) => fewest(is.calls!.map((other) => calls(call, other, isRead, path))));
    if (was.fields && is.fields) return slots(was.fields, is.fields, isRead, (name) => `${path}.${name}`);
    return [`${path} is another kind of type.`];
  }

  function calls(was: Call, is: Call, isRead: boolean, path: string): string[] {
    return [
      ...slots(was.parameters, is.parameters, !isRead, (index) => `${path}(${index})`),
      ...references(was.returns, is.returns, isRead, `${path}()`),
    ];
  }

  /** Fields, parameters or exports. */
  function slots(was: object, is: object, isRead: boolean, pathOf: (name: string) => string): string[] {
    const required = Object.keys(is).filter((name) => !isRead && !(name in was) && !isOptional(is[name]));
    return [
      ...Object.keys(was).flatMap((name) => references(was[name], is[name], isRead, pathOf(name))),
      ...required.map((name) => `${pathOf(name)} is new and required.`),
    ];
  }

  return [...new Set(slots(old.exports, now.exports, true, (name) => name))];
}
