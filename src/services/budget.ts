import { UserError } from '../engine/core/index.ts';
import { formatCount, LIMITS } from './limits.ts';

const RESULTS_PER_PROJECTION = 50;

/** What one request may still spend. Once it is overdrawn, all further spending fails at once. */
export class Budget {
  private readonly spent = { cells: 0, projections: 0 };
  private refusal: UserError | undefined;

  spendCells(count: number): void {
    this.spend('cells', count, 'returns');
  }

  spendProjections(count: number): void {
    this.spend('projections', count, 'needs');
  }

  /** Series, pyramids and tables that are read off a projection. */
  spendResults(count: number): void {
    this.spendProjections(count / RESULTS_PER_PROJECTION);
  }

  private spend(item: 'cells' | 'projections', count: number, verb: string): void {
    this.spent[item] += count;
    if (!this.refusal && this.spent[item] > LIMITS[item]) {
      const message = `The request ${verb} more than the limit of ${formatCount(LIMITS[item])} ${item}. Split it into smaller ones.`;
      this.refusal = new UserError('LIMIT_EXCEEDED', [], message);
    }
    if (this.refusal) throw this.refusal;
  }
}
