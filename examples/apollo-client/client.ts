import { ApolloClient, ApolloLink, HttpLink, InMemoryCache } from '@apollo/client';
import { GraphQLWsLink } from '@apollo/client/link/subscriptions';
import { OperationTypeNode } from 'graphql';
import { createClient } from 'graphql-ws';
import WebSocket from 'ws'; // Not needed in a browser.

const uri = process.env.KOHORTE_URL ?? 'http://127.0.0.1:4000/graphql';
const token = process.env.KOHORTE_TOKEN;
const headers: Record<string, string> = token ? { authorization: `Bearer ${token}` } : {};
const socket = createClient({
  url: uri.replace(/^http/, 'ws'),
  connectionParams: headers,
  webSocketImpl: WebSocket,
});

export const client = new ApolloClient({
  link: ApolloLink.split(
    ({ operationType }) => operationType === OperationTypeNode.SUBSCRIPTION,
    new GraphQLWsLink(socket),
    new HttpLink({ uri, headers }),
  ),
  // A projection has no id, so the fields that different queries ask of it are merged.
  cache: new InMemoryCache({ typePolicies: { Scenario: { fields: { projection: { merge: true } } } } }),
});
