import { expect, test } from "vitest";
import { codSite, valuesIn, verdictsIn } from "@/test/common-record";
import { ANA, BEN, crowd, CY } from "@/test/federal-files";
import { everyRow, everythingStored, rowsOf } from "@/test/inspect";
import { chunksOf, load } from "@/test/installation";
import { borrowerBlock, documentsOf, paid, ROUTING, studentBlock, tags } from "@/test/school-documents";
import { editsIn } from "@/test/work-study";
import { importFile, tryFile } from "../files";

const { document, loanInformation, pell, loan } = documentsOf(2026);
const [FALL, SPRING] = ["2025-08-24", "2026-01-11"];
const LATER = { released: false };
const TERMS = loanInformation(1, 1.057, 2, { begin: FALL, end: "2026-05-07" });
const halves = (amount: number, first = {}) => [
  paid(1, amount / 2, FALL, first),
  paid(2, amount / 2, SPRING, LATER),
];
const subsidized = (person, amount: number, first = {}) =>
  loan("DLSubsidized", person, amount, halves(amount, first));
const ofAna = (...parts: string[]) => document([studentBlock(ANA, parts)]);
/** The documents here have no summaries. */
const found = ({ codes }: { codes: string[] }) => codes.filter((code) => code !== "local-summary");

async function answerer(...people: (typeof ANA)[]) {
  const site = await codSite("2025-09-01", 2026);
  await load(
    site.aid,
    people.map((each) => site.isirOf(each)),
  );
  return site;
}

test.each(["F", "S"])(
  "response %s has a result for each disbursement, award, student and school, and the document",
  async (full) => {
    const { aid, answer, ledger } = await answerer(ANA, BEN);
    const xml = document(
      [
        studentBlock(ANA, [TERMS, pell(7395, halves(7395)), subsidized(ANA, 4600)]),
        studentBlock({ ...BEN, birthDate: "2002-09-03" }, [pell(7395)]),
        studentBlock(CY, [pell(7395)]),
      ],
      { full },
    );
    const { response, receipt, findings, ...result } = await answer(xml);
    expect(result).toMatchObject({ read: 4, accepted: 1, rejected: 3, refused: false });
    expect(valuesIn(receipt, "Receipt")[0]).toMatch(/^2025-09-01T/);
    for (const each of [receipt, response])
      expect(valuesIn(each, "DocumentID")).toEqual(valuesIn(xml, "DocumentID"));
    // Ana's Pell, her loan and herself; Ben; Cyrus; the attended school, the reporting school and the document.
    expect(verdictsIn(response)).toBe(["AAA", "RRR", "A", "RR", "RR", "AAA"].join(""));
    // The annual limit is dl-1055 here, and we have no confirmed COD number for it.
    expect(editsIn(response)).toEqual(["996 FinancialAwardAmount", "012 LastName", "011 SSN"]);
    expect(
      findings.filter(({ severity }) => severity === "error").map(({ line, code }) => `${line} ${code}`),
    ).toEqual(["3 dl-1055", "4 cod-012", "5 cod-011"]);
    expect(valuesIn(response, "TotalCountAccepted")).toEqual(["1", "0"]);
    expect(valuesIn(response, "TotalCountRejected")).toEqual(["2", "1"]);
    expect(response.includes("<DisbursementAmount>")).toBe(full === "F");
    expect(await ledger()).toEqual([
      `Lopez pell 7395; released ${FALL} 3697.5 0 3697.5; scheduled ${SPRING} 3697.5 0 3697.5`,
    ]);
    expect(await everythingStored(aid)).not.toMatch(new RegExp([ANA.ssn, BEN.ssn, CY.ssn].join("|")));
  },
);

test("a payment without its papers is a warning in the findings alone, given once", async () => {
  const { answer, clock } = await answerer(ANA);
  const first = await answer(
    ofAna(TERMS, subsidized(ANA, 4500), loan("DLUnsubsidized", ANA, 2000, halves(2000))),
  );
  expect([first.accepted, found(first), editsIn(first.response)]).toEqual([2, ["local-paid-without"], []]);
  clock.setDay(SPRING);
  const second = await answer(ofAna(TERMS, loan("DLSubsidized", ANA, 4500, [paid(2, 2250, SPRING)])));
  expect([second.accepted, found(second)]).toEqual([1, []]);
});

test("sequence numbers go up by one, and one that is on file is a duplicate", async () => {
  const { answer, payments, onlyAward } = await answerer(ANA);
  const sending = async (...each: [gross: number, sequence: number, released?: boolean][]) => {
    const parts = each.map(([gross, sequence, released]) => paid(1, gross, FALL, { sequence, released }));
    const { response } = await answer(ofAna(pell(7395, parts)));
    return [verdictsIn(response).slice(0, -4), ...editsIn(response)].join(" ");
  };
  const OUT_OF_ORDER = "RR 996 DisbursementSequenceNumber";
  expect(await sending([3000, 2])).toBe(OUT_OF_ORDER);
  expect(await sending([3000, 1])).toBe("AA");
  expect(await sending([3000, 1])).toBe("DD");
  expect(await sending([2500, 1])).toBe(OUT_OF_ORDER);
  expect(await sending([2500, 3])).toBe(OUT_OF_ORDER);
  expect(await sending([2500, 2, false])).toBe("RR 996 DisbursementReleaseIndicator");
  expect(await sending([2500, 2], [2000, 3])).toBe("AAA");
  expect(await sending([2000, 4])).toBe("AA 059 DisbursementSequenceNumber");
  expect(await payments(await onlyAward())).toEqual(["released 4 2000"]);
});

