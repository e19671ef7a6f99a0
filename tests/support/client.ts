import { createClient } from 'graphql-ws';
import WebSocket from 'ws';

export type Client = ReturnType<typeof clientFor>;

export const USER_ERRORS = 'userErrors { code field message }';

export function clientFor(url: () => string, token?: string) {
  const headers: Record<string, string> = token ? { authorization: `Bearer ${token}` } : {};

  /** Any path, with this client's token. */
  const request = (path: string, init: RequestInit = {}) =>
    fetch(url() + path, { ...init, headers: { ...headers, ...init.headers } });

  /** The status with the whole body. */
  async function send(query: string, variables?: object) {
    const body = JSON.stringify({ query, variables });
    const response = await request('/graphql', {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body,
    });
    return { status: response.status, ...JSON.parse(await response.text()) };
  }

  /** The data of an operation that must have no GraphQL errors. */
  async function query(text: string, variables?: object) {
    const { data, errors } = await send(text, variables);
    if (errors) throw new Error(`GraphQL errors: ${JSON.stringify(errors)}`);
    return data;
  }

  /** The first error of an operation that must fail, in the form of a UserError. */
  async function error(text: string, variables?: object) {
    const { data, errors } = await send(text, variables);
    if (!errors) throw new Error(`No error, but: ${JSON.stringify(data).slice(0, 500)}`);
    return { message: errors[0].message, ...errors[0].extensions };
  }

  /** The payload of a mutation that takes `input`, such as mutate('scenarioCreate', input, 'scenario { id }'). */
  async function mutate(
    name: string,
    input: object,
    selection = '',
    type = `${name[0].toUpperCase()}${name.slice(1)}Input`,
  ) {
    const text = `mutation ($input: ${type}!) { ${name}(input: $input) { ${selection} ${USER_ERRORS} } }`;
    return (await query(text, { input }))[name];
  }

  /** The payload of a mutation that takes `id`. */
  async function mutateById(name: string, id: string, selection = '') {
    return (await query(`mutation ($id: ID!) { ${name}(id: $id) { ${selection} ${USER_ERRORS} } }`, { id }))[
      name
    ];
  }

  /** Saves a scenario, which must succeed, and returns its id. */
  async function saveScenario(
    assumptions: object = { basedOn: 'de16-G2-L2-W2' },
    labels: object = {},
  ): Promise<string> {
    const { scenario, userErrors } = await mutate(
      'scenarioCreate',
      { name: 'Test', assumptions, ...labels },
      'scenario { id }',
    );
    if (!scenario) throw new Error(`Not saved: ${JSON.stringify(userErrors)}`);
    return scenario.id;
  }

  /** A graphql-ws client. Dispose of it. */
  const socket = (options: object = {}) =>
    createClient({
      url: `${url().replace('http', 'ws')}/graphql`,
      webSocketImpl: WebSocket,
      connectionParams: headers,
      retryAttempts: 0,
      ...options,
    });

  /** Starts a simulation, waits until it has succeeded, and returns its run's id. */
  async function simulate(input: object): Promise<string> {
    const { run, userErrors } = await mutate('scenarioSimulate', input, 'run { id }', 'SimulateInput');
    if (!run) throw new Error(`Not accepted: ${JSON.stringify(userErrors)}`);
    const watcher = socket();
    let last;
    for await (const { data } of watcher.iterate({
      query: `subscription { runUpdated(id: "${run.id}") { status error } }`,
    }))
      last = data;
    await watcher.dispose();
    if (last?.runUpdated.status !== 'SUCCEEDED') throw new Error(`The run ended as ${JSON.stringify(last)}.`);
    return run.id;
  }

  /** The sum of the Prometheus samples whose line starts like this. */
  async function metric(start: string) {
    const lines = (await (await request('/metrics')).text())
      .split('\n')
      .filter((line) => line.startsWith(start));
    if (lines.length === 0) throw new Error(`There is no metric ${start}.`);
    return lines.reduce((sum, line) => sum + Number(line.split(' ').at(-1)), 0);
  }

  return { request, send, query, error, mutate, mutateById, saveScenario, socket, simulate, metric };
}
