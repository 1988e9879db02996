import type { Provenance } from "../values/facts";
import type { GrantFacts } from "../values/grant-facts";
import type { LoanFacts } from "../values/loan-facts";
import { isClosed, loanStatus } from "../values/loan-statuses";
import { type Cents, dollars, share } from "../values/money";
import { percentUsedBy } from "./percent-used";

/** A loan or grant that a school has entered, and what files say of it. */
export interface Entry<V> {
  /** The last entered version. It is the whole award, so it replaces those before it. */
  ours: V;
  /** The files' versions, folded without ours. */
  file: V | null;
  /** Both kinds, oldest first. */
  versions: readonly V[];
}

export const isEntered = ({ source }: Pick<Provenance, "source">): boolean => source === "entered";

/** Files round to whole dollars, so cents are no difference. */
export const amountsDiffer = (a: Cents, b: Cents): boolean => Math.abs(a - b) >= dollars(1);

function stricter(ours: Cents | null | undefined, reported: Cents): Cents {
  const entered = ours ?? 0;
  return reported > entered && amountsDiffer(reported, entered) ? reported : entered;
}

/** A payment that a file reported stands while the school's entries catch up with it, unless they take money back. */
function paidAfter(
  entered: Pick<LoanFacts, "disbursed">,
  previous: Pick<LoanFacts, "disbursed"> | undefined,
  paid: Cents,
  amount: Cents,
): Cents {
  const released = entered.disbursed ?? 0;
  return released < (previous?.disbursed ?? 0) ? released : stricter(released, Math.min(paid, amount));
}

type LoanVersion = LoanFacts & Provenance;

const isInSchool = (status: string | null): boolean => loanStatus(status).group === "in-school";

function loanAmounts(versions: readonly LoanVersion[]): Record<"net" | "paid" | "repaid", Cents> {
  let ours: LoanVersion | undefined;
  let status: string | null = null;
  // `heard` is what the files take to have been paid out. Their balance is measured from that.
  let [net, paid, heard, repaid] = [0, 0, 0, 0];
  for (const version of versions) {
    if (isEntered(version)) {
      net = version.netAmount ?? 0;
      paid = paidAfter(version, ours, paid, net);
      ours = version;
      continue;
    }
    const { netAmount, disbursed, principal } = version;
    status = version.status ?? status;
    if (status === "CA") {
      [net, paid, heard, repaid] = [ours?.netAmount ?? 0, ours?.disbursed ?? 0, 0, 0];
      continue;
    }
    const lent = netAmount ?? Math.max(net, disbursed ?? principal ?? 0);
    // An ISIR gives no amount disbursed. In school, a low balance means not yet paid out; later, repaid.
    const presumed = isInSchool(status) ? heard : ours ? paid : lent;
    heard = disbursed ?? Math.min(lent, Math.max(presumed, principal ?? 0));
    net = stricter(ours?.netAmount, lent);
    paid = stricter(ours?.disbursed, heard);
    if (isClosed(status)) repaid = paid;
    else if (principal !== null) repaid = heard - principal;
  }
  return { net, paid, repaid };
}

/** A school originates, pays and cancels. Any other status is the holder's, which no entry changes. */
function statusOf({ ours, file }: Entry<LoanVersion>, net: Cents, paid: Cents): Partial<LoanFacts> {
  if (file?.status && file.status !== "CA" && !isInSchool(file.status))
    return { status: file.status, statusDate: file.statusDate };
  const status = net === 0 ? "CA" : paid > 0 ? "ID" : "IA";
  return { status, statusDate: [file, ours].find((each) => each?.status === status)?.statusDate ?? null };
}

/** The facts of an entered loan that are not simply ours. */
export function settleLoan(entry: Entry<LoanVersion>): Partial<LoanFacts> {
  const { ours, file, versions } = entry;
  const { net, paid, repaid } = loanAmounts(versions);
  const principal = paid === 0 ? 0 : Math.max(0, paid - repaid);
  const payer = file && paid !== ours.disbursed ? file : ours;
  return {
    amount: Math.max(net, ours.amount ?? 0),
    netAmount: net,
    disbursed: paid,
    lastDisbursement: payer.lastDisbursement,
    lastDisbursedOn: payer.lastDisbursedOn,
    principal,
    principalDate: file?.principal === principal ? file.principalDate : ours.effectiveOn,
    ...statusOf(entry, net, paid),
  };
}

type GrantVersion = GrantFacts & Provenance;

/** The facts of an entered grant that are not simply ours. */
export function settleGrant({ ours: last, file, versions }: Entry<GrantVersion>): Partial<GrantFacts> {
  let ours: GrantVersion | undefined;
  let [awarded, paid, used] = [0, 0, 0];
  for (const version of versions) {
    if (isEntered(version)) {
      awarded = version.awarded ?? 0;
      const kept = paidAfter(version, ours, paid, awarded);
      used = Math.max(percentUsedBy(version), kept === version.disbursed ? 0 : share(used, kept, paid));
      [paid, ours] = [kept, version];
      continue;
    }
    awarded = stricter(ours?.awarded, version.awarded ?? awarded);
    paid = stricter(ours?.disbursed, version.disbursed ?? paid);
    if (version.percentUsed === null && version.disbursed === null) continue;
    const reported = percentUsedBy({ ...version, scheduled: version.scheduled ?? last.scheduled });
    used = Math.max(ours ? percentUsedBy(ours) : 0, reported);
  }
  return {
    awarded,
    disbursed: paid,
    lastDisbursedOn: (file && paid !== last.disbursed ? file : last).lastDisbursedOn,
    ...(last.grantType === "PE" && { percentUsed: used }),
  };
}
