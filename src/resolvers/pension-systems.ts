import { within } from '../engine/core/errors.ts';
import type { Resolvers } from '../generated/graphql.ts';
import type { Page } from '../services/paging.ts';
import {
  createPensionSystem,
  deletePensionSystem,
  listPensionSystems,
  type PensionSystemRow,
  pensionSystems,
  rulesOf,
} from '../services/pension-systems.ts';
import { ownershipFields } from './ownership.ts';

export type PensionSystemParent = PensionSystemRow;
export type PensionSystemConnectionParent = Page<PensionSystemRow>;

export const resolvers: Resolvers = {
  Query: {
    pensionSystem: (_, { id }, context) => pensionSystems.find(context, id),
    pensionSystems: (_, filter, context) => listPensionSystems(context, filter),
  },
  Mutation: {
    pensionSystemCreate: async (_, { input }, context) => ({
      pensionSystem: await within(['input'], () => createPensionSystem(context, input)),
      userErrors: [],
    }),
    async pensionSystemDelete(_, { id }, context) {
      await deletePensionSystem(context, id);
      return { deletedId: id, userErrors: [] };
    },
  },
  PensionSystem: { ...ownershipFields, rules: rulesOf },
};
