import { type Award, AWARD_PROGRAMS, isGraduate, isLoan, overlap, standing } from "../awards/award";
import { twinOf } from "../awards/history";
import { type Ceiling, ceilingOf, isirFindings, pastBound, reasonsAgainstAward } from "../awards/limits";
import { isNeverReduced, overawardFindings } from "../awards/package";
import { pellAcrossSchools } from "../awards/pell";
import { cancelled, fillAmounts, withFees } from "../awards/schedule";
import { type AwardSetting, siblingsIn } from "../awards/setting";
import type { TypedAward } from "../awards/typed";
import { REASONS } from "../eligibility/reasons";
import { MissingParameter } from "../parameters/parameter";
import { formatAwardYear } from "../values/award-year";
import { formatMoney, sum } from "../values/money";
import { cautionsAbout } from "./award-cautions";
import { AwardFields, MOST_AWARDED } from "./award-fields";
import { readTerms } from "./award-terms";
import { finding } from "./catalogue";
import { lastNumber, paymentFindings, type Payments, readPayments } from "./disbursements";
import { type Finding, hasErrors } from "./finding";

export interface CheckedAward {
  /** What would be saved. Null if there is an error. */
  value: Award | null;
  /** As far as it could be worked out, errors or not, for the form to show. */
  draft: Award | null;
  ceiling: Omit<Ceiling, "findings" | "ofPackage"> | null;
  findings: Finding[];
  /** The record that federal files already hold of this award, if it is new here. */
  twin: ReturnType<typeof twinOf>;
}

function standingFindings(award: Award, setting: AwardSetting): Finding[] {
  const { program, awardYear, period, gradeLevel, isir, borrower } = award;
  const findings = isirFindings(award, setting);
  for (const { code } of reasonsAgainstAward(award, setting)) {
    const { effect, title, resolution } = REASONS[code];
    findings.push(
      effect === "block"
        ? finding("local-not-eligible", "program", `The student is not eligible: ${title}. ${resolution}`)
        : finding("local-held", "program", `Payments will be held: ${title}. ${resolution}`),
    );
  }
  if (program !== "other" && isGraduate(gradeLevel) && isir?.dependency === "dependent")
    findings.push(
      finding(
        "dl-1035",
        "grade_level",
        "The ISIR says that the student is dependent, and a graduate student cannot be. Check the level, or have the FAFSA corrected.",
      ),
    );
  const twin = siblingsIn(setting, awardYear).find(
    (each) =>
      each.program === program &&
      each.borrower?.key === borrower?.key &&
      (!isLoan(program) || overlap(each.period, period)),
  );
  if (!twin || program === "other") return findings;
  const has = `The student already has a ${formatAwardYear(awardYear)} ${AWARD_PROGRAMS[program]} here, of ${formatMoney(twin.amount)}`;
  return [
    ...findings,
    isLoan(program)
      ? finding("local-second-loan", "program", `${has}, for the same time. This one is added to it.`)
      : finding("local-second-award", "program", `${has}. Change that one on its page.`),
  ];
}

/** An award that was already past a limit can always be brought nearer to it. */
function boundFindings({ amount }: Award, { bounds, most }: Ceiling, setting: AwardSetting): Finding[] {
  const passed = bounds.filter(({ room }, at) => amount > room || (at === 0 && room === 0));
  const { before } = setting;
  const earlier =
    before && passed.length > 0 && amount <= before.amount ? ceilingOf(before, setting).bounds : [];
  const found = passed.map((bound) => {
    const was = earlier.find(({ label }) => label === bound.label);
    const excused = before && was && amount > 0 && amount - bound.room <= before.amount - was.room;
    return excused
      ? finding(
          "local-still-over",
          "amount",
          `The award is still ${formatMoney(amount - bound.room)} past ${bound.label}. What is not yet paid stays held.`,
        )
      : pastBound(amount, bound, most ?? 0);
  });
  return found.filter(({ code }, at) => found.findIndex((each) => each.code === code) === at);
}

/** A change that gives no more money is allowed whatever has become of the student's eligibility. */
function givesMore(award: Award, { before }: AwardSetting): boolean {
  return (
    !before ||
    award.amount > before.amount ||
    isGraduate(award.gradeLevel) !== isGraduate(before.gradeLevel) ||
    award.period.begin < before.period.begin ||
    award.period.end > before.period.end
  );
}

