export function quantile(values: readonly number[], p: number): number {
  return values.toSorted((a, b) => a - b)[Math.min(values.length - 1, Math.floor(p * values.length))];
}

export async function timeMs(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** This process's own time on the processors, which other programs do not lengthen. */
export async function cpuMs(work: () => unknown): Promise<number> {
  const start = process.cpuUsage();
  await work();
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1000;
}

/** Each task's median time. The tasks take turns, so that a busy moment slows them alike. */
export async function medianMs<Name extends string>(
  tasks: Record<Name, (round: number) => unknown>,
  { rounds, warmUp, clock = timeMs }: { rounds: number; warmUp: number; clock?: typeof timeMs },
): Promise<Record<Name, number>> {
  const entries = Object.entries<(round: number) => unknown>(tasks).map(([name, task]) => ({
    name,
    task,
    times: [] as number[],
  }));
  for (let round = 0; round < warmUp + rounds; round++) {
    for (const { task, times } of entries) times.push(await clock(() => task(round)));
  }
  const medians = entries.map(({ name, times }) => [name, quantile(times.slice(warmUp), 0.5)]);
  return Object.fromEntries(medians) as Record<Name, number>;
}

export function ms(time: number): string {
  return `${Number(time.toPrecision(3)).toLocaleString('en')} ms`;
}

export function megabytes(bytes: number): string {
  return `${Math.round(bytes / 2 ** 20).toLocaleString('en')} MB`;
}
