import { execFile } from "node:child_process";
import { cpSync, existsSync, readFileSync, rmSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { promisify } from "node:util";
import { formatCount } from "@/rules/values/money";
import type { ImportResult } from "@/server/files";
import { OPEID } from "./extract";
import { type Environment, percentile, report, timed, type Timed } from "./measure";
import { CLI } from "./portal";
import {
  AWARDS_EACH,
  LOAN_CODE,
  ROUTING_ID,
  STUDENTS_IN_TURN,
  TODAY,
  writeDocumentIsirs,
  writeSchoolDocument,
} from "./school-document";

const MOST_AWARDS = 20_000;
const RUNS = 3;
const SCHEMA = resolve("..", "shared", "samples", "cod", "CommonRecord5.0c.xsd");

/** The seconds that libxml2 takes to validate a file. It throws if the file is not valid. */
async function validate(path: string): Promise<number> {
  const start = performance.now();
  await promisify(execFile)("xmllint", ["--stream", "--noout", "--schema", SCHEMA, path]);
  return (performance.now() - start) / 1000;
}

/** A rejection is quicker than a save, so only a valid response that accepts everything counts. */
async function checkAnswer({ output }: Timed, students: number): Promise<void> {
  const { accepted, findings, outputs } = JSON.parse(output) as ImportResult & { outputs: string[] };
  const awards = students * AWARDS_EACH;
  if (accepted !== awards) {
    const error = findings.find(({ severity }) => severity === "error");
    throw new Error(`${accepted} of ${awards} awards were accepted. ${error?.message ?? ""}`);
  }
  const response = outputs.find((path) => path.includes("COMRECOP")) ?? "";
  await validate(response);
  // One for each student, award and disbursement, and for the reporting and the attended school.
  if (readFileSync(response, "latin1").split("<ResponseCode>A<").length - 1 !== students + 3 * awards + 2)
    throw new Error("The response does not accept every record.");
}

/** Works in a database of its own, under `folder`. */
export async function benchCommonRecord(outer: Environment, folder: string, most: number): Promise<void> {
  if (!existsSync(SCHEMA)) return report("Common Record", `NOT MEASURED: ${SCHEMA} is missing`, 1, 0);
  const at = (name: string): string => join(folder, `common-record-${name}`);
  const envOf = (data: string): Environment => ({ ...outer, AIDLEDGER_DATA: data, AIDLEDGER_TODAY: TODAY });
  const students = Math.ceil(Math.min(most, MOST_AWARDS / AWARDS_EACH) / STUDENTS_IN_TURN) * STUDENTS_IN_TURN;
  const [isirs, document, before, data] = [at("isirs.txt"), at("document.xml"), at("before"), at("data")];
  await writeDocumentIsirs(isirs, students);
  await writeSchoolDocument(document, students);
  const codes = ["--opeid", OPEID, "--routing-id", ROUTING_ID, "--loan-code", LOAN_CODE];
  await timed(envOf(before), CLI, "school", "add", "--name", "Bench College", ...codes);
  await timed(envOf(before), CLI, "import", isirs, "--school", OPEID);

  const [bare, real]: [number[], Timed[]] = [[], []];
  for (let run = 0; run < RUNS; run++) {
    cpSync(before, data, { recursive: true });
    bare.push(await validate(document));
    const done = await timed(
      envOf(data),
      CLI,
      "import",
      document,
      "--school",
      OPEID,
      "--out",
      at("out"),
      "--json",
    );
    await checkAnswer(done, students);
    real.push(done);
    for (const path of [data, at("out")]) rmSync(path, { recursive: true });
  }
  const [baseline = NaN, seconds = NaN] = [bare, real.map((run) => run.seconds)].map((all) =>
    percentile(all, 0.5),
  );
  const [ratio, peak] = [seconds / baseline, Math.max(...real.map((run) => run.megabytes))];
  report(`xmllint, ${(statSync(document).size / 2 ** 20).toFixed(0)} MB`, `${baseline.toFixed(2)} s`);
  report(
    `answering ${formatCount(students * AWARDS_EACH)} awards`,
    `${seconds.toFixed(1)} s, ${ratio.toFixed(1)}×`,
    ratio,
    25,
  );
  report("answering, peak memory", `${peak.toFixed(0)} MB`, peak, 400);
}