test("a late payment may fall after the next one's scheduled day, but a loan's payments keep their order", async () => {
  const { answer, clock } = await answerer(ANA);
  clock.setDay("2026-01-20");
  const sending = (...payments: string[]) => answer(ofAna(TERMS, loan("DLSubsidized", ANA, 4500, payments)));
  expect(await sending(paid(1, 2250, "2026-01-20"), paid(2, 2250, SPRING, LATER))).toMatchObject({
    accepted: 1,
  });
  expect(found(await sending(paid(2, 2250, "2026-01-15")))).toEqual(["dl-1180"]);
  expect(await sending(paid(2, 2250, "2026-01-20"))).toMatchObject({ accepted: 1 });
});

test("a document that changes only a parent's name or the amount asked for is saved", async () => {
  const { answer, open, onlyAward } = await answerer(ANA);
  const plus = (lastName: string, requested: number) => {
    const parent = { ssn: "666908172", firstName: "Rosa", lastName, birthDate: "1975-02-03" };
    const own = tags({ FinancialAwardAmountRequested: requested }) + borrowerBlock(parent);
    const terms = loanInformation(1, 4.228, 2, { begin: FALL, end: "2026-05-07" });
    return answer(ofAna(terms, loan("DLPLUS", ANA, 8000, halves(8000, LATER), { own })));
  };
  await plus("Lopez", 8000);
  expect(await plus("Lopez", 8000)).toMatchObject({ unchanged: 1 });
  expect(await plus("Reyes", 8000)).toMatchObject({ accepted: 1 });
  expect(await plus("Reyes", 9000)).toMatchObject({ accepted: 1 });
  expect((await open(await onlyAward())).award).toMatchObject({
    borrower: { lastName: "Reyes" },
    loan: { requested: 9000_00 },
  });
});

test("a document that is refused whole is still answered, and saves nothing", async () => {
  const { answer, ledger } = await answerer(ANA, BEN);
  const documentId = `2025-08-30T08:00:00.00${ROUTING}`;
  await answer(document([studentBlock(ANA, [pell(7395)])], { documentId }));
  const ben = [studentBlock(BEN, [pell(7395)])];
  for (const [xml, expected] of [
    [document(ben, { documentId }), "D 003 DocumentID"],
    [document(ben).replaceAll(ROUTING, "22222222"), "R 004 Source"],
    [document(ben, { created: "2025-09-02T08:00:00.00" }), "R 006 CreatedDateTime"],
    [document([]), "R 007 DocumentID"],
    [document(ben).replace("7395", "lots"), "R 210 FinancialAwardAmount"],
  ]) {
    const { refused, response } = await answer(xml);
    expect([refused, [verdictsIn(response), ...editsIn(response)].join(" ")]).toEqual([true, expected]);
  }
  const { response, rejected } = await answer(document(ben, { reporting: "22222222" }));
  expect([rejected, verdictsIn(response), valuesIn(response, "ResponseErrorCode")[0]]).toEqual([
    1,
    "RRRRA",
    "002",
  ]);
  expect(await ledger()).toEqual(["Lopez pell 7395"]);
});

// One more than a batch holds.
const CROWD = crowd(251).map(({ person }) => person);
const granted = CROWD.map((each) => studentBlock(each, [pell(7395)], { address: false }));

test("a dry run says what the load does, where a later batch names a student again", async () => {
  const { aid } = await answerer(ANA, ...CROWD);
  const borrowing = studentBlock(ANA, [TERMS, subsidized(ANA, 4500, LATER)]);
  // The second loan relies on the address that came with the first, and passes the limit only with it.
  const more = (amount: number) =>
    studentBlock(ANA, [TERMS, loan("DLUnsubsidized", ANA, amount, halves(amount, LATER))], {
      address: false,
    });
  const xml = document([borrowing, ...granted, more(2002), more(2000), borrowing]);
  const before = await everyRow(aid);
  const tried = await tryFile(aid, () => chunksOf(xml));
  expect(await everyRow(aid)).toEqual(before);
  expect(tried).toMatchObject({ accepted: 253, unchanged: 1, rejected: 1 });
  expect({ ...(await load(aid, xml)), outputs: [] }).toEqual(tried);
});

test("a load that dies midway is finished by importing it again, with one whole response", async () => {
  const { aid, answer } = await answerer(...CROWD);
  const xml = document(granted).replaceAll("\n", "");
  const onProgress = () => {
    throw new Error("The power went.");
  };
  await expect(importFile(aid, { name: "big.xml", chunks: chunksOf(xml) }, { onProgress })).rejects.toThrow(
    "power",
  );
  expect(await rowsOf(aid, "awards")).toHaveLength(250);
  const { response, accepted, outputs } = await answer(xml);
  expect([accepted, outputs.length, valuesIn(response, "TotalCountAccepted")]).toEqual([251, 2, ["251"]]);
  expect(valuesIn(response, "SSN")).toEqual(CROWD.map(({ ssn }) => ssn));
  expect(await rowsOf(aid, "awardVersions")).toHaveLength(251);
});
