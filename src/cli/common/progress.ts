import { SingleBar } from 'cli-progress';

export interface Progress {
  /** In bytes. The total is absent where a server does not name it. */
  readonly show: (done: number, total?: number) => void;
  /** Prints a line without spoiling the bar. */
  readonly say: (text: string) => void;
}

const megabytes = (bytes: number): string => (bytes / 1e6).toLocaleString('en', { maximumFractionDigits: 0 });

/** One line on standard error, and on a terminal a bar below it while the work lasts. */
export async function withProgress<Result>(
  title: string,
  work: (progress: Progress) => Promise<Result>,
): Promise<Result> {
  console.error(title);
  // With linewrap it leaves the terminal's modes alone, which an interrupted command could not restore.
  const bar = new SingleBar({ format: '  [{bar}] {amount}', clearOnComplete: true, linewrap: true });
  let isShown = false;
  const hide = (): void => {
    bar.stop();
    isShown = false;
  };
  const show: Progress['show'] = (done, total) => {
    const amount = `${megabytes(done)}${total ? ` of ${megabytes(total)}` : ''} MB`;
    if (isShown) bar.update(total ? done : 0, { amount });
    else bar.start(total || 1, total ? done : 0, { amount });
    isShown = true;
  };
  const say: Progress['say'] = (text) => {
    hide();
    console.error(`  ${text}`);
  };
  return work({ show, say }).finally(hide);
}
