import { and, asc, count, desc, eq, getTableColumns, gt, inArray } from "drizzle-orm";
import { z } from "zod";
import { FILE_STATES, fileDifferences, fileFindings, fileRejects, files, keptFiles, only, users } from "@/db";
import { entryFor } from "@/rules/values/code-table";
import { DESK_NAMES, DESKS } from "@/rules/values/desks";
import { isTableKind } from "@/rules/values/tables";
import { rewrapClearinghouse, rewrapExtract, rewrapInform, rewrapPell, rewrapTable } from "../formats";
import { hasFailed } from "../jobs";
import { answersTo, type KeptFile } from "../outgoing";
import {
  action,
  auditLook,
  type Context,
  demand,
  may,
  type Page,
  pageOf,
  paging,
  Refusal,
  rowId,
} from "../platform";
import type { Difference, FileRow } from "./tally";

export async function requireFile(
  context: Context,
  fileId: number,
  to: "read" | "load" = "read",
): Promise<FileRow> {
  const { db, school } = context;
  const [file] = await db.read
    .select()
    .from(files)
    .where(and(eq(files.id, fileId), eq(files.schoolId, school.id)));
  if (!file) throw new Refusal("not-found", "This school has no such file.");
  demand(context, DESKS[file.desk][to]);
  return file;
}

export type FileSummary = Omit<FileRow, "digest" | "storedAs" | "schoolId" | "userId" | "doneThrough">;

function summaryOf({ digest, storedAs, schoolId, userId, doneThrough, ...summary }: FileRow): FileSummary {
  return summary;
}

export const listFiles = action({
  may: "handle-files",
  input: z.object({
    direction: z.enum(["in", "out"]).optional(),
    desk: z.enum(DESK_NAMES).optional(),
    states: z.array(z.enum(FILE_STATES)).optional(),
    sort: z.enum(["when", "name", "accepted"]).default("when"),
    descending: z.boolean().default(true),
    ...paging,
  }),
  async run(context, input) {
    const { db, school, settings } = context;
    const desks = DESK_NAMES.filter(
      (desk) => desk === (input.desk ?? desk) && may(context, DESKS[desk].read),
    );
    const where = and(
      eq(files.schoolId, school.id),
      inArray(files.desk, desks),
      input.direction && eq(files.direction, input.direction),
      input.states && inArray(files.state, input.states),
    );
    const direction = input.descending ? desc : asc;
    const sorted = { when: files.createdAt, name: files.name, accepted: files.accepted }[input.sort];
    const { total } = only(await db.read.select({ total: count() }).from(files).where(where));
    return pageOf(settings, input, total, async (limit, offset) => {
      const rows = await db.read
        .select({ file: files, by: users.name, keptId: keptFiles.fileId })
        .from(files)
        .leftJoin(keptFiles, eq(keptFiles.fileId, files.id))
        .leftJoin(users, eq(users.id, files.userId))
        .where(where)
        .orderBy(direction(sorted), direction(files.id))
        .limit(limit)
        .offset(offset);
      return rows.map(({ file, by, keptId }) => ({
        ...summaryOf(file),
        by,
        kept: keptId !== null && file.state === "written",
      }));
    });
  },
});

export async function countWaitingFiles({ db, school }: Context): Promise<number> {
  const waiting = and(eq(files.schoolId, school.id), eq(files.state, "previewed"), eq(files.desk, "aid"));
  return only(await db.read.select({ total: count() }).from(files).where(waiting)).total;
}

export interface FileView extends FileSummary {
  /** The worker gave up on it, and the operator can retry. */
  stalled: boolean;
  hasRejects: boolean;
  /** Students on the roster whom an enrollment file leaves out, as far as its findings list them. */
  missing: number;
  /** The files that were written in answer to it. */
  answers: KeptFile[];
}

