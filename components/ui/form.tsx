"use client";

import {
  createContext,
  type FocusEvent,
  type ReactNode,
  type SyntheticEvent,
  use,
  useEffect,
  useId,
  useRef,
  useState,
} from "react";
import { type Finding, hasErrors } from "@/rules/edits/finding";
import { type Problem, problemOf } from "../api";
import { Button } from "./button";
import { ChangeList } from "./changes";
import { CloseDialog } from "./dialog";
import { Notice } from "./status";
import { useHydrated } from "./use-hydrated";

/** Findings name their field in snake case, and inputs in camel case. */
export const fieldKey = (name: string): string =>
  name.replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`);

export const FormFindings = createContext<{ id: string; findings: readonly Finding[] }>({
  id: "",
  findings: [],
});

interface FormProps<Values> {
  /** The same edits that the server will run. */
  check?: (values: Values) => Finding[];
  /** `version` is set once the user has seen that someone else changed the record. */
  submit: (values: Values, version: number | undefined) => Promise<unknown>;
  action: string;
  /** The field that a link has led to. */
  startAt?: string | undefined;
  children: ReactNode;
}

// The inputs hold their own text, so nothing typed before the scripts load, or filled in by the browser, is lost.
const valuesOf = (form: HTMLFormElement): unknown => Object.fromEntries(new FormData(form));

function Summary({ id, problem }: { id: string; problem: Problem }): ReactNode {
  const errors = problem.findings.filter(({ severity }) => severity === "error");
  const goTo = (field: string): void => document.getElementById(`${id}-${field}`)?.focus();
  return (
    <Notice tone="bad" role="alert" title={errors.length > 0 ? "Check what you entered" : problem.message}>
      {errors.map(({ field, message }) => (
        <button
          key={field + message}
          type="button"
          onClick={() => goTo(field)}
          className="block min-h-6 text-left underline"
        >
          {message}
        </button>
      ))}
      {problem.changes && (
        <>
          <ChangeList changes={problem.changes} />
          <p>Save again to replace that with yours.</p>
        </>
      )}
    </Notice>
  );
}

export function Form<Values>({ check, submit, action, startAt, children }: FormProps<Values>): ReactNode {
  const [id, hydrated, close] = [useId(), useHydrated(), use(CloseDialog)];
  const [found, setFound] = useState<Finding[]>([]);
  const [visited, setVisited] = useState<string[]>([]);
  const [problem, setProblem] = useState<Problem | null>(null);
  const [busy, setBusy] = useState(false);
  const summary = useRef<HTMLDivElement>(null);
  const attempt = useRef<{ running: boolean; version?: number | undefined }>({ running: false });
  useEffect(() => summary.current?.focus(), [problem]);
  useEffect(() => {
    const field = startAt ? document.getElementById(`${id}-${startAt}`) : null;
    field?.closest("details")?.setAttribute("open", "");
    field?.focus();
  }, [id, startAt]);

  const recheck = ({ currentTarget }: SyntheticEvent<HTMLFormElement>): Finding[] => {
    const findings = check?.(valuesOf(currentTarget) as Values) ?? [];
    setFound(findings);
    return findings;
  };
  const leave = (event: FocusEvent<HTMLFormElement>): void => {
    const { target, relatedTarget } = event;
    // A message appearing would move a button out from under the click.
    if (
      !(target instanceof HTMLInputElement) ||
      target.value === "" ||
      relatedTarget?.matches("button:hover")
    )
      return;
    recheck(event);
    setVisited([...visited, fieldKey(target.name)]);
  };
  const save = async (event: SyntheticEvent<HTMLFormElement>): Promise<void> => {
    event.preventDefault();
    const findings = recheck(event);
    if (hasErrors(findings)) return setProblem({ message: "", findings });
    if (attempt.current.running) return;
    attempt.current.running = true;
    setBusy(true);
    try {
      await submit(valuesOf(event.currentTarget) as Values, attempt.current.version);
      setProblem(null);
    } catch (error) {
      const refused = problemOf(error);
      attempt.current.version = refused.version ?? attempt.current.version;
      setFound([...findings, ...refused.findings]);
      setProblem(refused);
    } finally {
      attempt.current.running = false;
      setBusy(false);
    }
  };

  const findings = found.filter(({ field }) => problem !== null || visited.includes(field));
  return (
    <form
      method="post"
      noValidate
      autoComplete="off"
      onSubmit={(event) => void save(event)}
      onChange={recheck}
      onBlur={leave}
      className="space-y-4 text-base"
    >
      {problem && (
        <div ref={summary} tabIndex={-1} className="rounded-lg">
          <Summary id={id} problem={problem} />
        </div>
      )}
      <FormFindings value={{ id, findings }}>{children}</FormFindings>
      <div className="flex flex-wrap gap-2 pt-1">
        <Button type="submit" look="primary" large disabled={!hydrated || busy}>
          {action}
        </Button>
        {close && (
          <Button large onClick={close}>
            Cancel
          </Button>
        )}
      </div>
    </form>
  );
}
