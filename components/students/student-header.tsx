import type { ReactNode } from "react";
import { type Day, formatDay } from "@/rules/values/day";
import { fullName } from "@/rules/values/names";
import { type Permission, permits, type Role } from "@/rules/values/roles";
import { maskSsn } from "@/rules/values/ssn";
import type { StudentFile } from "@/server/students";
import { InviteStudentForm } from "../access/invite-forms";
import { CallButton } from "../calls";
import { buttonClass } from "../ui/button";
import { DialogButton } from "../ui/dialog";
import { type Address, hrefTo, Link } from "../ui/link";
import { Notice } from "../ui/status";
import { RevealableSsn } from "./ssn";
import { CorrectStudentForm } from "./student-forms";
import { VerdictBadge } from "./verdict-badge";

interface HeaderProps {
  file: StudentFile;
  roles: readonly Role[];
}

export function StudentTitle({ file: { profile, aid, knownOn }, roles }: HeaderProps): ReactNode {
  const revealable = permits(roles, "reveal-ssn") && knownOn === null;
  return (
    <div className="min-w-0">
      <div className="flex flex-wrap items-center gap-x-3 gap-y-1">
        <h1 className="min-w-0 text-xl font-semibold tracking-tight">{fullName(profile)}</h1>
        {aid && <VerdictBadge {...aid.verdict} large />}
      </div>
      <p className="mt-0.5 flex min-h-6 flex-wrap items-center gap-x-4 text-muted">
        {profile.studentNumber && <span>ID {profile.studentNumber}</span>}
        <span>Born {formatDay(profile.birthDate)}</span>
        <span>
          SSN{" "}
          {revealable ? (
            <RevealableSsn key={profile.id} studentId={profile.id} lastFour={profile.ssnLast4} />
          ) : (
            maskSsn(profile.ssnLast4)
          )}
        </span>
        {knownOn && <span className="font-semibold text-warn">As known on {formatDay(knownOn)}</span>}
      </p>
    </div>
  );
}

export function StudentActions({ file, roles, today }: HeaderProps & { today: Day }): ReactNode {
  const {
    profile: { identities, ...student },
    own,
    knownOn,
  } = file;
  const may = (permission: Permission): boolean => permits(roles, permission);
  const path = `/students/${student.id}`;
  return (
    <div className="flex flex-wrap gap-2">
      {own && knownOn === null && may("change-students") && (
        <>
          <DialogButton label="Correct" title="Correct identifiers">
            <CorrectStudentForm student={student} today={today} />
          </DialogButton>
          <DialogButton label="Invite" title="Invite the student to see their aid">
            <InviteStudentForm studentId={student.id} />
          </DialogButton>
        </>
      )}
      {may("read-history") && knownOn === null && (
        <Link href={`${path}/student-view`} className={buttonClass()}>
          See as student
        </Link>
      )}
      {may("read-history") && (
        <Link href={hrefTo({ path: `${path}/print`, query: {} }, { on: knownOn })} className={buttonClass()}>
          Print
        </Link>
      )}
    </div>
  );
}

/** What the reader must know before trusting the page. */
export function StudentNotices({ file, roles, address }: HeaderProps & { address: Address }): ReactNode {
  const { profile, own, knownOn, onFile, openConflicts } = file;
  return (
    <>
      {address.query.known && (
        <Notice tone="plain" title="This student was already on file">
          The SSN, birth date and first name matched, so no second record was made.
        </Notice>
      )}
      {knownOn && (
        <Notice
          tone="warn"
          title={
            onFile
              ? `This is the record as known on ${formatDay(knownOn)}`
              : `This student was not yet on file on ${formatDay(knownOn)}`
          }
        >
          Anything recorded after that day is left out.{" "}
          <Link href={hrefTo(address, { on: null })} className="link">
            Back to today
          </Link>
        </Notice>
      )}
      {!own && (
        <Notice tone="plain" title="This is another school's student">
          <p>You can open this page for an hour. They are not in your search or reports.</p>
          {permits(roles, "change-students") && (
            <CallButton call="adoptStudent" on={profile.id} className="mt-1">
              Add to our students
            </CallButton>
          )}
        </Notice>
      )}
      {openConflicts[0] !== undefined && (
        <Notice tone="warn" title="This student's identifiers partly match another's">
          Some of their aid may be on the other record.{" "}
          <Link href={`/conflicts/${openConflicts[0]}`} className="link">
            Open the identity conflict
          </Link>
        </Notice>
      )}
    </>
  );
}
