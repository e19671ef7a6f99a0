import { once } from 'node:events';
import { createServer } from 'node:http';
import { exportJWK, generateKeyPair, SignJWT } from 'jose';
import { pino } from 'pino';
import { createAuthenticator } from '../../src/server/gate/authenticate.ts';
import { readSettings } from '../../src/server/settings/settings.ts';
import { blocksOf } from '../docs/blocks.ts';
import { documentedSettings } from '../support/documented-settings.ts';
import { freePort } from '../support/postgres-server.ts';
import { testServer } from '../support/server.ts';

const SETTINGS = documentedSettings('KOHORTE_JWT_ISSUER');
const CLAIMS = JSON.parse(blocksOf('docs/deploying.md').find(({ info }) => info === 'json')!.text);
const KEY = 'a-key-for-the-keycloak-tests-only';
const { publicKey, privateKey } = await generateKeyPair('RS256');
const jwk = await exportJWK(publicKey);
/** A realm publishes a key for encryption beside the one that signs. */
const keySet = JSON.stringify({
  keys: [
    { ...jwk, kid: 'enc', use: 'enc', alg: 'RSA-OAEP' },
    { ...jwk, kid: 'sig', use: 'sig', alg: 'RS256' },
  ],
});
const sign = (changes = {}) =>
  new SignJWT({ ...CLAIMS, ...changes })
    .setProtectedHeader({ alg: 'RS256', kid: 'sig' })
    .setExpirationTime('10m')
    .sign(privateKey);

let isIssuerUp = false;
const issuer = createServer(({ url }, response) =>
  url === '/login' ? response.end('<html>') : response.writeHead(isIssuerUp ? 200 : 502).end(keySet),
);
const issuerUrl = (path: string) => `http://127.0.0.1:${issuer.address().port}${path}`;
const server = testServer({ ...SETTINGS, KOHORTE_API_KEYS: `${KEY}:/planning:editor` });

beforeAll(async () => {
  await once(issuer.listen(0, '127.0.0.1'), 'listening');
  await server.start({ KOHORTE_JWT_JWKS: issuerUrl('/certs') });
});
afterAll(async () => {
  await server.close();
  issuer.close();
});

/** The server's own check, under other settings. */
async function identify(settings: object, changes: object, logger?: pino.Logger) {
  const authenticate = await createAuthenticator(
    readSettings({ ...SETTINGS, KOHORTE_JWT_JWKS: keySet, ...settings }),
    logger,
  );
  return authenticate(`Bearer ${await sign(changes)}`);
}

test('an outage of the key set is logged once with its cause, and a WebSocket client outlasts it', async () => {
  const client = server.as(await sign());
  for (let count = 0; count < 5; count++) expect((await client.send('{ __typename }')).status).toBe(503);
  await server.as(KEY).query('{ __typename }');

  const closes: object[] = [];
  const socket = client.socket({
    retryAttempts: 2,
    retryWait: async () => void (isIssuerUp = closes.length === 2),
    on: { closed: ({ code, reason }) => closes.push({ code, reason }) },
  });
  expect((await socket.iterate({ query: '{ __typename }' }).next()).value).toEqual({
    data: { __typename: 'Query' },
  });
  expect(closes).toEqual(Array(2).fill({ code: 1013, reason: expect.stringContaining('key set') }));
  await socket.dispose();

  await client.request('/graphql?query={__typename}', { headers: { 'x-request-id': 'recovered' } });
  await server.process.waitForLog(({ requestId, status }) => requestId === 'recovered' && status === 200);
  expect(server.process.logs().filter(({ level }) => level === 'error')).toMatchObject([
    { msg: expect.stringContaining('KOHORTE_JWT_JWKS'), cause: expect.stringContaining('502') },
  ]);
});

test.each([
  ['ECONNREFUSED', async () => `http://127.0.0.1:${await freePort()}/certs`],
  ['as JSON', async () => issuerUrl('/login')],
])('the log tells the cause "%s"', async (cause, url) => {
  const lines: string[] = [];
  const logger = pino({}, { write: (line) => void lines.push(line) });
  await expect(identify({ KOHORTE_JWT_JWKS: await url() }, {}, logger)).rejects.toMatchObject({
    status: 503,
  });
  expect(lines).toEqual([expect.stringContaining(cause)]);
});

test("a password in the key set's URL is refused at the start, and not repeated", () =>
  expect(
    identify({ KOHORTE_JWT_JWKS: issuerUrl('/certs').replace('//', '//user:s3cret@') }, {}),
  ).rejects.toThrow(/^KOHORTE_JWT_JWKS must be (?!.*s3cret)/));

test('the documented token is an editor of the team that its group names', async () => {
  isIssuerUp = true;
  const id = await server.as(await sign()).saveScenario();
  const read = async (token: string) =>
    (await server.as(token).query(`{ scenario(id: "${id}") { editable } }`)).scenario;
  expect(await read(KEY)).toEqual({ editable: true });
  expect(await read(await sign({ resource_access: { account: { roles: ['editor'] } } }))).toEqual({
    editable: false,
  });
  expect(await read(await sign({ groups: ['/south/planning'] }))).toBeNull();
});

test.each([
  [{ groups: ['/planning', '/finance'] }, '2 teams in its claim "groups". KOHORTE_JWT_TEAM_CLAIM'],
  [{ groups: [] }, 'does not name a team'],
  [{ groups: [['/planning']] }, 'does not name a team'],
  [{ groups: [7] }, 'does not name a team'],
  [{ aud: 'account' }, 'KOHORTE_JWT_AUDIENCE'],
  [{ iss: 'https://login.example/realms/other' }, 'KOHORTE_JWT_ISSUER'],
])('a token with %j is told why it is refused', async (changes, reason) => {
  isIssuerUp = true;
  expect(await server.as(await sign(changes)).send('{ __typename }')).toMatchObject({
    status: 401,
    errors: [{ message: expect.stringContaining(reason) }],
  });
});

const roles = ['editor'];

test.each([
  ['realm_access.roles', { realm_access: { roles } }, 'editor'],
  ['realm_access.roles', { realm_access: null }, 'reader'],
  ['realm_access', { realm_access: { roles } }, 'reader'],
  [
    'resource_access.stats.example.roles',
    { resource_access: { stats: { roles: [] }, 'stats.example': { roles } } },
    'editor',
  ],
  ['resource_access.stats.roles', { resource_access: { 'stats.example': { roles } } }, 'reader'],
  ['https://stats.example/roles', { 'https://stats.example/roles': roles }, 'editor'],
  ['https://stats.example/app.roles', { 'https://stats.example/app': { roles } }, 'editor'],
  ['app.roles', { app: { roles }, 'app.roles': [] }, 'reader'],
])('the role claim %s of %j gives %s', async (name, changes, role) =>
  expect(await identify({ KOHORTE_JWT_ROLE_CLAIM: name }, changes)).toMatchObject({ role }),
);

test('the team may be nested too, but only what the token holds is read', async () => {
  expect(await identify({ KOHORTE_JWT_TEAM_CLAIM: 'org.unit' }, { org: { unit: 'north' } })).toMatchObject({
    team: 'north',
  });
  await expect(identify({ KOHORTE_JWT_TEAM_CLAIM: 'constructor.name' }, {})).rejects.toMatchObject({
    status: 401,
  });
});
