import { memoize } from '../../engine/core/index.ts';
import type { Concept } from './languages/concepts.ts';
import { fold } from './fold.ts';
import { LANGUAGES } from './languages/index.ts';

// All languages are read at once, because files mix them. Every text given here must be folded.

/** In a word this long, any character may stand for an accented one that a wrong code page has spoilt. */
const UNMISTAKABLE_LENGTH = 6;
const ENDING = '(?:[a-z]{1,4}(?![a-z]))?';

/** The source of a regular expression for any phrase of the concept. */
export const words = memoize((concept: Concept): string => {
  const phrases = new Set(LANGUAGES.flatMap((language) => language[concept]?.split(/,\s+/) ?? []));
  const longestFirst = [...phrases].sort((a, b) => b.length - a.length);
  return `(?:${longestFirst.map(phraseSource).join('|')})`;
});

function phraseSource(phrase: string): string {
  const parts = phrase.replace(/^\*|\*$/g, '').split(' ');
  const body = parts.map((part) => `(?:${part.split('|').map(wordSource).join('|')})`).join('[ .,(-]{0,2}');
  const start = /^[\p{L}(]/u.test(phrase) ? '(?<![a-z])' : '';
  return start + body + (phrase.endsWith('*') ? ENDING : /[\p{L})]$/u.test(phrase) ? '(?![a-z])' : '');
}

function wordSource(word: string): string {
  const spoilt = word.length >= UNMISTAKABLE_LENGTH ? '[^ ]' : '[^ -~]';
  return word.replace(/./gu, (character) => {
    if (/[()]/.test(character)) return character === '(' ? '(?:' : ')?';
    if (/[äöüøåæ]/.test(character))
      return `(?:${fold(character)}${character === 'å' ? 'a' : 'e'}?|${spoilt})`;
    if (/[éèáíóúñà]/.test(character)) return `[${fold(character)}\ufffd]`;
    return fold(character).replace(/[.+*?^$[\]\\]/, '\\$&');
  });
}

const anywhere = memoize((concept: Concept) => new RegExp(words(concept)));
const everywhere = memoize((concept: Concept) => new RegExp(words(concept), 'g'));
const alone = memoize((concept: Concept) => new RegExp(`^${words(concept)}$`));

export function mentions(text: string, ...concepts: Concept[]): boolean {
  return concepts.some((concept) => anywhere(concept).test(text));
}

/** Whether the whole text is one phrase of a concept. */
export function means(text: string, ...concepts: Concept[]): boolean {
  return concepts.some((concept) => alone(concept).test(text));
}

export function replaced(text: string, concept: Concept, replacement: string): string {
  return text.replace(everywhere(concept), replacement);
}

export function without(text: string, ...concepts: Concept[]): string {
  return concepts
    .reduce((rest, concept) => replaced(rest, concept, ' '), text)
    .replace(/ +/g, ' ')
    .trim();
}

/** Each month's number by its names and their short forms. */
export const MONTHS: ReadonlyMap<string, number> = new Map(
  LANGUAGES.toReversed()
    .flatMap(({ months }) => months?.split(' ').map((names, index) => ({ names, index })) ?? [])
    .flatMap(({ names, index }) =>
      fold(names)
        .split('|')
        .flatMap((name) => [name, name.slice(0, 3), name.slice(0, 4)])
        .map((name) => [name, index + 1] as const),
    ),
);

export const NUMBERS: ReadonlyMap<string, number> = new Map(
  LANGUAGES.flatMap(
    ({ numbers }) => numbers?.split(' ').map((word, index) => [fold(word), index + 1] as const) ?? [],
  ),
);