function complete(
  terms: Award,
  asked: number | null,
  payments: Payments,
  given: AwardSetting,
  findings: Finding[],
): Omit<CheckedAward, "value" | "findings"> {
  const { disbursements, open } = payments;
  const fixed =
    open.size === 0 && terms.program !== "other" ? sum(disbursements, ({ gross }) => gross) : null;
  let award: Award = { ...terms, disbursements, amount: asked ?? fixed ?? 0 };
  const taken = given.others.flatMap(({ recordId }) => recordId ?? []);
  const twin = given.before
    ? null
    : twinOf(award, given.position.history, given.opeid, taken, given.reference);
  const setting = { ...given, recordId: given.recordId ?? twin?.recordId ?? null };
  const standingFound = standingFindings(award, setting);
  // With no valid ISIR, any ceiling would only mislead.
  if (!setting.before && standingFound.some(({ code }) => code.startsWith("cod-")))
    return (findings.push(...standingFound), { draft: null, ceiling: null, twin });

  let ceiling = ceilingOf(award, setting);
  if (asked === null && fixed === null && ceiling.most) {
    award = { ...award, amount: ceiling.most };
    ceiling = ceilingOf(award, setting);
  }
  if (givesMore(award, setting)) findings.push(...standingFound);
  fillAmounts(award, open, ceiling.payments);
  const overLimit = boundFindings(award, ceiling, setting);
  findings.push(...overLimit, ...ceiling.findings);
  if (!hasErrors(overLimit) && givesMore(award, setting)) findings.push(...cautionsAbout(award, setting));
  // What this does to the student's other awards goes by its disbursements, which have only now been filled in.
  if (!hasErrors(overLimit) && (isNeverReduced(award) || givesMore(award, setting)))
    findings.push(...overawardFindings(award, setting));

  // A period that the amount does not reach gets no disbursement.
  const empty = award.amount > 0 ? [...open].filter(({ gross }) => gross === 0) : [];
  const saved = lastNumber(setting.before?.disbursements ?? []);
  const kept = disbursements.filter(
    (each) =>
      !empty.includes(each) ||
      each.number <= saved ||
      disbursements.some((later) => later.number > each.number && !empty.includes(later)),
  );
  const caps = ceiling.payments && kept.map((each) => ceiling.payments?.[disbursements.indexOf(each)] ?? 0);
  award = withFees(
    {
      ...award,
      scheduled: ceiling.scheduled,
      disbursements: kept.map((each) => (empty.includes(each) ? cancelled(each) : each)),
    },
    setting,
  );
  if (!hasErrors(overLimit)) findings.push(...paymentFindings(award, payments, caps, setting));
  if (award.program === "pell" && standing(award).length > 0)
    findings.push(...pellAcrossSchools(award, setting));
  const { most, bounds, scheduled } = ceiling;
  return { draft: award, ceiling: { most, bounds, scheduled, payments: caps }, twin };
}

/** The edits on one award, whether typed in the form or read from a file. A blank amount asks for the most. */
export function checkAward(typed: TypedAward, setting: AwardSetting): CheckedAward {
  const edits = new AwardFields();
  const { findings } = edits;
  const terms = readTerms(edits, typed, setting);
  const blank = typed.amount.trim() === "" && terms?.program !== "other";
  const asked = blank ? null : edits.money("amount", "the amount", typed.amount, MOST_AWARDED);
  const payments = terms && readPayments(edits, typed, terms, setting);
  try {
    if (terms && payments) {
      const { draft, ceiling, twin } = complete(terms, asked, payments, setting, findings);
      return { draft, ceiling, twin, findings, value: hasErrors(findings) ? null : draft };
    }
  } catch (error) {
    if (!(error instanceof MissingParameter)) throw error;
    edits.add("local-no-figures", "award_year", error.message);
  }
  // One bad cell for credits is read once for each disbursement.
  const distinct = new Map(findings.map((each) => [each.field + each.message, each]));
  return { value: null, draft: null, ceiling: null, findings: [...distinct.values()], twin: null };
}
