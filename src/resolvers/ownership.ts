import { isEditable, isShared, type Owned } from '../services/access.ts';
import type { Context } from '../services/context.ts';

/** The fields that every saved type resolves alike. */
export const ownershipFields = {
  shared: (row: Owned, _: unknown, context: Context): boolean => isShared(context, row),
  editable: (row: Owned, _: unknown, context: Context): boolean => isEditable(context, row),
};
