import { GraphQLScalarType } from 'graphql';
import type { Resolvers, ResolversParentTypes } from '../generated/graphql.ts';
import type { ComponentRow } from '../services/components.ts';
import { findNode, type NodeKind, type NodeRow, shareNode } from '../services/nodes.ts';
import { componentType } from './components.ts';

export type NodeParent = NodeRow;

const TYPES = {
  scenario: 'Scenario',
  dataset: 'Dataset',
  run: 'Run',
  pensionSystem: 'PensionSystem',
} as const satisfies Record<Exclude<NodeKind, 'component'>, keyof ResolversParentTypes>;

export const resolvers: Resolvers = {
  DateTime: new GraphQLScalarType({ name: 'DateTime', serialize: (date) => (date as Date).toISOString() }),
  Node: {
    __resolveType: (node) =>
      node.nodeKind === 'component' ? componentType(node as NodeRow & ComponentRow) : TYPES[node.nodeKind],
  },
  Query: {
    node: (_, { id }, context) => findNode(context, id),
  },
  Mutation: {
    nodeShare: async (_, { id, shared }, context) => ({
      node: await shareNode(context, id, shared),
      userErrors: [],
    }),
  },
};
