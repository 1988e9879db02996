import type { DefinedReport } from "../define";
import { COUNSELING_STATUS } from "./counseling-status";
import { DUPLICATE_BORROWERS } from "./duplicate-borrowers";
import { FUNDED_DISBURSEMENTS } from "./funded-disbursements";
import { IDENTITY_CHANGES } from "./identity-changes";
import { INACTIVE_LOANS } from "./inactive-loans";
import { PENDING_DISBURSEMENTS } from "./pending-disbursements";
import { THIRTY_DAY_WARNING } from "./thirty-day-warning";

export const LOAN_REPORTS: Readonly<Record<string, DefinedReport>> = {
  "pending-disbursements": PENDING_DISBURSEMENTS,
  "funded-disbursements": FUNDED_DISBURSEMENTS,
  "thirty-day-warning": THIRTY_DAY_WARNING,
  "duplicate-borrowers": DUPLICATE_BORROWERS,
  "inactive-loans": INACTIVE_LOANS,
  "identity-changes": IDENTITY_CHANGES,
  "counseling-status": COUNSELING_STATUS,
};
