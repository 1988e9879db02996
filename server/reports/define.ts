import { checked } from "@/rules/edits/finding";
import { keysOf } from "@/rules/values/facts";
import type { Permission } from "@/rules/values/roles";
import { type Who, withStudents } from "../awards";
import { type Context, may, passed } from "../platform";
import { fileCells, type ReportColumn, type ShownCell, shownCell, type ShownColumn } from "./columns";
import { type ParameterField, type ParametersFor, readParameters } from "./parameters";
import { columnsOf, type Report, rowOf } from "./report";

export interface About {
  title: string;
  /** One line, for the list of reports. */
  description: string;
  /** What the page says when there are no rows. */
  empty: { title: string; text: string };
}

export interface Total {
  label: string;
  value: string;
}

/** `find` learns only enough to count and order the rows. Costly work goes in `fill`, which sees one page or batch. */
interface Definition<Asked, Found, Line> extends About {
  may?: Permission;
  parameters: ParametersFor<Asked>;
  columns: readonly ReportColumn<NoInfer<Line>>[];
  find: (context: Context, asked: Asked) => Promise<Found[]>;
  fill: (context: Context, found: Found[]) => Promise<Line[]> | Line[];
  totals: (found: Found[], context: Context) => Total[];
}

export type ShownRow = Pick<Who, "studentId" | "firstName" | "lastName" | "ssnLast4" | "studentNumber"> & {
  cells: ShownCell[];
};

/** A report opened for its page. Where a parameter cannot be used there is a `problem`, and the usual rows. */
export interface OpenReport {
  fields: ParameterField[];
  problem: string | null;
  columns: ShownColumn[];
  totals: Total[];
  count: number;
  rows: (limit: number, offset: number) => Promise<ShownRow[]>;
}

/** A report that describes itself, so that it needs no page of its own. */
export interface DefinedReport extends Report, About {
  open: (context: Context, parameters: Readonly<Record<string, string>>) => Promise<OpenReport>;
}

export const askedIn = (fields: readonly ParameterField[]): Record<string, string> =>
  Object.fromEntries(fields.map(({ name, value }) => [name, value]));

export function defineReport<Asked, Found, Line extends { studentId: number }>({
  parameters,
  columns,
  find,
  fill,
  totals,
  ...about
}: Definition<Asked, Found, Line>): DefinedReport {
  const [cells, onPage] = [fileCells(columns), columns.filter(({ fileOnly }) => !fileOnly)];
  const linesOf = async (context: Context, found: Found[]): Promise<(Line & Who)[]> =>
    withStudents(context.db.read, context.school.id, await fill(context, found));
  return {
    ...about,
    parameters: keysOf(parameters),
    async prepare(context, given) {
      const { asked, fields, findings } = readParameters(parameters, given, context);
      const found = await find(context, passed(checked(asked, findings)));
      return {
        dated: context.clock.today(),
        columns: columnsOf(cells),
        asked: askedIn(fields),
        ids: [...found.keys()],
        async rows(places) {
          const some = places.flatMap((place) => found[place] ?? []);
          return (await linesOf(context, some)).map((line) => rowOf(cells, line));
        },
      };
    },
    async open(context, given) {
      const tried = readParameters(parameters, given, context);
      const problem = tried.findings[0]?.message ?? null;
      const { asked, fields } = problem ? readParameters(parameters, {}, context) : tried;
      const [found, linksAwards] = [await find(context, asked), may(context, "read-awards")];
      return {
        fields,
        problem,
        columns: onPage.map(({ label, kind }) => ({ label, kind: kind ?? "text" })),
        totals: totals(found, context),
        count: found.length,
        rows: async (limit, offset) =>
          (await linesOf(context, found.slice(offset, offset + limit))).map((line) => {
            const { studentId, firstName, lastName, ssnLast4, studentNumber } = line;
            const shown = onPage.map((column) => shownCell(column, line, linksAwards));
            return { studentId, firstName, lastName, ssnLast4, studentNumber, cells: shown };
          }),
      };
    },
  };
}
