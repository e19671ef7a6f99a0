import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Figure, Section, Suite } from './suite.ts';

export interface SectionResult {
  readonly section: Section;
  readonly figures: readonly Figure[];
  /** The files whose absence caused a skip. */
  readonly absent: readonly string[];
  readonly error?: string;
}

export interface SuiteResult {
  readonly title: string;
  readonly sections: readonly SectionResult[];
}

export async function runSuite({ title, sections }: Suite, folder: string): Promise<SuiteResult> {
  const results: SectionResult[] = [];
  for (const section of sections) results.push(await runSection(section, folder));
  return { title, sections: results };
}

async function runSection(section: Section, folder: string): Promise<SectionResult> {
  const { needs = [] } = section;
  const absent = needs.filter((path) => !existsSync(join(folder, path)));
  if (absent.length > 0) return { section, figures: [], absent };
  const read = (path: string): Buffer => {
    if (!needs.includes(path)) throw new Error(`The section reads ${path} without listing it under needs.`);
    return readFileSync(join(folder, path));
  };
  try {
    const figures = await section.figures(read);
    if (figures.length === 0) throw new Error('The section has no figures.');
    return { section, figures, absent };
  } catch (error) {
    return { section, figures: [], absent, error: (error as Error).stack ?? String(error) };
  }
}
