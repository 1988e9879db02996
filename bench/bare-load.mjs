// The yardstick for a load: slice each line into its fields and insert one row, with no checks, matching or indexes.
// Usage: node bench/bare-load.mjs EXTRACT DATABASE POSITIONS_JSON
import { createReadStream } from "node:fs";
import Sqlite from "better-sqlite3";

const [extract, path, positions] = process.argv.slice(2);
const database = new Sqlite(path);
database.pragma("journal_mode = WAL");
database.pragma("synchronous = FULL");

const types = {};
for (const [type, fields] of Object.entries(JSON.parse(positions))) {
  database.exec(`create table type_${type} (${fields.map((_, at) => `f${at} text`).join()})`);
  types[type] = {
    fields,
    insert: database.prepare(`insert into type_${type} values (${fields.map(() => "?").join()})`),
  };
}

database.exec("begin");
let rest = "";
for await (const chunk of createReadStream(extract, { encoding: "latin1", highWaterMark: 256 * 1024 })) {
  const lines = (rest + chunk).split("\n");
  rest = lines.pop();
  for (const line of lines) {
    const type = types[line[0]];
    type?.insert.run(...type.fields.map(([start, end]) => line.slice(start - 1, end)));
  }
}
database.exec("commit");
database.close();
