import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { Command, Option } from 'commander';
import { format, resolveConfig } from 'prettier';
import { headline } from './headline.ts';
import { formatPage } from './page.ts';
import { formatSuite } from './report.ts';
import { runSuite, type SuiteResult } from './run-suite.ts';
import type { Suite } from './suite.ts';
import { summarise } from './summary.ts';

const SUITES = new URL('suites/', import.meta.url);
const DEFAULT_FOLDER = fileURLToPath(new URL('../../shared/data', import.meta.url));
const PAGE = fileURLToPath(new URL('../docs/validation.md', import.meta.url));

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

const { byEvidence, failures: misses, skips, passed } = summarise(results);
const failures = [...misses];
if (skips.length > 0 && (process.env.CI || options.write)) {
  failures.push(`${options.write ? '--write' : 'CI'} needs every section, but ${folder} lacks files.`);
}

const lead = headline(results);
if (!options.suite && skips.length === 0 && failures.length === 0) {
  const page = await format(formatPage(lead, results), { ...(await resolveConfig(PAGE)), filepath: PAGE });
  if (options.write) writeFileSync(PAGE, page);
  else if (page !== readFileSync(PAGE, 'utf8')) {
    failures.push('docs/validation.md differs from these results. Rewrite it with --write.');
  }
}

console.log(`${['## Summary', lead, byEvidence].filter(Boolean).join('\n\n')}\n`);
for (const skip of skips) console.log(`Skipped: ${skip}`);
for (const failure of failures) console.error(`Failed: ${failure}`);
console.log(`${passed} passed, ${failures.length} failed`);
if (failures.length > 0) process.exitCode = 1;
