// Run in a process of its own, whose peak memory is then that of one reading.
import { readFileSync } from 'node:fs';
import { readDataset } from '../../src/import/read-dataset.ts';
import { timeMs } from '../measure.ts';
import { register } from './register.ts';

const bytes = readFileSync(0);
await readDataset([{ name: 'warm-up', bytes: register(0.1) }]);
const before = process.memoryUsage.rss();
const time = await timeMs(() => readDataset([{ name: 'register', bytes }]));
console.log(JSON.stringify({ time, memory: process.resourceUsage().maxRSS * 1024 - before }));
