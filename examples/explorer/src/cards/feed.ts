import type { TypedDocumentString } from '../../generated/operations.ts';
import { request } from '../api.ts';
import { messageOf } from '../dom.ts';
import type { Card } from './card.ts';

/** Keeps a dragged slider from flooding the server. */
const PAUSE_MS = 150;

interface Wish<Data, Variables> {
  /** The operation is sent once for each. */
  readonly variables: readonly Variables[];
  /** `isNew` is false where the answers are those drawn last time. */
  readonly draw: (answers: readonly Data[], isNew: boolean) => void;
}

/** Feeds a card from one operation. Only the latest wish counts, and known answers are not fetched again. */
export class Feed<Data, Variables> {
  private wish: Wish<Data, Variables> | null = null;
  private known = new Map<string, Data>();
  private drawn = '';
  private isFetching = false;

  constructor(
    private readonly card: Card,
    private readonly operation: TypedDocumentString<Data, Variables>,
  ) {
    card.offerQuery(operation.toString(), []);
  }

  show(variables: readonly Variables[], draw: Wish<Data, Variables>['draw']): void {
    this.wish = { variables, draw };
    this.card.offerQuery(this.operation.toString(), variables);
    if (!this.drawIfKnown(this.wish)) void this.fetchLatest();
  }

  /** Shows a message in place of the chart. */
  clear(message: string): void {
    [this.wish, this.drawn] = [null, ''];
    this.card.offerQuery(this.operation.toString(), []);
    this.card.showMessage(message);
  }

  private drawIfKnown({ variables, draw }: Wish<Data, Variables>): boolean {
    const answers = variables.flatMap((each) => this.known.get(JSON.stringify(each)) ?? []) as Data[];
    const isKnown = answers.length === variables.length;
    this.card.setBusy(!isKnown);
    if (!isKnown) return false;
    const key = JSON.stringify(variables);
    draw(answers, key !== this.drawn);
    this.drawn = key;
    return true;
  }

  private async fetchLatest(): Promise<void> {
    const { wish } = this;
    if (this.isFetching || !wish) return;
    this.isFetching = true;
    const pause = new Promise((resolve) => setTimeout(resolve, PAUSE_MS));
    try {
      await this.fetchAnswers(wish.variables);
      // While a slider is still moving, the answer to an earlier wish is better than none.
      if (this.wish) this.drawIfKnown(wish);
    } catch (error) {
      this.drawn = '';
      if (this.wish === wish)
        this.card.showError(messageOf(error), () => this.show(wish.variables, wish.draw));
    }
    const isOutdated = this.wish !== wish;
    if (isOutdated) {
      if (this.wish) this.drawIfKnown(this.wish);
      await pause;
    }
    this.isFetching = false;
    if (isOutdated && this.wish) this.show(this.wish.variables, this.wish.draw);
  }

  private async fetchAnswers(variables: readonly Variables[]): Promise<void> {
    const answers = variables.map(async (each): Promise<[string, Data]> => {
      const key = JSON.stringify(each);
      return [key, this.known.get(key) ?? (await request(this.operation, each))];
    });
    this.known = new Map(await Promise.all(answers));
  }
}
