import { listOf, quote, unreadable } from '../common/unreadable.ts';
import type { Frame } from '../layout/frame.ts';
import { cubeSize, cubeTable, type Dimension } from './cube.ts';

/** A keyword's texts, for the whole file or for one variable or value. */
type Keywords = (keyword: string, subject?: string, language?: string) => readonly string[];

export function isPcAxis(text: string): boolean {
  return /^\s*[A-Z-]+ ?=[^\n]*;/i.test(text.slice(0, 1000)) && /^\s?(STUB|HEADING|MATRIX) ?=/im.test(text);
}

export function readPcAxis(text: string): Frame {
  const data = /(?:^|;) ?DATA ?=/im.exec(text);
  if (!data) throw unreadable('The PC-Axis file has no DATA: it may be cut short.');
  const keywords = readKeywords(`${text.slice(0, data.index)};`);
  const names = [...keywords('STUB'), ...keywords('HEADING')];
  const dimensions = names.map((name) => readDimension(keywords, name));
  const body = text.slice(data.index + data[0].length);
  const keys = keywords('STUB').map((name) => keysOf(keywords, name));
  const values = keys.some(Boolean) ? keyedValues(body, dimensions, keys) : (body.match(/[^\s,;"]+/g) ?? []);
  if (values.length !== cubeSize(dimensions)) {
    throw unreadable(`It has ${values.length} values, but its variables call for ${cubeSize(dimensions)}.`);
  }
  const [contents, title, units, reference] = ['CONTENTS', 'TITLE', 'UNITS', 'REFPERIOD'].map((name) =>
    keywords(name).join(' '),
  );
  return {
    format: 'PC_AXIS',
    titles: [contents, title, units, reference].filter(Boolean),
    ...cubeTable(dimensions, (index) => values[index]),
  };
}

/** The texts by which rows name a variable's values. They are those of the file's first language. */
function keysOf(keywords: Keywords, name: string): readonly string[] | undefined {
  const first = keywords('STUB', undefined, '')[keywords('STUB').indexOf(name)];
  const [kind] = keywords('KEYS', first, '');
  return kind === undefined ? undefined : keywords(kind.toUpperCase(), first, '');
}

/** With KEYS, each row begins with its values of the stub's variables, and rows of nothing but zeros are left out. */
function keyedValues(
  body: string,
  dimensions: readonly Dimension[],
  keys: readonly (readonly string[] | undefined)[],
): string[] {
  const values = new Array<string>(cubeSize(dimensions)).fill('0');
  const width = cubeSize(dimensions.slice(keys.length));
  const positions = keys.map((texts) => new Map(texts?.map((text, position) => [text, position])));
  const tokens = (body.match(/"[^"]*"|[^\s,;"]+/g) ?? []).map((token) => token.replaceAll('"', ''));
  // Absent rows count zero, so only the closing semicolon shows that none was lost.
  if (!body.trimEnd().endsWith(';') || tokens.length % (keys.length + width) !== 0)
    throw unreadable(
      `Its DATA are cut short, or a row has other than ${keys.length} keys and ${width} values.`,
    );
  const seen = new Set<number>();
  for (let start = 0; start < tokens.length; start += keys.length + width) {
    const row = positions.reduce((sum, known, index) => {
      const [{ name, labels }, position] = [dimensions[index], known.get(tokens[start + index]) ?? Infinity];
      if (position >= labels.length)
        throw unreadable(`The key ${quote(tokens[start + index])} is no value of ${quote(name)}.`);
      return sum * labels.length + position;
    }, 0);
    if (seen.has(row))
      throw unreadable(`The keys ${listOf(tokens.slice(start, start + keys.length))} come twice.`);
    seen.add(row);
    for (let column = 0; column < width; column++)
      values[row * width + column] = tokens[start + keys.length + column];
  }
  return values;
}

function readDimension(keywords: Keywords, name: string): Dimension {
  const values = keywords('VALUES', name);
  if (values.length === 0) throw unreadable(`The variable ${quote(name)} has no VALUES.`);
  if (keywords('CONTVARIABLE')[0] === name) {
    const described = (value: string): string =>
      [value, ...keywords('UNITS', value), ...keywords('REFPERIOD', value)].join(', ');
    return { name, labels: values.map(described), codes: values, role: 'MEASURE' };
  }
  const role = keywords('TIMEVAL', name).length > 0 ? 'YEAR' : undefined;
  return {
    name,
    id: keywords('VARIABLECODE', name)[0],
    labels: values,
    codes: keywords('CODES', name),
    role,
    total: values.find((value) => value === keywords('ELIMINATION', name)[0]),
  };
}

/** In English where the file has it as a further language, because our vocabulary is widest there. */
function readKeywords(header: string): Keywords {
  const entries = new Map<string, string[]>();
  let key = '';
  let texts: string[] | undefined;
  let continues = false;
  for (const [token] of header.matchAll(/"[^"]*"|[=;,]|[^\s"=;,]+/g)) {
    const isText = token.startsWith('"');
    if (token === ';') [key, texts] = ['', undefined];
    else if (!texts && token === '=') entries.set(key, (texts = []));
    else if (!texts) key += isText ? token : token.toUpperCase();
    // A long text is broken into several with no comma between them.
    else if (isText) texts.push((continues ? texts.pop() : '') + token.slice(1, -1));
    else if (key.startsWith('KEYS')) texts.push(token);
    continues = isText;
  }
  const best = entries.has('STUB[EN]') ? '[EN]' : '';
  return (keyword, subject, language = best) =>
    entries.get(`${keyword}${language}${subject ? `("${subject}")` : ''}`) ?? [];
}
