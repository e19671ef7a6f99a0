import { randomUUID } from 'node:crypto';
import { setTimeout } from 'node:timers/promises';
import { type Client, USER_ERRORS } from '../../tests/support/client.ts';
import { NEW_DASHBOARD, newAssumptions, SAVED_DASHBOARD } from '../dashboard-query.ts';
import { Ledger } from './ledger.ts';

const SAVED = `scenario { id version name } ${USER_ERRORS}`;
const CREATE = `mutation ($input: ScenarioCreateInput!) { result: scenarioCreate(input: $input) { ${SAVED} } }`;
const UPDATE = `mutation ($input: ScenarioUpdateInput!) { result: scenarioUpdate(input: $input) { ${SAVED} } }`;
const RUN = `mutation ($id: ID!) { result: scenarioRun(id: $id) { run { id } ${USER_ERRORS} } }`;
const SIMULATE = `mutation ($input: SimulateInput!) { result: scenarioSimulate(input: $input) { run { id } ${USER_ERRORS} } }`;
const LIST = '{ scenarios(search: "load") { nodes { id name version } } }';

const RETRY_MS = 100;
const MAX_ATTEMPTS = 600;
/** One round in so many starts a simulation. */
const ROUNDS_PER_SIMULATION = 10;

/** Clients that read and write, and retry on the other instance as a careful client would. */
export class Traffic {
  readonly ledger = new Ledger();
  readonly latencies: number[] = [];
  readonly faults: string[] = [];
  retries = 0;
  private rounds = 0;
  private isOver = false;
  private clients: Promise<void>[] = [];

  constructor(private readonly instances: readonly Client[]) {}

  start(count: number): void {
    this.clients = Array.from({ length: count }, async () => {
      while (!this.isOver) await this.round(this.rounds++).catch(({ message }) => this.faults.push(message));
    });
  }

  async stop(): Promise<void> {
    this.isOver = true;
    await Promise.all(this.clients);
  }

  private async round(number: number): Promise<void> {
    const simulates = number % ROUNDS_PER_SIMULATION === 0;
    const assumptions = simulates ? { basedOn: 'de16-stochastic' } : newAssumptions(number);
    const { scenario } = await this.send(CREATE, {
      input: { name: `Load ${number}`, assumptions, idempotencyKey: randomUUID() },
    });
    const { id } = scenario;
    this.ledger.saved(scenario);
    await this.send(NEW_DASHBOARD, { assumptions: newAssumptions(number + 0.5) });
    this.ledger.saved((await this.send(UPDATE, { input: { id, name: `Load ${number}, renamed` } })).scenario);
    for (let read = 0; read < 4; read++) await this.send(SAVED_DASHBOARD, { id });
    await this.send(LIST, {});
    this.ledger.runs.add((await this.send(RUN, { id })).run.id);
    if (!simulates) return;
    const input = { scenarioId: id, paths: 1_000, seed: number, idempotencyKey: randomUUID() };
    this.ledger.simulations.add((await this.send(SIMULATE, { input })).run.id);
  }

  /** Retries only where the connection failed or the service said 503. Any other error is a fault. */
  private async send(query: string, variables: object) {
    const first = Math.floor(Math.random() * this.instances.length);
    for (let attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
      const start = performance.now();
      const answer = await this.instances[(first + attempt) % this.instances.length]
        .send(query, variables)
        .catch(() => null);
      if (answer && answer.status !== 503) {
        const errors = answer.errors ?? answer.data.result?.userErrors ?? [];
        if (errors.length > 0) throw new Error(JSON.stringify(errors[0]));
        this.latencies.push(performance.now() - start);
        return answer.data.result;
      }
      this.retries++;
      await setTimeout(RETRY_MS);
    }
    throw new Error('The service did not come back.');
  }
}
