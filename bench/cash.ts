import { cpSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { formatCount } from "@/rules/values/money";
import type { ImportResult } from "@/server/files";
import { benchStudent, OPEID } from "./extract";
import { type Environment, percentile, report, timed, type Timed } from "./measure";
import { CLI } from "./portal";
import {
  FALL,
  LOAN_CODE,
  type Plan,
  ROUTING_ID,
  writeDocumentIsirs,
  writeSchoolDocument,
} from "./school-document";

const [MOST_DISBURSEMENTS, RUNS, ONE_WRONG_IN] = [50_000, 3, 100];
const [MONTH, TODAY] = ["2025-09", "2025-10-06"];
const DAYS = ["2025-09-02", "2025-09-05"];

/** Each half after its fee, by the letter of its award ID. */
const NETS = { S: 2227, U: 990 };
const EACH = DAYS.length * Object.keys(NETS).length;

const PLAN: Plan = {
  packages: [{ sai: 9000, awards: { DLSubsidized: 4500, DLUnsubsidized: 2000 } }],
  payments: DAYS.map((date) => ({ ...FALL, date, released: true })),
  hasNote: true,
};

/** The postings name no award, so each has to be paired. One in a hundred is a dollar out. */
function tablesFor(students: number): Record<"postings" | "detail", string[]> {
  const postings = ["ssn,first_name,last_name,birth_date,program,award_year,date,net_amount"];
  const detail = [
    "statement_month,program,award_year,award_id,disbursement_number,type,date,net_amount,status",
  ];
  for (let serial = 0; serial < students; serial++) {
    const { ssn, firstName, lastName, birthDate } = benchStudent(serial).person;
    for (const [letter, net] of Object.entries(NETS))
      for (const [at, date] of DAYS.entries()) {
        const posted = net + Number(postings.length % ONE_WRONG_IN === 0);
        postings.push([ssn, firstName, lastName, birthDate, "direct-loan,2025-26", date, posted].join());
        detail.push(
          [
            MONTH,
            "direct-loan,2025-26",
            `${ssn}${letter}26${LOAN_CODE}001`,
            at + 1,
            "disbursement",
            date,
            net,
            "booked",
          ].join(),
        );
      }
  }
  return { postings, detail };
}

/** Works in a database of its own, under `folder`. */
export async function benchCash(outer: Environment, folder: string, most: number): Promise<void> {
  const at = (name: string): string => join(folder, `cash-${name}`);
  const envOf = (data: string): Environment => ({
    ...outer,
    AIDLEDGER_DATA: at(data),
    AIDLEDGER_TODAY: TODAY,
  });
  const students = Math.min(most, MOST_DISBURSEMENTS / EACH);
  const rows = students * EACH;
  const load = async (name: string, records: number): Promise<Timed> => {
    const done = await timed(envOf("before"), CLI, "import", at(name), "--school", OPEID, "--json");
    if ((JSON.parse(done.output) as ImportResult).accepted !== records)
      throw new Error(`Not all of ${name} was accepted.`);
    return done;
  };
  const reportOn = (data: string, name: string): Promise<Timed> => {
    const parameters = ["program=direct-loan", "award_year=2025-26", `month=${MONTH}`].flatMap((each) => [
      "--param",
      each,
    ]);
    return timed(envOf(data), CLI, "report", name, "--school", OPEID, "--format", "json", ...parameters);
  };

  await writeDocumentIsirs(at("isirs.txt"), students, PLAN);
  await writeSchoolDocument(at("awards.xml"), students, PLAN);
  for (const [name, lines] of Object.entries(tablesFor(students)))
    writeFileSync(at(`${name}.csv`), `${lines.join("\r\n")}\r\n`);
  await timed(
    envOf("before"),
    CLI,
    "school",
    "add",
    "--name",
    "Bench College",
    "--opeid",
    OPEID,
    "--routing-id",
    ROUTING_ID,
    "--loan-code",
    LOAN_CODE,
  );
  await load("isirs.txt", students);
  await load("awards.xml", rows / DAYS.length);
  const earlier = {
    "posting the releases to the ledger": await reportOn("before", "cash-summary"),
    "loading the student accounts": await load("postings.csv", rows),
    "loading the Department's detail": await load("detail.csv", rows),
  };

  const [bare, real]: [number[], Timed[]] = [[], []];
  for (let run = 0; run < RUNS; run++) {
    cpSync(at("before"), at("data"), { recursive: true });
    bare.push((await timed(outer, "bench/bare-table.mjs", at("postings.csv"), at(`bare-${run}.db`))).seconds);
    const done = await reportOn("data", "cash-exceptions");
    const found = JSON.parse(done.output) as { cause: string }[];
    if (found.length !== Math.floor(rows / ONE_WRONG_IN) || found.some(({ cause }) => cause !== "amount"))
      throw new Error(`The ${found.length} exceptions found are not those that were planted.`);
    real.push(done);
    rmSync(at("data"), { recursive: true });
  }
  const [baseline, seconds] = [
    percentile(bare, 0.5),
    percentile(
      real.map((run) => run.seconds),
      0.5,
    ),
  ];
  const measured = (taken: number): string => `${taken.toFixed(2)} s, ${(taken / baseline).toFixed(1)}×`;
  report(`bare script, ${formatCount(rows)} rows`, `${baseline.toFixed(2)} s`);
  report(`reconciling ${formatCount(rows)} disbursements`, measured(seconds), seconds / baseline, 10);
  report("reconciling, peak memory", `${Math.max(...real.map((run) => run.megabytes)).toFixed(0)} MB`);
  for (const [what, done] of Object.entries(earlier)) report(what, measured(done.seconds));
}
