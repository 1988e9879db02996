"use client";

import { type ReactNode, useState } from "react";
import type { Cause } from "@/rules/cash/exceptions";
import { checkNote } from "@/rules/edits/cash";
import type { BookMonth, Owner } from "@/server/cash";
import { api } from "../api";
import { DialogButton } from "../ui/dialog";
import { Choices, Field, SelectField } from "../ui/field";
import { Form } from "../ui/form";
import { SelectionBar, useSelection } from "../ui/selection";
import { useSaved } from "../ui/use-saved";

export interface Noting {
  book: BookMonth;
  owners: Owner[];
  /** The owner to offer first. */
  userId: number | null;
}

interface Chosen {
  id: number;
  version: number;
}

export function NoteForm({
  noting: { book, owners, userId },
  exceptions,
  was,
  children,
}: {
  noting: Noting;
  exceptions: Chosen[] | { cause: Cause };
  was?: { note: string | null; ownerId: number | null; explained: boolean };
  children?: ReactNode;
}): ReactNode {
  const [saved, { set }, [opened]] = [useSaved(), useSelection(), useState(exceptions)];
  const submit = async (
    values: { note: string; ownerId: string; explained?: string },
    version: number | undefined,
  ): Promise<void> => {
    const chosen =
      "cause" in opened ? opened : opened.map((each) => ({ id: each.id, version: version ?? each.version }));
    await api.cash.note.mutate({
      ...book,
      exceptions: chosen,
      note: values.note,
      ownerId: Number(values.ownerId),
      explained: !!values.explained,
    });
    set([]);
    saved();
  };
  return (
    <Form action="Save" check={({ note }) => checkNote(note, true).findings} submit={submit}>
      {children}
      <Field
        name="note"
        label="Note"
        hint="What happened, and what is being done"
        defaultValue={was?.note ?? ""}
        autoFocus
      />
      <SelectField
        name="ownerId"
        label="Owner"
        defaultValue={String(was?.ownerId ?? userId)}
        options={owners.map(({ id, name }) => ({ value: String(id), label: name }))}
      />
      <Choices
        legend="If nothing needs correcting"
        type="checkbox"
        choices={[
          {
            name: "explained",
            value: "Y",
            label: "The note explains it, so clear it",
            hint: "It stays in the evidence, and comes back if the difference changes.",
            checked: was?.explained ?? false,
          },
        ]}
      />
    </Form>
  );
}

/** Notes the ticked exceptions together. */
export function NoteBar({ noting, rows }: { noting: Noting; rows: Chosen[] }): ReactNode {
  const { ids } = useSelection();
  return (
    <SelectionBar count={ids.length} hint="Select exceptions to give them one note and owner">
      <DialogButton look="primary" label="Note them" title={`Note ${ids.length} selected`}>
        <NoteForm noting={noting} exceptions={rows.filter(({ id }) => ids.includes(id))} />
      </DialogButton>
    </SelectionBar>
  );
}
