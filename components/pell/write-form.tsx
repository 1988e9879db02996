"use client";

import type { ReactNode } from "react";
import { formatCount } from "@/rules/values/money";
import { api } from "../api";
import { useWritten } from "../files/use-written";
import { Form } from "../ui/form";

export function PellFileForm({ awardYear }: { awardYear: string }): ReactNode {
  const [result, done] = useWritten();
  const submit = async (): Promise<void> => {
    const { fileId, records, notes } = await api.pell.writeFile.mutate({ awardYear });
    done({
      fileId,
      notes,
      said:
        fileId === null
          ? `No Pell award entered for ${awardYear} could go in a file, so none was written`
          : `The file is written. Records in it: ${formatCount(records)}`,
    });
  };
  return (
    result ?? (
      <Form action="Write the file" submit={submit}>
        <p className="text-sm text-muted">
          It holds every Pell award entered here for {awardYear}, with a record for each payment and full
          SSNs. Writing it does not report anything to the Department.
        </p>
      </Form>
    )
  );
}
