/** No label that we understand is longer, and a bound keeps every pattern's work small. */
const LABEL_LENGTH = 400;
const FOOTNOTE_MARK = /[¹²³⁰-⁹]+[⁾)]?|\[note \d+\]|(?<=^[^(]+) \d\)$|(?<=.)\*+\)?$/giu;

/**
 * A label without case, accents, footnote marks, underscores or odd spacing. An umlaut may arrive as "a", "ae" or
 * a stray character or two, which is why patterns have `.{1,3}` in its place.
 */
export function fold(label: string | number): string {
  return String(label)
    .slice(0, LABEL_LENGTH)
    .replace(FOOTNOTE_MARK, '')
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .replace(/[\u2010-\u2015\u2212]/g, '-')
    .replace(/[\s_]+/g, ' ')
    .trim();
}

/** With the words of "death.rate" or "Netto-Zuwanderung" set apart. */
export function spaced(folded: string): string {
  return folded.replace(/(?<=[a-z])[-.](?=[a-z])/g, ' ');
}

export type Vocabulary<Meaning> = readonly (readonly [Meaning, RegExp])[];

/** The first meaning whose pattern fits. */
export function lookUp<Meaning>(vocabulary: Vocabulary<Meaning>, folded: string): Meaning | undefined {
  return vocabulary.find(([, pattern]) => pattern.test(folded))?.[0];
}

const TOTAL = 'totals?|totalt|totale|insgesamt|gesamt|zusammen|summe|sum|i alt|alle?|ensemble|yhteensa';
const TOTAL_WORD = new RegExp(`\\b(${TOTAL})\\b`);
const TOTAL_LABEL = new RegExp(`^(t|(.+ - |[^ ]+,? )?(${TOTAL})|(total|all|alle),? [^ \\d]+)$`);

export function mentionsTotal(folded: string): boolean {
  return TOTAL_WORD.test(folded);
}

/** "Total", "All ages", "Zivilstand - Total". */
export function isTotal(folded: string): boolean {
  return TOTAL_LABEL.test(folded);
}

export function isUnknown(folded: string): boolean {
  return /^unk$|unknown|not stated|unspecified|unbekannt|ohne angabe|ungekl|uoplyst|okand/.test(folded);
}
