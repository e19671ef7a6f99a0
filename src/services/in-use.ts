import { UserError } from '../engine/core/errors.ts';
import type { Users } from '../store/datasets.ts';

export function checkUnused(noun: string, { scenarios, components }: Users): void {
  const users = [counted(scenarios, 'scenario'), counted(components, 'component')].filter(Boolean);
  if (users.length === 0) return;
  throw new UserError(
    'IN_USE',
    ['id'],
    `This ${noun} is used by ${users.join(' and ')}. Delete or change those first.`,
  );
}

function counted(count: number, noun: string): string {
  return count === 0 ? '' : `${count} ${noun}${count === 1 ? '' : 's'}`;
}
