import { UserError } from '../engine/core/index.ts';
import { formatCount, LIMITS } from './limits.ts';

const RESULTS_PER_PROJECTION = 50;

const EXCESS = {
  cells: `returns more than the limit of ${formatCount(LIMITS.cells)} cells`,
  answerBytes: `returns more than the limit of ${LIMITS.answerBytes / 2 ** 20} MB`,
  projections: `needs more than the limit of ${formatCount(LIMITS.projections)} projections`,
  seconds: `computes for more than the limit of ${LIMITS.seconds} seconds`,
};

type Item = keyof typeof EXCESS;

/** What a request may take of the event loop, before it is moved to a thread. */
export interface Allowance {
  readonly inAll: Readonly<Partial<Record<Item, number>>>;
  /** Between two pauses. */
  readonly atOnce: Readonly<Partial<Record<Item, number>>>;
  /** Throws, if the request can still be moved. */
  readonly move: () => void;
}

/**
 * What one request may still spend. Once it is overdrawn, all further spending fails at once. Spend before the
 * work, and in a mutation before it writes: a request that is moved starts again.
 */
export class Budget {
  private readonly spent: Record<Item, number> = { cells: 0, answerBytes: 0, projections: 0, seconds: 0 };
  private replays = 0;
  private inPiece: Partial<Record<Item, number>> = {};
  private refusal: UserError | undefined;

  /** Without an allowance, the request is on a thread already or has the process to itself. */
  constructor(private readonly allowance?: Allowance) {}

  get canMove(): boolean {
    return this.allowance !== undefined;
  }

  /** Call it before work that is too long for the event loop and cannot pause. */
  needsThread(): void {
    this.allowance?.move();
  }

  /** The request has paused, and goes on. */
  startPiece(): void {
    this.inPiece = {};
  }

  spendProjections(count: number): void {
    this.charge('projections', count);
    this.check();
  }

  /** For a field that reads many results off a projection, such as a pyramid for each year. */
  spendResults(count: number): void {
    this.spendProjections(count / RESULTS_PER_PROJECTION);
  }

  /** Work of the simulation's threads counts towards the limit, but takes nothing of the event loop. */
  spendReplays(projections: number): void {
    this.replays += projections;
    this.count('projections', projections);
    this.check();
  }

  /** Moves the request if it has passed its allowance. Refuses nothing. */
  charge(item: Item, count: number): void {
    this.count(item, count);
    if (!this.allowance || this.refusal) return;
    const { inAll, atOnce } = this.allowance;
    const inPiece = (this.inPiece[item] = (this.inPiece[item] ?? 0) + count);
    const onLoop = this.spent[item] - (item === 'projections' ? this.replays : 0);
    if (onLoop > (inAll[item] ?? Infinity) || inPiece > (atOnce[item] ?? Infinity)) this.needsThread();
  }

  /** Never throws. */
  count(item: Item, count: number): void {
    this.spent[item] += count;
    if (this.refusal || this.spent[item] <= LIMITS[item]) return;
    this.refusal = new UserError(
      'LIMIT_EXCEEDED',
      [],
      `The request ${EXCESS[item]}. Split it into smaller ones.`,
    );
  }

  check(): void {
    if (this.refusal) throw this.refusal;
  }
}
