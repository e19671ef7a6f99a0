import { ApolloGateway, IntrospectAndCompose, RemoteGraphQLDataSource } from '@apollo/gateway';
import { ApolloServer } from '@apollo/server';
import { ApolloServerPluginInlineTraceDisabled } from '@apollo/server/plugin/disabled';
import { startStandaloneServer } from '@apollo/server/standalone';
import { buildSubgraphSchema } from '@apollo/subgraph';
import { parse } from 'graphql';
import { useServer } from '../support/server.ts';

const server = useServer({ KOHORTE_API_KEYS: 'gateway:north:editor' });

/** Another team's service. It refers to Kohorte's entities, adds to one, and has a PageInfo of its own. */
const REPORTS = parse(`
  extend schema @link(url: "https://specs.apollo.dev/federation/v2.3", import: ["@key", "@shareable"])
  type Query { report(runId: ID!): Report!, reportPage: PageInfo }
  type Report { scenario: Scenario, dataset: Dataset, run: Run }
  type Scenario @key(fields: "id") { id: ID!, note: String! }
  type Dataset @key(fields: "id", resolvable: false) { id: ID! }
  type Run @key(fields: "id", resolvable: false) { id: ID! }
  type PageInfo @shareable { hasNextPage: Boolean!, hasPreviousPage: Boolean!, startCursor: String, endCursor: String }
`);
const resolvers = {
  Query: {
    report: (_, { runId }) => ({
      scenario: { id: 'de16-G2-L2-W2' },
      dataset: { id: 'de' },
      run: { id: runId },
    }),
  },
  Scenario: { note: ({ id }) => `On ${id}` },
};

test('a gateway composes it with a second subgraph, and follows entities both ways', async () => {
  const schema = buildSubgraphSchema({ typeDefs: REPORTS, resolvers });
  const reports = new ApolloServer({ schema, plugins: [ApolloServerPluginInlineTraceDisabled()] });
  const { url } = await startStandaloneServer(reports, { listen: { host: '127.0.0.1', port: 0 } });
  const subgraphs = [
    { name: 'kohorte', url: `${server.url}/graphql` },
    { name: 'reports', url },
  ];
  const gateway = new ApolloServer({
    gateway: new ApolloGateway({
      supergraphSdl: new IntrospectAndCompose({ subgraphs }),
      buildService: ({ url }) =>
        new RemoteGraphQLDataSource({
          url,
          willSendRequest: ({ request }) => request.http?.headers.set('authorization', 'Bearer gateway'),
        }),
    }),
  });
  try {
    const { run } = await server.as('gateway').mutateById('scenarioRun', 'de14-G2-L2-W2', 'run { id }');
    const { body } = await gateway.executeOperation({
      query: `{ report(runId: "${run.id}") { scenario { projection { population { at(year: 2070) } } } dataset { builtIn } run { status scenario { note } } } }`,
    });
    expect(JSON.parse(JSON.stringify(body.singleResult))).toEqual({
      data: {
        report: {
          scenario: { projection: { population: { at: expect.closeTo(74.7e6, -5) } } },
          dataset: { builtIn: true },
          run: { status: 'SUCCEEDED', scenario: { note: 'On de14-G2-L2-W2' } },
        },
      },
    });
  } finally {
    await Promise.all([gateway.stop(), reports.stop()]);
  }
});
