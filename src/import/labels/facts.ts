import type { Measure } from '../../engine/data/index.ts';
import type { AgeDefinition, FileUnit } from '../common/file-input.ts';
import { foldHeading } from '../words/fold.ts';
import { mentions, without } from '../words/lexicon.ts';
import { remember } from '../words/remember.ts';
import type { Age } from './age.ts';
import { countSymbolIn, isPerHead, isPerMale, measureIn, type MeasureLabel } from './measure.ts';
import {
  nationalityIn,
  type NationalityLabel,
  sexIn,
  type SexLabel,
  sexLetterIn,
  withoutSex,
} from './people.ts';
import { datesIn, type Day, parseTime, type Time } from './time.ts';
import { unitIn } from './unit.ts';

/** What a title, a heading or a row's label says about the figures under it. */
export interface Facts {
  readonly measure?: MeasureLabel;
  /** The words beside the measure's name that may change its meaning. Empty if there are none. */
  readonly unknownWords?: string;
  /** What a life table's symbol would count, if this is no life table. */
  readonly symbolOf?: Measure;
  readonly age?: Age;
  readonly sex?: SexLabel;
  readonly time?: Time;
  readonly region?: string;
  readonly nationality?: NationalityLabel;
  readonly unit?: FileUnit;
  /** The rate is over all people or over men, which a fertility rate must not be. */
  readonly isPerHead?: boolean;
  /** A sex ratio at birth would be upside down. */
  readonly isPerMale?: boolean;
  readonly stockDate?: Day;
  readonly ageDefinition?: AgeDefinition;
  readonly lastAgeIsOpen?: boolean;
  /** A total over whatever the heading leaves open. */
  readonly isTotal?: boolean;
  /** A label in a column of measures that names none. */
  readonly unknownLabel?: string;
  /** What a title is about, where that is nothing that a dataset holds. */
  readonly otherSubject?: string;
  /** Why figures under such a title cannot be read, whatever their headings say. */
  readonly unfit?: string;
  readonly isLifeTable?: boolean;
  /** A title speaks of regions, so names that nothing else explains may be theirs. */
  readonly isByPlace?: boolean;
}

/** Too terse to be trusted in a title: "population_1000", "1000qx". */
const TERSE_THOUSANDS = /(?<![\d.,'] ?)\b1?000\b(?![ .,']?\d)|^1000(?=[a-z])/;

/** Later facts win over earlier ones. */
export function mergeFacts(...all: readonly (Facts | undefined)[]): Facts {
  const merged: Record<string, unknown> = {};
  for (const facts of all) {
    for (const name in facts) merged[name] = facts[name as keyof Facts] ?? merged[name];
  }
  return merged;
}

export function saysAnything(facts: Facts): boolean {
  return Object.values(facts).some(Boolean);
}

/** How figures are counted, which any text near them may mention. */
export function qualifiersIn(folded: string): Facts {
  return {
    unit: unitIn(folded).unit,
    isPerHead: isPerHead(folded) || undefined,
    isPerMale: isPerMale(folded) || undefined,
    stockDate: datesIn(folded).stockDate,
    ageDefinition: mentions(folded, 'ageReached')
      ? 'REACHED'
      : mentions(folded, 'ageCompleted')
        ? 'COMPLETED'
        : undefined,
  };
}

export interface Heading {
  readonly facts: Facts;
  /** What is left of the label, which may be an age or a name. */
  readonly rest: string;
}

/** One heading can say several things, as in "foreigners male arrivals" or "ADSt 1949/51 M". */
export const readHeading = remember((label): Heading => {
  const folded = foldHeading(label);
  const qualifiers = qualifiersIn(folded);
  const { measure, rest: unnamed } = measureIn(folded);
  // A label and its metadata may both name the unit.
  const dates = datesIn(qualifiers.unit ? unitIn(unitIn(unnamed).rest).rest : unnamed);
  const letter = sexLetterIn(folded) ?? sexLetterIn(datesIn(folded).rest);
  // The women of "births per woman" are a part of the measure's name.
  const sex = sexIn(measure === 'FERTILITY_RATE' ? unnamed : folded) ?? letter;
  // "deaths_1000" may as well be a rate per 1,000.
  const isTerse =
    (measure ?? sex) &&
    !/^(DEATHS|BIRTHS)$|MIGRATION$/.test(measure ?? '') &&
    TERSE_THOUSANDS.test(dates.rest);
  const left = (isTerse ? dates.rest.replace(TERSE_THOUSANDS, ' ') : dates.rest).replace(
    letter ? /(?<![a-z])[mfw](?![a-z])/ : '',
    '',
  );
  const rest = without(
    withoutSex(left),
    'foreign',
    'national',
    'ageReached',
    'ageCompleted',
    'total',
    'persons',
    'plain',
  );
  const facts = {
    ...qualifiers,
    unit: qualifiers.unit ?? (isTerse ? 'THOUSANDS' : undefined),
    measure,
    unknownWords: measure && unknownWords(rest),
    isLifeTable: mentions(folded, 'survivors') || /\bl ?\(?x\b/.test(folded) || undefined,
    symbolOf: countSymbolIn(folded),
    sex,
    time: parseTime(folded) ?? dates.time,
    nationality: nationalityIn(folded),
    isTotal: mentions(folded, 'total') || undefined,
  } as const;
  return { facts, rest: rest.replace(/^[ ,;:.!|)]+|[ ,;:!|(]+$/g, '') };
});

export function headingFacts(label: string): Facts {
  return readHeading(label).facts;
}

export function unknownWords(rest: string, hasAge = false): string {
  const GRAMMAR = ['particle', 'and', 'by', 'in', 'per', 'ageColumn', 'sexColumn', 'yearColumn'] as const;
  const OF_AGES = ['yearsOld', 'to', 'less', 'more', 'atMost', 'atLeast'] as const;
  return (without(rest, ...GRAMMAR, ...(hasAge ? OF_AGES : [])).match(/[\p{L}\d]+/gu) ?? []).join(' ');
}
