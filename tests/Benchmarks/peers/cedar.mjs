// cedar.mjs <folder of a role set> <file of questions>: prints the mean time of a decision, and the answers.
import { readFileSync } from 'node:fs';
import cedar from '@cedar-policy/cedar-wasm/nodejs';

const [folder, file] = process.argv.slice(2);
const rows = path => readFileSync(path, 'utf8').trim().split(/\r?\n/).map(line => line.split('\t'));

// One policy, parsed once. Each call is given only its two entities, which are built outside the time.
const staticPolicies = 'permit (principal, action, resource) when { principal in resource.readers };';
if (cedar.preparsePolicySet('read', { staticPolicies }).type !== 'success') throw new Error('Cedar refused the policy.');
const [held, granted] = ['user-role', 'role-permission'].map(name => rows(`${folder}/${name}.tsv`).slice(1));
const role = id => ({ type: 'Role', id });

const calls = rows(file).map(([user, permission]) => {
  const [principal, resource] = [{ type: 'User', id: user }, { type: 'Dataset', id: permission }];
  const parents = held.filter(([holder]) => `u${holder}` === user).map(([, id]) => role(id));
  const readers = granted.filter(([, what]) => `p${what}` === permission).map(([id]) => ({ __entity: role(id) }));
  const entities = [{ uid: principal, attrs: {}, parents }, { uid: resource, attrs: { readers }, parents: [] }];
  return { principal, action: { type: 'Action', id: 'read' }, resource, context: {}, preparsedPolicySetId: 'read', entities };
});
const ask = call => Number(cedar.statefulIsAuthorized(call).response.decision === 'allow');
for (let round = 0; round < 3; round++) calls.forEach(ask);
const start = performance.now();
const answers = calls.map(ask).join('');
console.log(JSON.stringify({ Seconds: (performance.now() - start) / 1000 / calls.length, Answers: answers }));
