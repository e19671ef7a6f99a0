import { fold } from '../words/fold.ts';
import { means, mentions, words } from '../words/lexicon.ts';
import { type Facts, qualifiersIn } from './facts.ts';
import { measuresInTitle, otherSubjectIn, subjectOf } from './measure.ts';
import { sexIn } from './people.ts';
import { datesIn, only } from './time.ts';
import { unitInProse } from './unit.ts';

export const UNFIT = {
  byBirthYear: 'Its figures go by birth year. Import the period table, which goes by calendar year.',
  cumulated: 'Its figures are cumulated over the ages. Import those of the single ages.',
} as const;

/** Words that date the file rather than its figures, with the rest of their line. */
const IMPRINT = new RegExp(`(^${words('source')}|${words('imprint')}).*`);

/** Titles are loose prose, so a fact counts only where they all agree on it. */
export function titleFacts(titles: readonly string[]): Facts {
  const lines = titles.map(withoutImprint);
  const [subjects, qualifiers] = [lines.map(subjectOf), lines.map(qualifiersIn)];
  const { time, stockDate } = datesIn(lines.join(' ; '));
  const unfit = Object.entries(UNFIT).find(([concept]) =>
    subjects.some((text) => mentions(text, concept as keyof typeof UNFIT)),
  );
  return {
    measure: only(lines.flatMap(measuresInTitle)),
    otherSubject: subjects.map(otherSubjectIn).find(Boolean),
    unfit: unfit?.[1],
    isLifeTable: lines.some((line) => mentions(line, 'lifeTable')) || undefined,
    isByPlace: lines.some(goesByPlace) || undefined,
    sex: only(lines.map(sexIn)),
    time,
    stockDate,
    unit: only(lines.map(unitInProse)),
    isPerHead: only(qualifiers.map((facts) => facts.isPerHead)),
    isPerMale: only(qualifiers.map((facts) => facts.isPerMale)),
    ageDefinition: only(qualifiers.map(({ ageDefinition }) => ageDefinition)),
  };
}

/** "By region", or "Regions" in a list, but not "of the city". */
function goesByPlace(line: string): boolean {
  const items = line.split(/ ?[,:;()] ?/);
  return (
    mentions(line.slice(subjectOf(line).length), 'regionColumn', 'place') ||
    items.some((item) => means(item, 'regionColumn', 'place'))
  );
}

export function withoutImprint(title: string): string {
  return fold(title).replace(IMPRINT, '');
}
