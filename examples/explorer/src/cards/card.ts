import { stringify } from 'csv-stringify/browser/esm/sync';
import { showQuery } from '../controls/query-dialog.ts';
import { element, find } from '../dom.ts';

/** A number above the chart. Its colour also makes it the legend. */
export interface Figure {
  readonly name: string;
  readonly value: string;
  readonly versus?: string;
  readonly color: string;
}

export type CsvRows = readonly (readonly (string | number | null)[])[];

/** The frame that every chart shares: title, unit, figures, states, query and CSV link. */
export class Card {
  readonly canvas: HTMLCanvasElement;
  private readonly root: HTMLElement;
  private readonly title: string;

  constructor(private readonly id: string) {
    this.root = find(`#${id}`);
    this.root.append(find<HTMLTemplateElement>('#card').content.cloneNode(true));
    this.title = this.root.dataset.title ?? '';
    this.canvas = find('canvas', this.root);
    this.root.ariaLabel = this.part('h3').textContent = this.title;
    this.part('.csv').ariaLabel = `${this.title} as CSV`;
    this.part('.query').ariaLabel = `Query behind ${this.title}`;
    this.showUnit(this.root.dataset.unit ?? '');
    this.showMessage('Loading…');
    this.setBusy(true);
  }

  setBusy(isBusy: boolean): void {
    this.root.ariaBusy = String(isBusy);
  }

  showUnit(unit: string): void {
    this.part('.unit').textContent = unit;
  }

  offerQuery(query: string, variables: readonly unknown[]): void {
    this.part('.query').onclick = () => showQuery(this.title, query, variables);
  }

  /** Reveals the chart, with these figures above it. */
  showFigures(figures: readonly Figure[]): void {
    this.root.classList.remove('blank');
    this.part('.message').textContent = '';
    this.part('.error').hidden = true;
    this.part('.figures').replaceChildren(...figures.map(figureElement));
    this.canvas.ariaLabel = `${this.title}. ${figures.map(({ name, value }) => `${name}: ${value}.`).join(' ')}`;
  }

  /** The file is made from the data on the page, so it holds unsaved changes and needs no token. */
  offerCsv(rows: CsvRows): void {
    this.withdrawCsv();
    // A spreadsheet set to German starts a new cell at each semicolon, so a formula could follow one too.
    const cast = { string: (text: string) => text.replace(/;(?=[\s"]*[=+\-@])/g, ";'") };
    const csv = stringify([...rows], { escape_formulas: true, bom: true, cast });
    const link = find<HTMLAnchorElement>('.csv', this.root);
    link.href = URL.createObjectURL(new Blob([csv], { type: 'text/csv' }));
    link.download = `${this.id}.csv`;
  }

  /** Hides the chart, so that old numbers are not taken for new ones. */
  showMessage(message: string): void {
    this.showFigures([]);
    this.withdrawCsv();
    this.setBusy(false);
    this.root.classList.add('blank');
    this.part('.message').textContent = message;
  }

  showError(message: string, retry: () => void): void {
    this.showMessage('');
    this.part('.error').hidden = false;
    this.part('.error span').textContent = message;
    this.part('.error button').onclick = retry;
  }

  private withdrawCsv(): void {
    const link = find<HTMLAnchorElement>('.csv', this.root);
    URL.revokeObjectURL(link.href);
    link.removeAttribute('href');
  }

  private part(selector: string): HTMLElement {
    return find(selector, this.root);
  }
}

function figureElement({ name, value, versus, color }: Figure): HTMLElement {
  const comparison = versus === undefined ? [] : [element('small', `vs ${versus}`)];
  const figure = element('div', element('dt', name), element('dd', value, ...comparison));
  figure.style.setProperty('--swatch', color);
  return figure;
}
