import { readdirSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { Argument, Command } from 'commander';
import type { Result, Suite } from './suite.ts';

const SUITES = new URL('suites/', import.meta.url);

const names = readdirSync(SUITES).map((file) => file.replace(/\.ts$/, ''));
const { args } = new Command('npm run bench --')
  .addArgument(new Argument('[suite...]', 'all by default').choices(names))
  .parse();

function verdict({ target }: Result): string {
  if (!target) return '';
  const [bound, isMet] =
    'atMost' in target
      ? [`at most ${target.atMost}`, target.ratio <= target.atMost]
      : [`at least ${target.atLeast}`, target.ratio >= target.atLeast];
  return `${target.ratio.toFixed(2)} (${bound}: ${isMet ? 'met' : 'MISSED'})`;
}

console.log(`Node ${process.version}, ${availableParallelism()} cores of ${cpus()[0].model}`);
for (const name of args.length > 0 ? args : names) {
  const suite = ((await import(new URL(`${name}.ts`, SUITES).href)) as { default: Suite }).default;
  console.log(`\n## ${suite.title}\n\n| What | Measured | Ratio |\n| --- | --- | --- |`);
  for (const result of await suite.run())
    console.log(`| ${result.name} | ${result.measured} | ${verdict(result)} |`);
}
