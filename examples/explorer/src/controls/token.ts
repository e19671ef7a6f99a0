import { setToken } from '../api.ts';
import { find } from '../dom.ts';

const dialog = find<HTMLDialogElement>('#token-dialog');

export function askForToken(): void {
  dialog.returnValue = '';
  if (!dialog.open) dialog.showModal();
}

export function setUpToken(): void {
  find('#token-open').addEventListener('click', askForToken);
  dialog.addEventListener('close', () => {
    if (dialog.returnValue !== 'use') return;
    setToken(find<HTMLInputElement>('#token').value.trim());
    // Nothing that another token could see may stay on the page.
    location.reload();
  });
}
