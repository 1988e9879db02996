import excel from "exceljs";
import { expect, test } from "vitest";
import { ANA, BEN, crowd, CY, extract, loan, student } from "@/test/federal-files";
import { aidOf, bytesOf, idOf } from "@/test/inspect";
import { load, newInstallation } from "@/test/installation";
import { listFiles } from "../files";
import { addStudent } from "../students";
import { downloadOwnAid, exportReport } from ".";

const report = async (context, format, parameters = {}) =>
  bytesOf(await exportReport(context, { name: "aggregates", format, parameters }));

async function withStudents() {
  const site = await newInstallation();
  const loans = [
    loan(3500, 2022),
    loan(2000, 2023, { loanType: "D2" }),
    loan(10_000, 2025, { loanType: "D2", academicLevel: "A" }),
  ];
  await load(site.aid, extract([student(ANA, { loans, summary: { pellUsed: 1_502_500 } })]));
  await addStudent(site.aid, { ...BEN, ssn: "666330044", firstName: "=1+1", lastName: 'Smith, "Jr"' });
  await load(site.otherAid, extract([student(CY, { loans: [loan(777)] })]));
  return site;
}

test("the aggregates report gives the page's figures, in dollars, for the school's own students", async () => {
  const { aid } = await withStudents();
  expect((await aidOf(aid, ANA)).totals).toMatchObject({
    subsidized: { used: 350_000 },
    unsubsidized: { used: 1_200_000 },
    combined: { used: 1_550_000 },
    undergraduateCombined: { used: 550_000 },
    pellUsed: { used: 1_502_500 },
  });
  expect(JSON.parse(String(await report(aid, "json")))).toMatchObject([
    {
      first_name: "Ana",
      last_name: "Lopez",
      birth_date: "2003-04-15",
      ssn_last4: "2222",
      subsidized_total: 3500,
      unsubsidized_total: 12_000,
      combined_total: 15_500,
      undergraduate_combined_total: 5500,
      pell_lifetime_percent: 150.25,
    },
    { first_name: "=1+1", ssn_last4: "0044", combined_total: 0 },
  ]);
  expect((await listFiles(aid, { direction: "out" })).rows).toMatchObject([{ kind: "report", records: 2 }]);
});

test("in CSV and in a workbook, figures are numbers and a formula is only text", async () => {
  const { aid } = await withStudents();
  const [header, ana, ben] = String(await report(aid, "csv")).split(/\r?\n/);
  expect(header).toMatch(/^first_name,last_name,birth_date,ssn_last4,/);
  expect(ana).toContain("Ana,Lopez,2003-04-15,2222,,3500,12000,15500,5500,150.25,");
  expect(ben).toMatch(/^'=1\+1,"Smith, ""Jr""",2002-09-30,0044,/);

  const [sheet] = (await new excel.Workbook().xlsx.load(await report(aid, "xlsx"))).worksheets;
  expect(["H1", "H2", "J2", "A3", "D3"].map((cell) => sheet.getCell(cell).value)).toEqual([
    "combined_total",
    15_500,
    150.25,
    "=1+1",
    "0044",
  ]);
});

test("a long report has each student once, and one from before any were loaded has none", async () => {
  const { aid } = await newInstallation();
  await load(aid, extract(crowd(450)));
  const rows = JSON.parse(String(await report(aid, "json")));
  expect([rows.length, new Set(rows.map((row) => row.last_name)).size]).toEqual([450, 450]);
  expect(JSON.parse(String(await report(aid, "json", { as_known_on: "2026-12-20" })))).toEqual([]);
  await expect(report(aid, "json", { as_known_on: "soon" })).rejects.toMatchObject({ kind: "invalid" });
  await expect(report(aid, "json", { known: "2026-12-20" })).rejects.toThrow("as_known_on");
});

test("a student's download holds their own aid and no SSN", async () => {
  const { aid, as, home } = await withStudents();
  const ana = await as("student", home, await idOf(aid, ANA));
  const text = String(await bytesOf(await downloadOwnAid(ana, undefined)));
  expect(text.match(/^Loan,/gm)).toHaveLength(3);
  expect(text).toContain("2022-23,Home College,3500,3500");
  expect(text).not.toContain(ANA.ssn);
});
