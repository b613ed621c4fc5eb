// duckdb.mjs <closure.nt> <folder of queries>: prints the median time and a digest of the answer for each query.
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { DuckDBInstance } from '@duckdb/node-api';
import sparql from 'sparqljs';

const [data, folder] = process.argv.slice(2);
const database = await (await DuckDBInstance.create()).connect();
const rowsOf = async (sql, values) => (await database.runAndReadAll(sql, values)).getRows();

// The terms are numbered, and the triples sorted so that a scan can skip to a property or a class.
await database.run(`
  CREATE TABLE lines AS SELECT unnest(regexp_extract(line, '^(\\S+) (\\S+) (.*) \\.$', ['s', 'p', 'o']))
  FROM read_csv($1, columns = { line: 'VARCHAR' }, delim = '\u0001', quote = '', header = false)`, [data]);
await database.run(`
  CREATE TABLE terms AS SELECT (row_number() OVER (ORDER BY text))::INT AS id, text
  FROM (SELECT s AS text FROM lines UNION SELECT p FROM lines UNION SELECT o FROM lines);
  CREATE TABLE triples AS SELECT a.id AS s, b.id AS p, c.id AS o
  FROM lines JOIN terms a ON a.text = s JOIN terms b ON b.text = p JOIN terms c ON c.text = o ORDER BY 2, 3, 1;
  DROP TABLE lines; ANALYZE`);

// Each query is one pattern of triples. Its constants are numbered here, outside the time.
async function toSql(text) {
  const query = new sparql.Parser().parse(text);
  const [tables, conditions, columns] = [[], [], new Map()];
  for (const [at, triple] of query.where[0].triples.entries()) {
    tables.push(`triples t${at}`);
    for (const [place, term] of Object.entries({ s: triple.subject, p: triple.predicate, o: triple.object })) {
      const column = `t${at}.${place}`;
      if (term.termType !== 'Variable') {
        const [[id]] = await rowsOf('SELECT id FROM terms WHERE text = $1', [`<${term.value}>`]);
        conditions.push(`${column} = ${id}`);
      } else if (columns.has(term.value)) conditions.push(`${column} = ${columns.get(term.value)}`);
      else columns.set(term.value, column);
    }
  }
  const names = query.variables.map(variable => variable.value);
  const selected = names.map(name => `${columns.get(name)} AS ${name}`);
  const numbers = `SELECT ${selected} FROM ${tables} WHERE ${conditions.join(' AND ')}`;
  const joins = names.map(name => `JOIN terms of_${name} ON of_${name}.id = ${name}`).join(' ');
  return { numbers, texts: `SELECT ${names.map(name => `of_${name}.text`)} FROM (${numbers}) ${joins}` };
}

// The rows stay in DuckDB's own memory: no JavaScript object is made for a term.
async function median(sql) {
  const times = [];
  for (let round = 0; round < 11; round++) {
    const start = performance.now();
    await database.run(sql);
    times.push((performance.now() - start) / 1000);
  }
  return times.sort((a, b) => a - b)[5];
}

const figures = {};
for (const file of readdirSync(folder).filter(name => name.endsWith('.rq'))) {
  const { numbers, texts } = await toSql(readFileSync(`${folder}/${file}`, 'utf8'));
  const rows = (await rowsOf(texts)).map(row => row.sort().join('\t')).sort();
  figures[file.slice(0, -3)] = {
    Seconds: await median(texts),
    Undecoded: await median(numbers),
    Answer: `${rows.length} ${createHash('sha256').update(rows.join('\n')).digest('hex')}`,
  };
}
console.log(JSON.stringify(figures));
