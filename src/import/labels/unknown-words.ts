import { mentionsTotal, spaced } from './fold.ts';
import { nationalityIn, sexIn } from './people.ts';

/** Endings of a stem that a pattern names. Any other rest of a word is a word of its own, as in German compounds. */
const ENDING =
  '(?:(?:tion|nt|ing(?:ar)?|y|at|en|er|e|n|ions?|uary|uar|ember|i|s?(?:stand|zahl|ziffer|rate))?(?:s|n)?(?![a-z]))?';

/** Words that change nothing about what is counted. */
const PLAIN = new RegExp(
  `^(${[
    'the|of|on|at|in|as|by|and|for|to|per|from|am|im|der|des|die|von|und|nach|je|pro|zum|aus|dem|ins|das|den|respektive',
    'n|x|no|num|number|count|value|size|persons?|people|anzahl|zahl|wert|personen|antal',
    'age|ages|specific|sex|sexes|years?|annual|jahre?|ar|alter|altersspezifische|rates?|central',
    'live|lebend|resident|permanent|wohn|standige|estimated?s?|projected|observed|registered',
    'international|abroad|ausland|[mfw]',
  ].join('|')})$`,
);
const DATES = /\b(\d\d?[./]\d\d?[./])?(1[6-9]|2[0-2])\d\d([-/]\d+){0,2}\b/;
const DENOMINATOR =
  /(?<=\b(per|je|pro) [\d .,']{0,9}|\/ ?)(population|inhabitants|einwohner|head|capita|kopf)/;

/** The words of a heading that neither the patterns nor the words for sexes, nationalities and years account for. */
export function unknownWords(folded: string, understood: readonly RegExp[]): string[] {
  const text = spaced(folded);
  const rest = text.split('');
  for (const { source } of [...understood, DATES, DENOMINATOR]) {
    for (const match of text.matchAll(new RegExp(`(?:${source})${ENDING}`, 'g')))
      rest.fill(' ', match.index, match.index + match[0].length);
  }
  const words = rest.join('').match(/[\p{L}\d]+/gu) ?? [];
  return words.filter(
    (word) => !(PLAIN.test(word) || sexIn(word) || nationalityIn(word) || mentionsTotal(word)),
  );
}