export const readFile = action({
  may: "handle-files",
  input: z.object({ fileId: rowId }),
  async run(context, { fileId }): Promise<FileView> {
    const { read } = context.db;
    const file = await requireFile(context, fileId);
    const working = file.state === "checking" || file.state === "loading";
    const rejects = await read
      .select({ line: fileRejects.line })
      .from(fileRejects)
      .where(eq(fileRejects.fileId, fileId))
      .limit(1);
    const absent = and(eq(fileFindings.fileId, fileId), eq(fileFindings.code, "er-24"));
    const { missing } = only(await read.select({ missing: count() }).from(fileFindings).where(absent));
    const stalled =
      working && (await hasFailed(read, file.state === "checking" ? "preview" : "load", fileId));
    return {
      ...summaryOf(file),
      stalled,
      missing,
      hasRejects: rejects.length > 0,
      answers: await answersTo(context, fileId),
    };
  },
});

const { line, field, code, severity, message } = fileFindings;

/** Errors first, then by line. */
export const listFindings = action({
  may: "handle-files",
  input: z.object({ fileId: rowId, severity: z.enum(["error", "warning"]).optional(), ...paging }),
  async run(context, input) {
    const { db, settings } = context;
    await requireFile(context, input.fileId);
    const where = and(eq(fileFindings.fileId, input.fileId), input.severity && eq(severity, input.severity));
    const { total } = only(await db.read.select({ total: count() }).from(fileFindings).where(where));
    return pageOf(settings, input, Math.min(total, settings.listedFindings), (limit, offset) =>
      db.read
        .select({ line, field, code, severity, message })
        .from(fileFindings)
        .where(where)
        .orderBy(severity, fileFindings.id)
        .limit(limit)
        .offset(offset),
    );
  },
});

/** What the file changes, a student to a row. */
export const listDifferences = action({
  may: "handle-files",
  input: z.object({ fileId: rowId, ...paging }),
  async run(context, input): Promise<Page<Difference>> {
    const { db, settings } = context;
    await requireFile(context, input.fileId);
    const { fileId, ...columns } = getTableColumns(fileDifferences);
    const where = eq(fileId, input.fileId);
    const { total } = only(await db.read.select({ total: count() }).from(fileDifferences).where(where));
    if (total > 0) await auditLook(context, "students-listed", { fileId: input.fileId, page: input.page });
    return pageOf(settings, input, total, (limit, offset) =>
      db.read
        .select(columns)
        .from(fileDifferences)
        .where(where)
        .orderBy(columns.line)
        .limit(limit)
        .offset(offset),
    );
  },
});

export const allFindings = action({
  may: "handle-files",
  input: z.object({ fileId: rowId }),
  async run(context, { fileId }) {
    await requireFile(context, fileId);
    return context.db.read
      .select({ line, field, code, severity, message })
      .from(fileFindings)
      .where(eq(fileFindings.fileId, fileId))
      .orderBy(severity, fileFindings.id)
      .limit(context.settings.listedFindings);
  },
});

async function* rejectedStudents({ db, vault }: Context, fileId: number): AsyncGenerator<string[]> {
  for (let after = 0; ;) {
    const next = and(eq(fileRejects.fileId, fileId), gt(fileRejects.line, after));
    const rows = await db.read.select().from(fileRejects).where(next).orderBy(fileRejects.line).limit(500);
    if (rows.length === 0) return;
    for (const row of rows) {
      yield vault.open(row.sealed).split("\n");
      after = row.line;
    }
  }
}

/** The lines of a file that holds just the students with rejected records. It has their full SSNs. */
export const rejectedRecords = action({
  may: "handle-files",
  input: z.object({ fileId: rowId }),
  async run(context, { fileId }) {
    await requireFile(context, fileId, "load");
    const { hasRejects, kind } = await readFile(context, { fileId });
    if (!hasRejects) throw new Refusal("not-found", "This file has no records to mend.");
    await auditLook(context, "rejects-downloaded", { fileId });
    const fixedWidth = entryFor(
      { inform: rewrapInform, clearinghouse: rewrapClearinghouse, "pell-disbursement": rewrapPell },
      kind,
    );
    const rewrap = isTableKind(kind) ? rewrapTable : (fixedWidth ?? rewrapExtract);
    return rewrap(rejectedStudents(context, fileId));
  },
});
