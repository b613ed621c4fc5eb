// casbin.mjs <folder of a role set> <file of questions>: prints the mean time of a decision, and the answers.
import { readFileSync } from 'node:fs';
import { newEnforcer, newModelFromString, StringAdapter } from 'casbin';

const [folder, file] = process.argv.slice(2);
const rows = path => readFileSync(path, 'utf8').trim().split(/\r?\n/).map(line => line.split('\t'));

// The object is compared first, so that roles are looked up only for the rules that matter.
const model = newModelFromString(`
[request_definition]
r = sub, obj
[policy_definition]
p = sub, obj
[role_definition]
g = _, _
[policy_effect]
e = some(where (p.eft == allow))
[matchers]
m = r.obj == p.obj && g(r.sub, p.sub)`);
const policy = [
  ...rows(`${folder}/role-permission.tsv`).slice(1).map(([role, permission]) => `p, r${role}, p${permission}`),
  ...rows(`${folder}/user-role.tsv`).slice(1).map(([user, role]) => `g, u${user}, r${role}`),
];
const enforcer = await newEnforcer(model, new StringAdapter(policy.join('\n')));

const questions = rows(file);
const ask = ([user, permission]) => Number(enforcer.enforceSync(user, permission));
questions.slice(0, 100).forEach(ask);
const start = performance.now();
const answers = questions.map(ask).join('');
console.log(JSON.stringify({ Seconds: (performance.now() - start) / 1000 / questions.length, Answers: answers }));
