import { once } from 'node:events';
import { createServer, request } from 'node:http';
import { exportJWK, generateKeyPair, SignJWT, UnsecuredJWT } from 'jose';
import { testServer } from '../support/server.ts';

const [ISSUER, AUDIENCE] = ['https://issuer.example', 'kohorte'];
const RATE_LIMIT = 20;
const [trusted, foreign] = [await generateKeyPair('ES256'), await generateKeyPair('ES256')];
const keySet = JSON.stringify({ keys: [await exportJWK(trusted.publicKey)] });

let isIssuerUp = false;
const issuer = createServer((_request, response) => response.writeHead(isIssuerUp ? 200 : 500).end(keySet));
const server = testServer({
  KOHORTE_JWT_ISSUER: ISSUER,
  KOHORTE_JWT_AUDIENCE: AUDIENCE,
  KOHORTE_RATE_LIMIT: `${RATE_LIMIT}`,
});

beforeAll(async () => {
  await once(issuer.listen(0, '127.0.0.1'), 'listening');
  await server.start({ KOHORTE_JWT_JWKS: `http://127.0.0.1:${issuer.address().port}/keys` });
});
afterAll(async () => {
  await server.close();
  issuer.close();
});

const now = () => Math.floor(Date.now() / 1000);
const claims = (changes = {}) => ({
  iss: ISSUER,
  aud: AUDIENCE,
  exp: now() + 600,
  sub: 'one',
  team: 'north',
  ...changes,
});
const sign = (changes = {}, key = trusted.privateKey) =>
  new SignJWT(claims(changes)).setProtectedHeader({ alg: 'ES256' }).sign(key);
const statusFor = async (token: string) => (await server.as(token).send('{ __typename }')).status;

test("while the issuer's keys cannot be fetched, a token is neither accepted nor called invalid", async () => {
  expect(await statusFor(await sign())).toBe(503);
  isIssuerUp = true;
  expect(await statusFor(await sign())).toBe(200);
});

test('the claims give the team and the role', async () => {
  const id = await server.as(await sign({ role: ['viewer', 'editor'] })).saveScenario();
  const read = async (changes: object) =>
    (await server.as(await sign(changes)).query(`{ scenario(id: "${id}") { editable } }`)).scenario;
  expect(await read({ sub: 'two', role: 'editor' })).toEqual({ editable: true });
  expect(await read({ sub: 'two' })).toEqual({ editable: false });
  expect(await read({ team: 'south', role: 'editor' })).toBeNull();
});

test.each([
  { iss: 'https://other.example' },
  { aud: 'other' },
  { exp: now() - 60 },
  { exp: undefined },
  { team: undefined },
  { team: '' },
])('a token with %o is refused', async (changes) => expect(await statusFor(await sign(changes))).toBe(401));

test('a token with another signature, or none, is refused', async () => {
  expect(await statusFor(await sign({}, foreign.privateKey))).toBe(401);
  expect(await statusFor(new UnsecuredJWT(claims()).encode())).toBe(401);
});

test('a WebSocket is told why its token is refused', async () => {
  const socket = server.as(await sign({ team: ['north', 'south'] })).socket();
  await expect(socket.iterate({ query: '{ __typename }' }).next()).rejects.toMatchObject({
    code: 4403,
    reason: expect.stringContaining('team'),
  });
});

test('a WebSocket is closed when its token expires', async () => {
  const socket = server.as(await sign({ exp: now() - 3 })).socket({ lazy: false, onNonLazyError: () => {} });
  const closed = new Promise((resolve) => socket.on('closed', resolve));
  expect(await closed).toMatchObject({ code: 4403, reason: 'The token has expired' });
});

test("one caller's rate is limited over HTTP and WebSocket together, and no one else's", async () => {
  const busy = server.as(await sign({ sub: 'busy' }));
  for (let count = 0; count < RATE_LIMIT; count++) await busy.query('{ __typename }');
  const response = await busy.request('/graphql?query={__typename}');
  expect([response.status, Number(response.headers.get('retry-after')) > 0]).toEqual([429, true]);
  expect(await response.text()).toContain('rate limit is 20');
  await expect(busy.socket().iterate({ query: '{ __typename }' }).next()).rejects.toMatchObject([
    { extensions: { code: 'LIMIT_EXCEEDED' } },
  ]);
  expect(await statusFor(await sign({ sub: 'calm' }))).toBe(200);
});

test('with authentication, the service answers under any host name, and to its own pages there', async () => {
  const headers = {
    host: 'kohorte.example',
    origin: 'https://kohorte.example',
    authorization: `Bearer ${await sign()}`,
  };
  const [response] = await once(
    request(`${server.url}/graphql?query={__typename}`, { headers }).end(),
    'response',
  );
  expect(response.resume().statusCode).toBe(200);
});
