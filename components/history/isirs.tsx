import type { ReactNode } from "react";
import { OVERPAYMENT_STATUSES, programName } from "@/rules/values/aid-codes";
import { formatAwardYear } from "@/rules/values/award-year";
import { withMeaning } from "@/rules/values/code-table";
import { type Change, factLines, factText } from "@/rules/values/fact-text";
import { GRANT_FIELDS } from "@/rules/values/grant-facts";
import { ISIR_FIELDS } from "@/rules/values/isir-facts";
import { LOAN_FIELDS } from "@/rules/values/loan-facts";
import { loanType } from "@/rules/values/loan-types";
import { SUMMARY_FIELDS } from "@/rules/values/summary-facts";
import type { Isir } from "@/server/history";
import { Button } from "../ui/button";
import { Card, Empty, FactSections } from "../ui/layout";
import { type Address, hrefTo, Link } from "../ui/link";
import { Badge } from "../ui/status";
import { type Column, Table } from "../ui/table";
import { Term } from "../ui/term";

export const isirName = ({ awardYear, transactionNumber }: Isir): string =>
  `${formatAwardYear(awardYear)}, transaction ${String(transactionNumber).padStart(2, "0")}`;

function IsirState({ facts }: Pick<Isir, "facts">): ReactNode {
  const verifying = facts.verificationSelected === "Y" || facts.verificationSelected === "*";
  return (
    <span className="inline-flex flex-wrap gap-1">
      {facts.rejectCodes ? (
        <Badge tone="bad">Rejected: {facts.rejectCodes}</Badge>
      ) : (
        <Badge tone="good">Valid</Badge>
      )}{" "}
      {verifying && <Badge tone="warn">Verification {facts.verificationGroup}</Badge>}{" "}
      {facts.needsResolving && <Badge tone="warn">C flag</Badge>}
    </span>
  );
}

export function IsirsTable({
  isirs,
  address,
  shown,
}: {
  isirs: readonly Isir[];
  address?: Address;
  shown?: Isir | undefined;
}): ReactNode {
  const fact = (key: "processedOn" | "dependency" | "gradeLevel" | "pellEligible"): Column<Isir> => ({
    header: ISIR_FIELDS[key].label,
    nowrap: true,
    cell: ({ facts }) => factText(ISIR_FIELDS[key], facts[key]),
  });
  const name = (isir: Isir): ReactNode =>
    address && isir !== shown ? (
      <Link href={hrefTo(address, { isir: String(isir.id), against: null })} scroll={false} className="link">
        {isirName(isir)}
      </Link>
    ) : (
      <span className="font-semibold">{isirName(isir)}</span>
    );
  const columns: Column<Isir>[] = [
    { header: <Term of="ISIR" />, nowrap: true, cell: name },
    fact("processedOn"),
    fact("dependency"),
    fact("gradeLevel"),
    { header: <Term of="SAI" />, right: true, cell: ({ facts }) => facts.sai ?? "None" },
    fact("pellEligible"),
    { header: "State", cell: (isir) => <IsirState facts={isir.facts} /> },
  ];
  return (
    <Card title="ISIRs at this school" flush>
      {isirs.length > 0 ? (
        <Table label="ISIRs" columns={columns} rows={isirs} />
      ) : (
        <Empty title="This school has loaded no ISIR for this student">
          Each school&apos;s ISIRs are its own. Load them on the Files page.
        </Empty>
      )}
    </Card>
  );
}

interface ComparisonProps {
  isirs: readonly Isir[];
  shown: Isir;
  against: Isir;
  changes: Change[];
  address: Address;
}

export function IsirComparison({ isirs, shown, against, changes, address }: ComparisonProps): ReactNode {
  const columns: Column<Change>[] = [
    { header: "Field", cell: ({ label }) => label },
    { header: isirName(against), cell: ({ before }) => <span className="text-muted">{before}</span> },
    { header: isirName(shown), cell: ({ after }) => <span className="font-medium">{after}</span> },
  ];
  const chooser = (
    <form action={address.path} className="flex flex-wrap items-center gap-2">
      {Object.entries({ tab: "isirs", isir: shown.id, on: address.query.on }).map(
        ([name, value]) => value && <input key={name} type="hidden" name={name} value={value} />,
      )}
      <label className="flex flex-wrap items-center gap-2 text-muted">
        Compare with
        <select key={against.id} name="against" defaultValue={against.id} className="h-8 control">
          {isirs.map(
            (isir) =>
              isir !== shown && (
                <option key={isir.id} value={isir.id}>
                  {isirName(isir)}
                </option>
              ),
          )}
        </select>
      </label>
      <Button type="submit">Compare</Button>
    </form>
  );
  return (
    <Card title="What changed" aside={chooser} flush>
      {changes.length > 0 ? (
        <Table label="Changes between the two ISIRs" columns={columns} rows={changes} />
      ) : (
        <Empty title="Nothing that AidLedger keeps differs">Tax and financial answers are not kept.</Empty>
      )}
    </Card>
  );
}

export function IsirDetail({ isir }: { isir: Isir }): ReactNode {
  const overpayments = isir.overpayments.map(({ program, status }) => ({
    label: `${programName(program)} overpayment`,
    text: withMeaning(OVERPAYMENT_STATUSES, status),
  }));
  const sections = [
    { title: "Application", facts: factLines(ISIR_FIELDS, isir.facts) },
    { title: "NSLDS flags and totals", facts: [...overpayments, ...factLines(SUMMARY_FIELDS, isir.summary)] },
    ...isir.grants.map((grant) => ({
      title: `NSLDS row: ${programName(grant.grantType ?? "")}`,
      facts: factLines(GRANT_FIELDS, grant),
    })),
    ...isir.loans.map((loan) => ({
      title: `NSLDS row: ${loanType(loan.loanType ?? "").name}`,
      facts: factLines(LOAN_FIELDS, loan),
    })),
  ];
  return <FactSections title={`All of ${isirName(isir)}`} sections={sections} />;
}
