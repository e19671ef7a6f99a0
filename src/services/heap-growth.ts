import { setFlagsFromString } from 'node:v8';

/** How far the heap may outgrow what is alive before a full collection. On a large machine V8 allows 300. */
const LEAN_PERCENT = 40;
/** A simulation's buffers count as growth. Under the lean limit, collecting takes a quarter of its work. */
const ROOMY_PERCENT = 150;
/** Above this, staying under 1 GB matters more than speed. */
const MAX_ROOMY_BYTES = 750e6;

let leanAgain: NodeJS.Timeout | undefined;

export function keepHeapLean(): void {
  setGrowth(LEAN_PERCENT);
}

/** Trades memory for fewer collections, in the whole process, until `ms` after the last call. */
export function giveHeapRoom(ms: number): void {
  setGrowth(process.memoryUsage.rss() < MAX_ROOMY_BYTES ? ROOMY_PERCENT : LEAN_PERCENT);
  clearTimeout(leanAgain);
  leanAgain = setTimeout(keepHeapLean, ms).unref();
}

function setGrowth(percent: number): void {
  setFlagsFromString(`--heap-growing-percent=${percent}`);
}
