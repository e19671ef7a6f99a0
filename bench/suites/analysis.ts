import {
  attribute,
  builtInAssumptions,
  changeAssumptions,
  solve,
  type SolveQuestion,
} from '../../src/index.ts';
import { startServer } from '../../tests/support/server.ts';
import { freshGermanProjection, MAIN, newChanges } from '../fresh-germany.ts';
import { medianMs, ms } from '../measure.ts';
import type { Result, Suite } from '../suite.ts';

const MAX_PROJECTIONS = 15;
const ROUNDS = { rounds: 40, warmUp: 20 };
const EARLIER = 'de14-G1-L3-W1';
const POPULATION = { kind: 'POPULATION' } as const;
const RATE = { kind: 'CONTRIBUTION_RATE', pension: { monthlyPension: 1200, annualWage: 50_000 } } as const;

const SOLVES: Record<string, SolveQuestion> = {
  'Solve for net migration': { lever: 'NET_MIGRATION', indicator: POPULATION, year: 2070, target: 83e6 },
  'Solve for fertility': { lever: 'TOTAL_FERTILITY_RATE', indicator: POPULATION, year: 2070, target: 83e6 },
  'Solve for the retirement age': { lever: 'RETIREMENT_AGE', indicator: RATE, year: 2070, target: 0.14 },
};
const ATTRIBUTION = { indicator: POPULATION, year: 2060 };

interface Tasks {
  readonly project: () => unknown;
  readonly attribute: () => unknown;
  readonly solve: (question: SolveQuestion) => unknown;
}

async function measure(where: string, tasks: Tasks): Promise<Result[]> {
  const solves = Object.entries(SOLVES).map(([name, question]) => [name, () => tasks.solve(question)]);
  const { fresh, ...times } = await medianMs<string>(
    { fresh: tasks.project, ...Object.fromEntries(solves), 'Attribution to four causes': tasks.attribute },
    ROUNDS,
  );
  return [
    { name: `A fresh projection, ${where}`, measured: ms(fresh) },
    ...Object.entries(times).map(([name, time]) => ({
      name: `${name}, ${where}`,
      measured: ms(time),
      target: { ratio: time / fresh, atMost: MAX_PROJECTIONS },
    })),
  ];
}

function inEngine(): Promise<Result[]> {
  const fresh = (id = MAIN) => changeAssumptions(builtInAssumptions(id), newChanges());
  return measure('in the engine', {
    project: freshGermanProjection,
    attribute: () => attribute(fresh(), fresh(EARLIER), ATTRIBUTION),
    solve: (question) => solve(fresh(), question),
  });
}

async function overHttp(): Promise<Result[]> {
  const { query, close } = await startServer();
  const fresh = (basedOn = MAIN) => ({ basedOn, ...newChanges() });
  return measure('over HTTP', {
    project: () =>
      query(
        'query ($input: AssumptionsInput!) { project(assumptions: $input) { population { at(year: 2070) } } }',
        { input: fresh() },
      ),
    attribute: () =>
      query('query ($input: GapInput!) { gap(input: $input) { total } }', {
        input: { baseline: fresh(), assumptions: fresh(EARLIER), ...ATTRIBUTION },
      }),
    solve: (question) =>
      query('query ($input: SolveInput!) { solve(input: $input) { value } }', {
        input: { assumptions: fresh(), ...question },
      }),
  }).finally(close);
}

export default {
  title: 'Solving and attributing on new assumptions, in fresh projections',
  run: async () => [...(await inEngine()), ...(await overHttp())],
} satisfies Suite;
