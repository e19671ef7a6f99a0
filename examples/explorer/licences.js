import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const PACKAGE = /^.*node_modules[/\\]((?:@[^/\\]+[/\\])?[^/\\]+)/;

/** The licences of the packages that these files come from, which must travel with a bundle of them. */
export function licencesOf(files) {
  const packages = new Map(
    files
      .map((file) => PACKAGE.exec(file))
      .filter(Boolean)
      .map(([directory, name]) => [name, directory]),
  );
  const texts = [...packages].map(([name, directory]) => {
    const file = readdirSync(directory).find((entry) => /^licen[sc]e/i.test(entry));
    return `${name}\n\n${readFileSync(join(directory, file), 'utf8')}`;
  });
  return texts.join('\n\n---\n\n');
}
