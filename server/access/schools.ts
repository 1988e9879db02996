import { eq } from "drizzle-orm";
import { z } from "zod";
import { only, type Reader, schools, type Transaction, transferProfiles } from "@/db";
import { finding } from "@/rules/edits/catalogue";
import { checkSchool, type SchoolDetails } from "@/rules/edits/school";
import { isOpeid } from "@/rules/values/opeid";
import {
  action,
  audit,
  type Caller,
  invalid,
  noInput,
  passed,
  Refusal,
  type School,
  typed,
} from "../platform";

export const schoolInput = z.object({
  opeid: typed,
  schoolName: typed,
  routingId: typed,
  loanCode: typed,
  transferContact: typed,
});

export async function schoolWithOpeid(reader: Reader, opeid: string): Promise<School | undefined> {
  return (await reader.select().from(schools).where(eq(schools.opeid, opeid)))[0];
}

export async function requireSchool(reader: Reader, opeid: string): Promise<School> {
  if (!isOpeid(opeid)) throw new Refusal("invalid", "An OPEID is eight digits, with any zeros at its start.");
  const school = await schoolWithOpeid(reader, opeid);
  if (!school)
    throw new Refusal("not-found", `No school here has OPEID ${opeid}. Add it with "aidledger school add".`);
  return school;
}

export function allSchools(reader: Reader): Promise<School[]> {
  return reader.select().from(schools).orderBy(schools.id);
}

export async function insertSchool(tx: Transaction, caller: Caller, details: SchoolDetails): Promise<School> {
  const { opeid, schoolName: name, routingId, loanCode, transferContact } = details;
  await tx.lockKeys([`school:${opeid}`]);
  const taken = await schoolWithOpeid(tx, opeid);
  if (taken)
    throw invalid(finding("local-taken", "opeid", `OPEID ${opeid} already belongs to ${taken.name}.`));
  const row = {
    opeid,
    name,
    routingId: routingId || null,
    loanCode: loanCode || null,
    createdAt: caller.clock.now(),
  };
  const school = only(await tx.insert(schools).values(row).returning());
  if (transferContact) {
    await tx
      .insert(transferProfiles)
      .values({ schoolId: school.id, contactEmail: transferContact, format: "extract" });
  }
  await audit(tx, { ...caller, school }, "school-added", { opeid });
  return school;
}

export const addSchool = action({
  may: "operate",
  input: schoolInput,
  run(caller: Caller, input) {
    const details = passed(checkSchool(input));
    return caller.db.write((tx) => insertSchool(tx, caller, details));
  },
});

export const listSchools = action({ may: "operate", input: noInput, run: ({ db }) => allSchools(db.read) });
