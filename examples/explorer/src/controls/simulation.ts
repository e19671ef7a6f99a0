import { CancelRunDocument, RunProgressDocument, SimulateDocument } from '../../generated/operations.ts';
import { request, subscribe, throwUserErrors } from '../api.ts';
import { find, messageOf } from '../dom.ts';
import { changeView } from '../view.ts';

interface Display {
  readonly say: (message: string) => void;
  readonly fail: (message: string, retry: () => void) => void;
}

/** Starts, follows and cancels runs. The function returned follows a run, and tells whether it has succeeded. */
export function simulationControls({ say, fail }: Display): (runId: string) => boolean {
  const button = find<HTMLButtonElement>('#simulate');
  const progress = find<HTMLProgressElement>('#progress');
  let followed: string | undefined;
  let state: 'idle' | 'running' | 'succeeded' = 'idle';

  function enter(next: typeof state): void {
    state = next;
    button.textContent = next === 'running' ? 'Cancel' : 'Simulate';
    progress.hidden = next !== 'running';
  }

  async function follow(id: string): Promise<void> {
    followed = id;
    progress.value = 0;
    enter(id ? 'running' : 'idle');
    say(id ? 'Simulating…' : 'Simulate thousands of random futures to see how uncertain the result is.');
    if (!id) return;
    try {
      for await (const { runUpdated: run } of subscribe(RunProgressDocument, { id })) {
        if (followed !== id) return;
        progress.value = run.progress;
        if (run.status === 'FAILED') throw new Error(run.error ?? 'The run failed.');
        if (run.status === 'CANCELLED') changeView({ run: '' });
        if (run.status === 'SUCCEEDED') {
          enter('succeeded');
          changeView({});
        }
      }
    } catch (error) {
      enter('idle');
      fail(messageOf(error), () => void follow(id));
    }
  }

  async function startOrCancel(): Promise<void> {
    try {
      if (state === 'running' && followed) {
        return throwUserErrors((await request(CancelRunDocument, { id: followed })).runCancel);
      }
      const scenarioId = find<HTMLSelectElement>('#stochastic').value;
      const paths = Number(find<HTMLSelectElement>('#paths').value);
      const { scenarioSimulate } = await request(SimulateDocument, { input: { scenarioId, paths } });
      throwUserErrors(scenarioSimulate);
      changeView({ run: scenarioSimulate.run?.id });
    } catch (error) {
      fail(messageOf(error), () => void startOrCancel());
    }
  }

  button.addEventListener('click', () => void startOrCancel());
  return (runId) => {
    if (runId !== followed) void follow(runId);
    return state === 'succeeded';
  };
}
