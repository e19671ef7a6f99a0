import type { FileUnit } from '../common/file-input.ts';
import { means, words } from '../words/lexicon.ts';

type Units = readonly (readonly [FileUnit, RegExp])[];

const THREE_ZEROS = "[ .,']?000";
const per = (amount: string): string => `${words('per')} ?(?:${amount})(?![ .,']?\\d)`;
const inDigits = (start: string): string =>
  `(?<=^|[(,:] ?|${words('in')} |\\bx ?)${start}${THREE_ZEROS}s?(?=\\)|$| ${words('persons')})`;
const compiled = (sources: Partial<Record<FileUnit, string>>): Units =>
  Object.entries(sources).map(([unit, source]) => [unit as FileUnit, new RegExp(source)]);

const DENOMINATORS = compiled({
  PER_MILLION: per(`(?:1 ?)?${words('million')}|1${THREE_ZEROS}${THREE_ZEROS}`),
  PER_100000: per(`100(?:${THREE_ZEROS}| ?k\\b)`),
  PER_10000: per(`10(?:${THREE_ZEROS}| ?k\\b)|${words('tenThousand')}`),
  PER_1000: `${per(`1${THREE_ZEROS}|${words('thousand')}`)}|${words('permille')}`,
  PERCENT: `${per(`100|${words('hundred')}`)}|^pc$`,
});

/** These words have other uses too: "3 percent interest", "Thousand Oaks". */
const SCALES = compiled({
  PERCENT: words('percent'),
  BILLIONS: words('billion'),
  MILLIONS: words('million'),
  TEN_THOUSANDS: `${words('tenThousand')}|${inDigits('10')}`,
  THOUSANDS: `${words('thousand')}|${inDigits('1')}`,
  HUNDREDS: words('hundred'),
});
const AFTER_AMOUNT = new RegExp(
  `(?:(?<![\\d.,/-])\\d{1,3}(?:[.,]\\d+)?[ -]?|${words('rounded')} (?:[a-z]+ )?)$`,
);
const AFTER_PARTICLE = new RegExp(`${words('particle')} $`);
const AFTER_IN = new RegExp(`${words('in')} $`);

export interface UnitMention {
  readonly unit?: FileUnit;
  /** The text without the unit. */
  readonly rest: string;
}

/** The unit in a heading or a cell. */
export function unitIn(folded: string): UnitMention {
  return firstOf(DENOMINATORS, folded) ?? firstOf(SCALES, folded, isNoAmount) ?? { rest: folded };
}

/** In prose, a scale must not run on into what could be a name, as in "Thousand Oaks". */
export function unitInProse(folded: string): FileUnit | undefined {
  const belongs = (before: string, after: string, found: string): boolean => {
    const next = /^ ([a-z]+)/.exec(after)?.[1];
    const endsThere = !next || means(next, 'persons', 'particle', 'by', 'plain', 'POPULATION');
    return (
      isNoAmount(before) &&
      !AFTER_PARTICLE.test(before) &&
      (endsThere || before.endsWith('(') || (AFTER_IN.test(before) && !means(found, 'alsoName')))
    );
  };
  return (firstOf(DENOMINATORS, folded) ?? firstOf(SCALES, folded, belongs))?.unit;
}

function isNoAmount(before: string): boolean {
  return !AFTER_AMOUNT.test(before);
}

function firstOf(
  units: Units,
  text: string,
  belongs: (before: string, after: string, found: string) => boolean = () => true,
): UnitMention | undefined {
  for (const [unit, pattern] of units) {
    for (const { index, 0: found } of pattern.test(text) ? text.matchAll(new RegExp(pattern, 'g')) : []) {
      const [before, after] = [text.slice(0, index), text.slice(index + found.length)];
      if (belongs(before, after, found)) return { unit, rest: `${before} ${after}` };
    }
  }
  return undefined;
}
