"use client";

import type { ReactNode } from "react";
import { api } from "./api";
import { ActionButton } from "./ui/action-button";
import type { ButtonProps } from "./ui/button";

const CALLS = {
  unlockUser: (userId: number) => api.access.unlockUser.mutate({ userId }),
  withdrawInvitation: (invitationId: number) => api.access.withdrawInvitation.mutate({ invitationId }),
  adoptStudent: (studentId: number) => api.students.adopt.mutate({ studentId }),
  clearNotice: (noticeId: number) => api.students.clearNotice.mutate({ noticeId }),
  loadFile: (fileId: number) => api.files.load.mutate({ fileId }),
  discardFile: (fileId: number) => api.files.discard.mutate({ fileId }),
  sendAgain: (transferId: number) => api.transfers.sendAgain.mutate({ transferId }),
  retryJob: (jobId: number) => api.jobs.retry.mutate({ jobId }),
  resendEarnings: (earningsId: number) => api.workStudy.resend.mutate({ earningsId }),
};

/** A one-click action on a row. It is named, since a server component cannot hand a function to the browser. */
export function CallButton({
  call,
  on,
  ...button
}: ButtonProps & { call: keyof typeof CALLS; on: number }): ReactNode {
  return <ActionButton {...button} call={() => CALLS[call](on)} />;
}
