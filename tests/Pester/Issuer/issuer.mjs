// A provider on loopback that prints its address. Each client gets tokens for the user of its own name.
// POST /rollover replaces the signing key.
import { generateKeyPairSync, randomUUID } from 'node:crypto';
import { createServer } from 'node:http';
import Provider from 'oidc-provider';

const oid = '00000001-0002-0000-0000-000000000000';

function newProvider(issuer) {
  const key = generateKeyPairSync('rsa', { modulusLength: 2048 }).privateKey.export({ format: 'jwk' });
  return new Provider(issuer, {
    jwks: { keys: [{ ...key, kid: randomUUID() }] },
    clients: ['ann', 'stranger'].map((name) => ({
      client_id: name,
      client_secret: 'secret',
      grant_types: ['client_credentials'],
      redirect_uris: [],
      response_types: [],
    })),
    extraTokenClaims: (_, token) => ({ preferred_username: token.clientId.toUpperCase(), oid }),
    features: {
      devInteractions: { enabled: false },
      clientCredentials: { enabled: true },
      resourceIndicators: {
        enabled: true,
        getResourceServerInfo: (_, audience) => ({ scope: '', audience, accessTokenFormat: 'jwt' }),
      },
    },
    ttl: { ClientCredentials: 600 },
  }).callback();
}

let issuer, answer;
const server = createServer((request, response) => {
  if (request.url !== '/rollover') return answer(request, response);
  answer = newProvider(issuer);
  response.end();
}).listen(0, '127.0.0.1', () => {
  issuer = `http://127.0.0.1:${server.address().port}`;
  answer = newProvider(issuer);
  console.log(issuer);
});
