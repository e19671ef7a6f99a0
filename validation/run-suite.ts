import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { KINDS } from './evidence.ts';
import type { Figure, Section, Suite } from './suite.ts';
import { cannotFail, verdictOf } from './verdict.ts';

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
  if (!KINDS.includes(section.evidence) || !section.reason) {
    throw new Error(`"${section.title}" must declare its evidence (${KINDS.join(', ')}) and a reason.`);
  }
  const { needs = [] } = section;
  const absent = needs.filter((path) => !existsSync(join(folder, path)));
  if (absent.length > 0) return { section, figures: [], absent };
  const read = (path: string): Buffer => {
    if (!needs.includes(path)) throw new Error(`The section reads ${path} without listing it under needs.`);
    return readFileSync(join(folder, path));
  };
  try {
    const figures = await section.figures(read);
    requireSoundFigures(section, figures);
    return { section, figures, absent };
  } catch (error) {
    return { section, figures: [], absent, error: (error as Error).stack ?? String(error) };
  }
}

function requireSoundFigures({ evidence }: Section, figures: readonly Figure[]): void {
  if (figures.length === 0) throw new Error('The section has no figures.');
  const idle = figures.filter(cannotFail).map(({ name }) => `"${name}"`);
  if (idle.length > 0) {
    throw new Error(
      `A tolerance as large as the published value, or as the scale of a gap, checks nothing: ${idle.join(', ')}.`,
    );
  }
  const checked = figures.filter(({ tolerance }) => tolerance);
  if (
    evidence === 'NOT_MET' &&
    checked.length > 0 &&
    checked.every((one) => verdictOf(one, evidence) === 'ok')
  ) {
    throw new Error('The section is declared not met, but meets every tolerance.');
  }
}
