import { toSnakeCase } from "drizzle-orm/casing";
import { finding } from "@/rules/edits/catalogue";
import { type Finding, hasErrors } from "@/rules/edits/finding";
import { type PellFault, pellRecordFaults, type PellSetting } from "@/rules/edits/pell-record";
import type { PellRecord } from "@/rules/values/pell-record";
import { frameOf, lengthFinding } from "../layout";
import type { Line } from "../lines";
import { DETAIL, RECORD_LENGTH } from "./layout";

export interface Detail {
  line: Line;
  findings: Finding[];
  /** Null when it is rejected. */
  record: PellRecord | null;
}

function findingOf({ code, key, problem }: PellFault): Finding {
  const { start, end } = DETAIL.fields[key];
  const field = toSnakeCase(key);
  const label = field.replaceAll("_", " ").replace(/\b(ssn|sai)\b/, (word) => word.toUpperCase());
  const place = start === end ? `position ${start}` : `positions ${start}–${end}`;
  return finding(code, field, `Check the ${label} at ${place}. ${problem}`);
}

export function pellRecordFindings(record: PellRecord, setting: PellSetting): Finding[] {
  const findings = pellRecordFaults(record, setting).map(findingOf);
  if (record.lastName === "" && (record.newFirstName ?? record.firstName) === "")
    findings.push(finding("local-no-name", "last_name", "Give a first or a last name. One alone is enough."));
  return findings;
}

export function readDetail(line: Line, setting: PellSetting): Detail {
  // A record ends in its award year, so it has no trailing spaces to lose: a short one was cut.
  const misfit = lengthFinding(line, RECORD_LENGTH, RECORD_LENGTH, true);
  if (misfit) return { line, findings: [misfit], record: null };
  const unreadable: Finding[] = [];
  const record = DETAIL.read(frameOf(line, RECORD_LENGTH), unreadable);
  const findings = unreadable.length > 0 ? unreadable : pellRecordFindings(record, setting);
  return { line, findings, record: hasErrors(findings) ? null : record };
}
