import type { ReactNode } from "react";
import type { ParameterField } from "@/server/reports";
import { Button } from "../ui/button";

function Parameter({ name, label, description, value, choices }: ParameterField): ReactNode {
  const [id, about] = [`parameter-${name}`, `parameter-${name}-about`];
  const control = { id, name, defaultValue: value, title: description, "aria-describedby": about };
  return (
    <div className="flex items-center gap-2">
      <label htmlFor={id} className="text-muted">
        {label}
      </label>
      {choices ? (
        <select {...control} className="h-8 control">
          {choices.map((choice) => (
            <option key={choice.value} value={choice.value}>
              {choice.label}
            </option>
          ))}
        </select>
      ) : (
        <input {...control} type="date" min="1900-01-01" max="2999-12-31" className="h-8 control" />
      )}
      <span id={about} hidden>
        {description}
      </span>
    </div>
  );
}

/** A plain form, so that a report's parameters land in the address. It prints, to say what the rows are of. */
export function ParameterForm({
  path,
  fields,
}: {
  path: string;
  fields: readonly ParameterField[];
}): ReactNode {
  return (
    <form action={path} className="flex flex-wrap items-center gap-x-4 gap-y-2 border-b px-4 py-2">
      {fields.map((field) => (
        <Parameter key={field.name + field.value} {...field} />
      ))}
      <div className="print:hidden">
        <Button type="submit">Show</Button>
      </div>
    </form>
  );
}
