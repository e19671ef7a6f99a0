import { quote, unreadable } from '../common/unreadable.ts';
import type { Frame } from '../layout/frame.ts';
import { cubeSize, cubeTable, type Dimension } from './cube.ts';

/** A keyword's texts, for the whole file or for one variable or value. */
type Keywords = (keyword: string, subject?: string) => readonly string[];

export function isPcAxis(text: string): boolean {
  return /^\s*[A-Z-]+ ?=[^\n]*;/i.test(text.slice(0, 1000)) && /^\s?(STUB|HEADING|MATRIX) ?=/im.test(text);
}

export function readPcAxis(text: string): Frame {
  const data = /(?:^|;) ?DATA ?=/im.exec(text);
  if (!data) throw unreadable('The PC-Axis file has no DATA: it may be cut short.');
  const keywords = readKeywords(`${text.slice(0, data.index)};`);
  const names = [...keywords('STUB'), ...keywords('HEADING')];
  if (names.some((name) => keywords('KEYS', name).length > 0)) {
    throw unreadable('PC-Axis files with KEYS cannot be read. Save the table without them, or as CSV.');
  }
  const dimensions = names.map((name) => readDimension(keywords, name));
  const values = text.slice(data.index + data[0].length).match(/[^\s,;"]+/g) ?? [];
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
    continues = isText;
  }
  const language = entries.has('STUB[EN]') ? '[EN]' : '';
  return (keyword, subject) => entries.get(`${keyword}${language}${subject ? `("${subject}")` : ''}`) ?? [];
}
