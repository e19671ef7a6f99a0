import type { Hints } from '../common/file-input.ts';
import { parseSex, sexLetterIn } from '../labels/people.ts';
import { isTotal } from '../labels/total.ts';
import { fold } from '../words/fold.ts';
import { headingsOf, holdsFigures, meaningOf, type Role } from './roles.ts';

/** Settles what a heading leaves in doubt, by the table's other columns and by the hints. */
export function settleHeadings(roles: readonly Role[], hints: Hints): readonly Role[] {
  const hasSexes = roles.some(({ kind }) => kind === 'SEX');
  const lettered = hasSexes ? roles.map((role) => withoutSexLetter(role, hints)) : withSexLetters(roles);
  return withHintedMeasure(withoutCommutation(lettered), hints);
}

/** M is a man beside F, and a woman beside H. Beside a letter that we do not know, it is asked about. */
function withSexLetters(roles: readonly Role[]): readonly Role[] {
  const letterOf = ({ column, isFixed }: Role): string | undefined =>
    isFixed || !holdsFigures(column) ? undefined : /^[a-z]$/.exec(fold(headingsOf(column).at(-1) ?? ''))?.[0];
  const lettered = roles.filter((role) => role.kind !== 'AGE' && letterOf(role));
  const letters = lettered.map(letterOf) as string[];
  const hasWomen = roles.some(({ facts }) => facts.sex === 'FEMALE');
  if (hasWomen || new Set(letters).size < 2 || !letters.includes('m')) return roles;
  const areKnown = letters.every((letter) => parseSex(letter));
  return roles.map((role) => {
    const sex = areKnown ? parseSex(letterOf(role) ?? '', letters) : undefined;
    return lettered.includes(role) ? { ...role, kind: 'VALUE', facts: { ...role.facts, sex } } : role;
  });
}

/** Beside N(x) or C(x), M(x) is one of an actuary's commutation columns, and no death rate. */
function withoutCommutation(roles: readonly Role[]): readonly Role[] {
  const is =
    (symbol: RegExp) =>
    ({ column, isFixed }: Role): boolean =>
      !isFixed && column.labels.some((label) => symbol.test(label));
  if (!roles.some(is(/^[NC] ?\(?x\)?$/))) return roles;
  return roles.map((role) =>
    is(/^M ?\(?x\)?$/)(role) ? { ...role, facts: { ...role.facts, measure: 'OTHER' } } : role,
  );
}

/** Beside a column of sexes, "m" and "f" are symbols or units. */
function withoutSexLetter(role: Role, { columns }: Hints): Role {
  const { column, facts } = role;
  const label = column.labels.map(fold).find(sexLetterIn);
  if (!label || sexLetterIn(label) !== facts.sex || columns?.some(({ sex }) => sex)) return role;
  const letter = /\b[mfw]\b/.exec(label)?.[0];
  const isGuess = facts.measure && !columns?.some(({ measure }) => measure);
  const unknownWords = isGuess ? [facts.unknownWords, letter].filter(Boolean).join(' ') : facts.unknownWords;
  return { ...role, facts: { ...facts, sex: undefined, unknownWords } };
}

/** The hint `measure` picks among clear headings, but names the figures of a table that has only doubtful ones. */
function withHintedMeasure(roles: readonly Role[], { measure }: Hints): readonly Role[] {
  const named = roles.filter(({ kind, facts }) => kind === 'VALUE' && facts.measure);
  if (!measure || named.some(({ facts }) => facts.measure === measure)) return roles;
  const areSymbols = named.every(({ facts }) => facts.measure === 'OTHER' && facts.symbolOf);
  const areGuesses = named.every(
    ({ facts }) =>
      facts.unknownWords && facts.measure !== 'OTHER' && facts.measure === named[0].facts.measure,
  );
  const isMeant = (role: Role): boolean =>
    named.includes(role) && (areGuesses || (areSymbols && role.facts.symbolOf === measure));
  return roles.map((role) =>
    isMeant(role) ? { ...role, facts: { ...role.facts, measure, unknownWords: '' } } : role,
  );
}

/** Of columns that differ only in a breakdown that we do not keep, such as marital status, the total serves. */
export function preferTotals(roles: readonly Role[]): Role[] {
  const totalsIn = ({ column }: Role): number =>
    headingsOf(column).filter((label) => isTotal(fold(label))).length;
  const most = new Map<string, number>();
  for (const role of roles.filter(({ kind }) => kind === 'VALUE')) {
    most.set(meaningOf(role), Math.max(totalsIn(role), most.get(meaningOf(role)) ?? 0));
  }
  const isPart = (role: Role): boolean =>
    role.kind === 'VALUE' &&
    role.column.labels.length > 1 &&
    totalsIn(role) < (most.get(meaningOf(role)) ?? 0);
  return roles.map((role) => (isPart(role) ? { ...role, kind: 'IGNORE' } : role));
}
