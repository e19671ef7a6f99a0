import { find } from '../dom.ts';

export function showQuery(title: string, query: string, variables: readonly unknown[]): void {
  find('#query-title').textContent = title;
  find('#query').textContent = query.trim().replace(/^ +fragment/gm, '\nfragment');
  find('#variables').textContent =
    variables.map((each) => JSON.stringify(each, null, 2)).join('\n\n') || 'Not sent yet.';
  find<HTMLDialogElement>('#query-dialog').showModal();
}
