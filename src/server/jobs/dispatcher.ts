import { MEGABYTE } from '../../import/common/file-limits.ts';
import { Budget } from '../../services/budget.ts';
import { createContext, type Progress } from '../../services/context.ts';
import { takeTurn } from '../../services/pace.ts';
import type { Service } from '../../services/service.ts';
import { HeldBytes } from './held-bytes.ts';
import { faultReply, type Job, type Reply } from './job.ts';
import { type Asker, RequestThreads } from './request-threads.ts';
import type { RunJob } from './run-job.ts';

export type { Asker };

/** What a request may take of the event loop. Each figure for one piece of work stands for about 25 ms. */
const IN_ALL = { answerBytes: MEGABYTE, projections: 128, seconds: 2 };
const AT_ONCE = { cells: 25_000, projections: 8 };
/** Projections stay in memory until their request ends, so a crowded loop allows fewer. */
const CROWD = { requests: 8, inAll: { ...IN_ALL, projections: 16 } };
/** What a download, and a request that waits for a thread, count for at least. */
const LEAST_HELD = { download: 16 * MEGABYTE, waiting: MEGABYTE };

const MOVED = new Error('The request was moved to a thread.');
const ANSWERED = new Error('The request has been answered.');

/**
 * Every request starts on the event loop, in turns with the others. One that proves heavy is dropped there, and
 * answered from the start by a thread.
 */
export class Dispatcher {
  private readonly threads: RequestThreads;
  private onLoop = 0;

  constructor(
    private readonly service: Service,
    private readonly runJob: RunJob,
  ) {
    this.threads = new RequestThreads(service);
  }

  /** Faults are delivered too. Nothing is, if the client has left. */
  async answer(asker: Asker, job: Job, deliver: (reply: Reply) => Promise<void> | void): Promise<void> {
    const held = new HeldBytes(asker.caller.id);
    const progress: Progress = { payloads: new Map() };
    const send = async (reply: Reply): Promise<void> => {
      if (reply.body instanceof Uint8Array)
        held.set(Math.max(reply.body.length, reply.fileName ? LEAST_HELD.download : 0));
      if (!asker.signal.aborted) await deliver(reply);
    };
    try {
      if (job.kind === 'export') held.claim(LEAST_HELD.download);
      if (await this.tryOnLoop(asker, job, progress, held, send)) return;
      const bytes = Math.max(
        job.body?.length ?? 0,
        job.kind === 'export' ? LEAST_HELD.download : LEAST_HELD.waiting,
      );
      // The answer to a mutation that was carried out is owed.
      const claim = (): void => (progress.payloads.size > 0 ? held.set(bytes) : held.claim(bytes));
      claim();
      await send(await this.threads.run(asker, job, progress, claim));
    } catch (error) {
      if (error === asker.signal.reason) return;
      const saved = [...progress.payloads.keys()].map((key) => `The mutation ${key} was carried out.`);
      await send(await faultReply(error, { service: this.service, ...asker }, saved));
    } finally {
      held.set(0);
    }
  }

  /** False if the request has to move. */
  private async tryOnLoop(
    { caller, logger, signal: left }: Asker,
    job: Job,
    progress: Progress,
    held: HeldBytes,
    send: (reply: Reply) => Promise<void>,
  ): Promise<boolean> {
    const stop = new AbortController();
    const stopped = new Promise<never>(
      (_, reject) => (stop.signal.onabort = () => reject(stop.signal.reason as Error)),
    );

    const move = (): never => {
      stop.abort(MOVED);
      throw MOVED;
    };
    const inAll = ++this.onLoop > CROWD.requests ? CROWD.inAll : IN_ALL;
    const budget = new Budget({ inAll, atOnce: AT_ONCE, move });
    const context = createContext(this.service, caller, { logger, signal: stop.signal, budget, progress });
    // A mutation is finished even so, for clients that send one as their page closes. The first turn tells.
    const onLeft = (): void =>
      void takeTurn(context).then(() => progress.isMutation || stop.abort(left.reason));
    try {
      const running = this.runJob(context, job);
      if (left.aborted) onLeft();
      else left.addEventListener('abort', onLeft);
      const reply = await Promise.race([stopped, running]);
      if (reply.body instanceof Uint8Array && !progress.isMutation) held.claim(reply.body.length);
      await send(reply);
      return true;
    } catch (error) {
      if (error === MOVED) return false;
      throw error;
    } finally {
      left.removeEventListener('abort', onLeft);
      this.onLoop--;
      // Drops the fields that a fault beside them has made pointless.
      stop.abort(ANSWERED);
    }
  }
}
