/** No label that we understand is longer, and a bound keeps every pattern's work small. */
const LABEL_LENGTH = 400;
const FOOTNOTE_MARK = /[¹²³⁰-⁹]+[⁾)]?|\[note \d+\]|(?<=^[^(]+) \d\)$|(?<=.)\*+\)?$/giu;
/** UTF-8 that was read as Latin-1 and saved again. */
const GARBLED = /[ÂÃ][\x80-\xbf]/g;
const PLAIN_LETTERS: Record<string, string> = { ø: 'o', æ: 'ae', ß: 'ss', ð: 'd', þ: 'th', '’': "'" };

/** A label without case, accents, footnote marks, underscores or odd spacing. */
export function fold(label: string | number): string {
  return String(label)
    .slice(0, LABEL_LENGTH)
    .replace(/&([lg])t;/g, (_, letter) => (letter === 'l' ? '<' : '>'))
    .replace(GARBLED, (pair) => Buffer.from(pair, 'latin1').toString())
    .replace(FOOTNOTE_MARK, '')
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .replace(/[øæßðþ’]/g, (letter) => PLAIN_LETTERS[letter])
    .replace(/[\u2010-\u2015\u2212\u301c~]|(?<=(?<!\d)\d{1,3})_(?=\d{1,3}(?!\d))/g, '-')
    .replace(/[\s_]+/g, ' ')
    .trim();
}

/** With the words of "deathRate" or "POP2020" set apart. */
export function foldHeading(label: string | number): string {
  return fold(String(label).replace(/(?<=[a-z]{2})(?=[A-Z][a-z])|(?<=[A-Za-z]{2})(?=\d{4})/g, ' '));
}
