import { readdirSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { Command, Option } from 'commander';
import { format, resolveConfig } from 'prettier';
import { formatSuite } from './report.ts';
import { runSuite, type SuiteResult } from './run-suite.ts';
import type { Suite } from './suite.ts';
import { summarise } from './summary.ts';

const SUITES = new URL('suites/', import.meta.url);
const DEFAULT_FOLDER = fileURLToPath(new URL('../../shared/data', import.meta.url));
const PAGE = fileURLToPath(new URL('../docs/validation.md', import.meta.url));

const INTRODUCTION = `# Validation

Published figures beside Kohorte's. \`npm run validate -- FOLDER\` prints these tables and fails on a miss;
\`--suite NAME\` runs one suite, and \`--write\` rewrites this page. The folder holds the statistical offices'
files, which are not part of the project. Sections that need an absent file are skipped and listed, and that
fails when \`CI\` is set. A figure marked "shown" has no tolerance.`;

const names = readdirSync(SUITES)
  .filter((file) => file.endsWith('.ts'))
  .map((file) => file.replace(/\.ts$/, ''));
const command = new Command('npm run validate --')
  .argument('[folder]', "the statistical offices' files", DEFAULT_FOLDER)
  .addOption(new Option('--suite <name>', 'run this suite alone').choices(names).conflicts('write'))
  .option('--write', 'rewrite docs/validation.md')
  .parse();
const [folder] = command.processedArgs as [string];
const options = command.opts<{ suite?: string; write?: boolean }>();

const suites: Suite[] = [];
for (const name of options.suite ? [options.suite] : names) {
  suites.push(((await import(new URL(`${name}.ts`, SUITES).href)) as { default: Suite }).default);
}
const results: SuiteResult[] = [];
for (const suite of suites.sort((a, b) => a.order - b.order)) {
  const result = await runSuite(suite, folder);
  console.log(`${formatSuite(result)}\n`);
  results.push(result);
}

const { counts, failures, skips } = summarise(results);
console.log(counts);
for (const skip of skips) console.log(`Skipped: ${skip}`);
for (const failure of failures) console.error(`Failed: ${failure}`);
if (failures.length > 0) process.exitCode = 1;

if (skips.length > 0 && (process.env.CI || options.write)) {
  console.error(
    `Failed: ${options.write ? '--write' : 'CI'} needs every section, but ${folder} lacks files.`,
  );
  process.exitCode = 1;
} else if (options.write) {
  const page = [INTRODUCTION, counts, ...results.map(formatSuite)].join('\n\n');
  writeFileSync(PAGE, await format(page, { ...(await resolveConfig(PAGE)), filepath: PAGE }));
}
