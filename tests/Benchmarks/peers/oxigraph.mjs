// oxigraph.mjs <closure.nt> <folder of queries>: prints the median time and a digest of the answer for each query.
import { createHash } from 'node:crypto';
import { createReadStream, readdirSync, readFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
import oxigraph from 'oxigraph';

const [data, folder] = process.argv.slice(2);
const store = new oxigraph.Store();

// In pieces, to stay inside WebAssembly's memory. No query reaches a blank node, so it is harmless that each piece has its own.
const lines = [];
const flush = () => store.load(lines.splice(0).join('\n'), { format: 'application/n-triples', no_transaction: true });
for await (const line of createInterface({ input: createReadStream(data) })) {
  if (lines.push(line) === 100_000) flush();
}
flush();

// One string of results is Oxigraph's quickest way out: it makes no JavaScript object for a term.
function run(query) {
  const start = performance.now();
  const text = store.query(query, { results_format: 'text/tab-separated-values' });
  return { seconds: (performance.now() - start) / 1000, text };
}

function measure(file) {
  const query = readFileSync(`${folder}/${file}`, 'utf8');
  const rows = run(query).text.split('\n').slice(1, -1).map(row => row.split('\t').sort().join('\t')).sort();
  const times = Array.from({ length: 3 }, () => run(query).seconds).sort((a, b) => a - b);
  return { Seconds: times[1], Answer: `${rows.length} ${createHash('sha256').update(rows.join('\n')).digest('hex')}` };
}

const files = readdirSync(folder).filter(file => file.endsWith('.rq'));
console.log(JSON.stringify(Object.fromEntries(files.map(file => [file.slice(0, -3), measure(file)]))));
