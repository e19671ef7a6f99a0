import { createRequire } from 'node:module';
import { distance } from 'fastest-levenshtein';
import iso, { type LocaleData } from 'i18n-iso-countries/index.js';
import { fold } from '../../import/words/fold.ts';
import { CommandError } from '../common/command-error.ts';

// The package's main entry would load 80 languages.
iso.registerLocale(createRequire(import.meta.url)('i18n-iso-countries/langs/en.json') as LocaleData);

/** A country, or a group of them such as "World". */
export interface Place {
  /** ISO's alpha-2 code, or else the publisher's own. */
  readonly id: string;
  readonly name: string;
  readonly isCountry: boolean;
  /** All its names and codes. */
  readonly labels: readonly string[];
}

/** Where Eurostat and the UN depart from ISO 3166. Kosovo has no official code. */
const EUROSTAT_CODES: Partial<Record<string, string>> = { GR: 'EL', GB: 'UK' };
const KOSOVO = { id: 'XK', labels: ['412', 'XKX'] };
/** The UN's and everyday names that the list of ISO's lacks. */
const OTHER_NAMES: Partial<Record<string, readonly string[]>> = {
  BN: ['Brunei'],
  BO: ['Bolivia (Plurinational State of)'],
  CD: ['DR Congo', 'DRC'],
  CV: ['Cabo Verde'],
  FM: ['Micronesia', 'Micronesia (Fed. States of)'],
  HK: ['China, Hong Kong SAR'],
  IR: ['Iran (Islamic Republic of)'],
  KP: ["Dem. People's Republic of Korea"],
  LA: ['Laos'],
  MD: ['Moldova', 'Republic of Moldova'],
  MO: ['Macau', 'China, Macao SAR'],
  SY: ['Syria'],
  TL: ['East Timor'],
  TW: ['China, Taiwan Province of China'],
  VA: ['Holy See', 'Vatican', 'Vatican City'],
  VE: ['Venezuela (Bolivarian Republic of)'],
  VG: ['British Virgin Islands'],
  VI: ['United States Virgin Islands'],
  VN: ['Viet Nam'],
  WF: ['Wallis and Futuna Islands'],
};
/** The UN numbers its regions and other groups from here on. */
const FIRST_GROUP = 900;
const NEAR_MATCHES = 6;

const COUNTRIES = Object.entries(iso.getNames('en', { select: 'all' })).map(([id, names]): Place => {
  const codes = id === KOSOVO.id ? KOSOVO.labels : [iso.alpha2ToNumeric(id), iso.alpha2ToAlpha3(id)];
  const labels = [...names, ...(OTHER_NAMES[id] ?? []), id, EUROSTAT_CODES[id], ...codes].flatMap(
    (label) => label ?? [],
  );
  return { id, name: names[0], isCountry: true, labels };
});

function plain(label: string): string {
  return fold(label)
    .replace(/^0+(?=\d)/, '')
    .replace(/[^\p{L}\d]/gu, '');
}

export function isCalled({ labels }: Place, text: string): boolean {
  return labels.some((label) => plain(label) === plain(text));
}

export function eurostatCode({ id }: Place): string {
  return EUROSTAT_CODES[id] ?? id;
}

export function eurostatPlace(code: string): Place {
  const country = COUNTRIES.find((one) => eurostatCode(one) === code);
  return country ?? { id: code, name: code, isCountry: false, labels: [code] };
}

/** `type` is 4 for a country, in the files that have one. */
export function unPlace(code: string, name: string, type?: string): Place {
  const number = String(Number(code)).padStart(3, '0');
  const country = COUNTRIES.find(({ labels }) => labels.includes(number));
  const isCountry = type === undefined ? Number(code) < FIRST_GROUP : Number(type) === 4;
  return { id: country?.id ?? code, name, isCountry, labels: [name, code, ...(country?.labels ?? [])] };
}

/** Undefined unless ISO 3166 knows the name or the code. */
export function findCountry(text: string): Place | undefined {
  const found = COUNTRIES.filter((country) => isCalled(country, text));
  if (found.length > 1) throw ambiguous(text, found);
  return found[0];
}

export function ambiguous(text: string, places: readonly Place[]): CommandError {
  return new CommandError(`"${text}" can mean ${places.map(withCode).join(' or ')}. Give the code.`);
}

/** `ofFile` are the places that a file names, which ISO may not know. */
export function unknownCountry(text: string, ofFile: readonly Place[] = []): CommandError {
  const wanted = plain(text);
  const gapTo = (label: string): number => {
    const isPart =
      Math.min(wanted.length, label.length) > 3 && (label.includes(wanted) || wanted.includes(label));
    return isPart ? 0 : distance(wanted, label);
  };
  const near = [...new Map([...COUNTRIES, ...ofFile].map((place) => [place.id, place])).values()]
    .map((place) => ({ place, gap: Math.min(...place.labels.map(plain).map(gapTo)) }))
    .filter(({ gap }) => gap <= Math.max(1, wanted.length / 3))
    .sort((a, b) => a.gap - b.gap)
    .slice(0, NEAR_MATCHES)
    .map(({ place }) => withCode(place));
  const advice =
    near.length > 0
      ? `Near matches: ${near.join('; ')}.`
      : 'Give an English name or an ISO code, such as NOR.';
  return new CommandError(`No country is called "${text}". ${advice}`);
}

function withCode({ id, name }: Place): string {
  return `${name} (${id})`;
}
